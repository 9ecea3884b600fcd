#include "core/dual/store/file/entry.h"

#include "core/base/choice.h"
#include "core/dual/mode.h"
#include "core/dual/store.h"
#include "core/files/key_match.h"

/* The parts of the internal version come first, in their own order. */
enum { PATCH = KANBAN_PARTS, POSITION, INTERNAL, SEMVER, MODE, PUBLISHED, FIELD_COUNT };

static const Text field_names[FIELD_COUNT] = {
#define NAME(literal)                                                                              \
    { literal, sizeof(literal) - 1 }
    NAME("rc"),       NAME("epic"),    NAME("story"),       NAME("task"),
    NAME("build"),    NAME(KEY_PATCH), NAME(KEY_POSITION),  NAME(KEY_INTERNAL),
    NAME(KEY_SEMVER), NAME(KEY_MODE),  NAME(KEY_PUBLISHED),
#undef NAME
};

/* What an entry says, before it is checked. */
typedef struct {
    Release release;
    unsigned fields_read; /* a bit for each */
    int64_t numbers[POSITION + 1];
} Entry;

bool entry_read_number(YamlStream *stream, Text text, const char *what, int64_t *number) {
    if (!text.bytes)
        return YAML_FAIL(stream, "%s must be a number, not a list or a mapping", what);
    return registry_number_read(text, number) ||
           YAML_FAIL(stream,
                     "%s must be a number of up to 18 digits with no leading zero, not " QUOTED,
                     what, QUOTE(text));
}

static bool read_text_field(Registry *registry, Release *release, size_t field, Text value,
                            Error *error) {
    if (field == INTERNAL)
        return release_read_internal(value, release->internal, error);
    if (field == SEMVER) {
        if (!release_read_semver(&value, error))
            return false;
        release->semver = arena_copy(&registry->arena, value).bytes;
        return !registry->arena.failed || fail_memory(error);
    }
    if (is_task_touch(release))
        return true;
    if (field == MODE) {
        const Mode *mode = mode_named(value, error);
        release->mode = mode ? &mode->kind : NULL;
        return mode != NULL;
    }
    bool is_published = true;
    if (!choose_flag(KEY_PUBLISHED, value, &is_published, error))
        return false;
    release->is_unpublished = !is_published;
    return true;
}

/* Other tools add keys of their own, such as `Build: nightly` or `publisher: ci`. */
static bool suits(size_t field, Text value) {
    static const char *const flags[] = {"true", "false", "yes", "no", NULL};
    if (field == PUBLISHED)
        return text_is_any_word(value, flags);
    return field <= POSITION ? is_digits(value) : value.bytes != NULL;
}

/* FIELD_COUNT for a key that we do not read. A near miss counts if its field is still unread. */
static size_t field_of(const Entry *entry, Text key, Text value) {
    for (size_t field = 0; field < FIELD_COUNT; field++)
        if (text_at(key, 0) == field_names[field].bytes[0] && text_equal(key, field_names[field]))
            return field;
    for (size_t field = 0; field < FIELD_COUNT; field++)
        if (!(entry->fields_read & 1U << field) && suits(field, value) &&
            key_match(key, field_names[field].bytes) != KEY_OTHER)
            return field;
    return FIELD_COUNT;
}

static bool read_field(Registry *registry, YamlStream *stream, Entry *entry, Text key) {
    Text value = stream->node.value;
    size_t field = field_of(entry, key, value);
    if (field == FIELD_COUNT)
        return true;
    entry->fields_read |= 1U << field;
    if (field <= POSITION) {
        int64_t *number = &entry->numbers[field];
        if (!entry_read_number(stream, value, field_names[field].bytes, number))
            return false;
        return field != POSITION || (*number > 0 && *number <= HIGHEST_POSITION) ||
               YAML_FAIL(stream, KEY_POSITION " must be from 1 to %d", HIGHEST_POSITION);
    }
    if (read_text_field(registry, &entry->release, field, value.bytes ? value : TEXT(""),
                        stream->error))
        return true;
    error_place(stream->error, stream->name, stream->node.line);
    return false;
}

static bool states(const Entry *entry, size_t field) {
    return (entry->fields_read & 1U << field) != 0;
}

static const char *missing_key(const Entry *entry, const ModeKind *list_mode) {
    if (!states(entry, INTERNAL))
        return KEY_INTERNAL;
    if (!entry->release.semver)
        return KEY_SEMVER;
    if (!entry->release.mode)
        return KEY_MODE;
    return !list_mode && !states(entry, POSITION) ? KEY_POSITION : NULL;
}

static bool fields_disagree(const Entry *entry) {
    const Release *release = &entry->release;
    for (size_t part = 0; part < KANBAN_PARTS; part++)
        if (states(entry, part) && entry->numbers[part] != release->internal[part])
            return true;
    return states(entry, PATCH) && entry->numbers[PATCH] != semver_numbers(release->semver).patch;
}

YamlSpot entries_read(Registry *registry, YamlStream *stream, int64_t rc, const ModeKind *mode) {
    uint32_t position = 0;
    YamlWalk list = yaml_walk(stream, NODE_SEQUENCE, mode ? KEY_HISTORY : KEY_RELEASES);
    while (yaml_step(&list)) {
        Entry entry = {.release = {.mode = mode}};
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
        position = states(&entry, POSITION) ? (uint32_t)entry.numbers[POSITION] : position;
        entry.release.position = position;
        entry.release.seq = (uint32_t)registry->releases.count;
        entry.release.fields_disagree = fields_disagree(&entry);
        entry.release.is_misfiled = entry.release.internal[PART_RC] != rc;
        if (!ARRAY_PUSH(&registry->releases, entry.release))
            fail_memory(stream->error);
    }
    return list.spot;
}
