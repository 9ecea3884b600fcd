#include "core/registry/file/entry.h"

#include "core/base/choice.h"
#include "core/mode/mode.h"
#include "core/registry/admission.h"
#include "core/registry/file/format.h"

enum { NOT_STATED = -1, HIGHEST_POSITION = 1000000000 };

/* What an entry says, before it is checked. */
typedef struct {
    Release release;
    bool has_internal;
    int64_t parts[KANBAN_PARTS];
    int64_t patch;
    int64_t position;
} Entry;

bool entry_read_number(YamlStream *stream, Text text, const char *what, int64_t *number) {
    if (!text.bytes)
        return YAML_FAIL(stream, "%s must be a number, not a list or a mapping", what);
    return registry_number_read(text, number) ||
           YAML_FAIL(stream,
                     "%s must be a number of up to 18 digits with no leading zero, not " QUOTED,
                     what, QUOTE(text));
}

static bool read_text_field(Registry *registry, Entry *entry, Text key, Text value, Error *error) {
    Release *release = &entry->release;
    if (text_is(key, KEY_INTERNAL))
        return entry->has_internal = release_read_internal(value, release->internal, error);
    if (text_is(key, KEY_SEMVER)) {
        if (!release_read_semver(&value, error))
            return false;
        release->semver = arena_copy(&registry->arena, value).bytes;
        return !registry->arena.failed || fail_memory(error);
    }
    if (release->mode == &mode_task_touch)
        return true;
    if (text_is(key, KEY_MODE))
        return (release->mode = mode_named(value, error)) != NULL;
    bool is_published = true;
    if (text_is(key, KEY_PUBLISHED) && !choose_flag(KEY_PUBLISHED, value, &is_published, error))
        return false;
    release->is_unpublished |= !is_published;
    return true;
}

static bool read_field(Registry *registry, YamlStream *stream, Entry *entry, Text key) {
    Text value = stream->node.value;
    if (text_is(key, KEY_PATCH))
        return entry_read_number(stream, value, KEY_PATCH, &entry->patch);
    if (text_is(key, KEY_POSITION))
        return entry_read_number(stream, value, KEY_POSITION, &entry->position) &&
               ((entry->position > 0 && entry->position <= HIGHEST_POSITION) ||
                YAML_FAIL(stream, KEY_POSITION " must be from 1 to %d", HIGHEST_POSITION));
    for (size_t part = 0; part < KANBAN_PARTS; part++)
        if (text_at(key, 0) == kanban_part_names[part][0] && text_is(key, kanban_part_names[part]))
            return entry_read_number(stream, value, kanban_part_names[part], &entry->parts[part]);
    if (read_text_field(registry, entry, key, value.bytes ? value : TEXT(""), stream->error))
        return true;
    error_place(stream->error, stream->name, stream->node.line);
    return false;
}

static const char *missing_key(const Entry *entry, const Mode *list_mode) {
    if (!entry->has_internal)
        return KEY_INTERNAL;
    if (!entry->release.semver)
        return KEY_SEMVER;
    if (!entry->release.mode)
        return KEY_MODE;
    return !list_mode && entry->position == 0 ? KEY_POSITION : NULL;
}

static bool fields_disagree(const Entry *entry) {
    const Release *release = &entry->release;
    for (size_t part = 0; part < KANBAN_PARTS; part++)
        if (entry->parts[part] != NOT_STATED && entry->parts[part] != release->internal[part])
            return true;
    return entry->patch != NOT_STATED && entry->patch != semver_numbers(release->semver).patch;
}

YamlSpot entries_read(Registry *registry, YamlStream *stream, int64_t rc, const Mode *mode) {
    uint32_t position = 0;
    YamlWalk list = yaml_walk(stream, NODE_SEQUENCE, mode ? KEY_HISTORY : KEY_RELEASES);
    while (yaml_step(&list)) {
        Entry entry = {
            .release = {.mode = mode},
            .parts = {NOT_STATED, NOT_STATED, NOT_STATED, NOT_STATED, NOT_STATED},
            .patch = NOT_STATED,
        };
        YamlWalk fields = yaml_walk(stream, NODE_MAPPING, "a release");
        while (yaml_step(&fields))
            read_field(registry, stream, &entry, fields.key);
        if (!yaml_is_sound(stream))
            break;
        const char *missing = missing_key(&entry, mode);
        if (missing) {
            error_set_at(stream->error, stream->name, fields.spot.line, "this release has no %s",
                         missing);
            break;
        }
        /* What another tool appends without a position stays behind the entry before it. */
        position = entry.position > 0 ? (uint32_t)entry.position : position;
        entry.release.position = position;
        entry.release.seq = (uint32_t)registry->releases.count;
        entry.release.fields_disagree = fields_disagree(&entry);
        entry.release.is_misfiled = entry.release.internal[PART_RC] != rc;
        if (!ARRAY_PUSH(&registry->releases, entry.release))
            fail_memory(stream->error);
    }
    return list.spot;
}

/* Until the releases are admitted, `seq` is their order: first the file's, then the final one. */
static int by_seq(const void *first, const void *second) {
    uint32_t a = ((const Release *)first)->seq;
    uint32_t b = ((const Release *)second)->seq;
    return (a > b) - (a < b);
}

/* Those without a position by RC, and then the others by position. */
static int by_position(const void *first, const void *second) {
    const Release *a = first;
    const Release *b = second;
    if (a->position != b->position)
        return a->position < b->position ? -1 : 1;
    if (a->position == 0 && a->internal[PART_RC] != b->internal[PART_RC])
        return a->internal[PART_RC] < b->internal[PART_RC] ? -1 : 1;
    return by_seq(a, b);
}

static void sort_releases(Registry *registry, int (*compare)(const void *, const void *)) {
    const Release *releases = registry->releases.items;
    for (size_t i = 1; i < registry->releases.count; i++) {
        if (compare(&releases[i - 1], &releases[i]) > 0) {
            ARRAY_SORT(&registry->releases, compare);
            return;
        }
    }
}

bool entries_arrange(Registry *registry) {
    sort_releases(registry, by_position);
    Release *releases = registry->releases.items;
    size_t count = registry->releases.count;
    size_t free_count = 0;
    while (free_count < count && releases[free_count].position == 0)
        free_count++;
    size_t next_free = 0;
    size_t next_placed = free_count;
    for (uint32_t place = 1; place <= count; place++) {
        bool is_due = next_free == free_count ||
                      (next_placed < count && releases[next_placed].position <= place);
        releases[is_due ? next_placed++ : next_free++].seq = place;
    }
    sort_releases(registry, by_seq);
    return registry_admit(registry);
}
