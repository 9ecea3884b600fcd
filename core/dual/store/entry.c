#include "core/dual/store/entry.h"

#include "core/base/choice.h"
#include "core/dual/mode/mode.h"
#include "core/dual/store/format.h"

enum { NOT_STATED = -1 };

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
    if (is_task_touch(release))
        return true;
    if (text_is(key, KEY_MODE)) {
        const Mode *mode = mode_named(value, error);
        release->mode = mode ? &mode->kind : NULL;
        return mode != NULL;
    }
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
    /* The first byte settles most of these comparisons without a strlen. */
    for (size_t part = 0; part < KANBAN_PARTS; part++)
        if (text_at(key, 0) == kanban_part_names[part][0] && text_is(key, kanban_part_names[part]))
            return entry_read_number(stream, value, kanban_part_names[part], &entry->parts[part]);
    if (read_text_field(registry, entry, key, value.bytes ? value : TEXT(""), stream->error))
        return true;
    error_place(stream->error, stream->name, stream->node.line);
    return false;
}

static const char *missing_key(const Entry *entry, const ModeKind *list_mode) {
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

YamlSpot entries_read(Registry *registry, YamlStream *stream, int64_t rc, const ModeKind *mode) {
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
