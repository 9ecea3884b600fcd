/*
 * From a registry's YAML to its model, noting where each collection stands for the writer. People
 * edit the file, and a key that we passed over would hide numbers in use, which would then be given
 * out again. So a key in another spelling is read, and a mistyped or misplaced one fails.
 */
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

/* `text` is the current node or its key. An error calls it `what`. */
static bool read_number(YamlStream *stream, Text text, const char *what, int64_t *number) {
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
        release->mode = mode_named(value, error);
        return release->mode != NULL;
    }
    bool is_published = true;
    if (!choose_flag(KEY_PUBLISHED, value, &is_published, error))
        return false;
    release->is_unpublished = !is_published;
    return true;
}

/* Other tools add keys of their own, such as `Build: nightly` or `publisher: ci`. */
static bool value_fits(size_t field, Text value) {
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
        if (!(entry->fields_read & 1U << field) && value_fits(field, value) &&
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
        if (!read_number(stream, value, field_names[field].bytes, number))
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

static const char *missing_key(const Entry *entry, const Mode *list_mode) {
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

/* Appends the current list. `mode` is that of all its entries, or NULL where each names its own. */
static YamlSpot read_entries(Registry *registry, YamlStream *stream, int64_t rc, const Mode *mode) {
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

/* Until the releases are indexed, `seq` is their order: first the file's, then the final one. */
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

/* Releases without a position fill the places that the others leave. */
static void put_in_recorded_order(Registry *registry) {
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
}

enum { MOST_KNOWN_KEYS = 4, UNKNOWN_KEY = -1 };

typedef struct {
    const char *name;
    NodeKind kind; /* of its value; a similar key with another kind is some other tool's */
} KnownKey;

/* The keys that we read in one mapping. Start with only `keys` set. */
typedef struct {
    KnownKey keys[MOST_KNOWN_KEYS];
    size_t lines[MOST_KNOWN_KEYS];          /* where each was found, or 0 */
    size_t mistyped_lines[MOST_KNOWN_KEYS]; /* the same for a key that is one letter off */
} KnownKeys;

/* The index of the walk's key, in any spelling. UNKNOWN_KEY also if it fails for a repeated one. */
static int find_known_key(KnownKeys *known, const YamlWalk *walk) {
    YamlStream *stream = walk->stream;
    for (int i = 0; i < MOST_KNOWN_KEYS && known->keys[i].name; i++) {
        KeyMatch match = key_match(walk->key, known->keys[i].name);
        if (match == KEY_OTHER || (match != KEY_EXACT && stream->node.kind != known->keys[i].kind))
            continue;
        if (match == KEY_MISTYPED) {
            known->mistyped_lines[i] = walk->key_line;
        } else if (known->lines[i] == 0) {
            known->lines[i] = walk->key_line;
            return i;
        } else {
            error_set_at(stream->error, stream->name, walk->key_line,
                         "the key " QUOTED " is repeated, in another spelling, from line %zu",
                         QUOTE(walk->key), known->lines[i]);
        }
    }
    return UNKNOWN_KEY;
}

/* At the mapping's end: fails for a key that stands only mistyped. */
static bool check_mistyped_keys(const KnownKeys *known, YamlStream *stream) {
    for (size_t i = 0; yaml_is_sound(stream) && i < MOST_KNOWN_KEYS; i++)
        if (known->mistyped_lines[i] != 0 && known->lines[i] == 0)
            return FAIL_AT(stream->error, stream->name, known->mistyped_lines[i],
                           "unknown key; did you mean %s?", known->keys[i].name);
    return yaml_is_sound(stream);
}

static bool read_epic(Registry *registry, YamlStream *stream, int64_t rc, Text key) {
    NumberKey epic = {.rc = rc};
    int64_t minor = 0;
    if (!read_number(stream, key, "an epic", &epic.epic))
        return false;
    if (!read_number(stream, stream->node.value, "a MINOR", &minor))
        return false;
    const int64_t *other = number_map_find(&registry->minors, (NumberKey){.rc = rc, .epic = minor});
    if (other)
        return YAML_FAIL(stream, "epics %lld and %lld both have MINOR %lld", (long long)*other,
                         (long long)epic.epic, (long long)minor);
    return registry_add_epic(registry, epic, minor) || fail_memory(stream->error);
}

/* `(6,7)` or `(6, 7)`. */
static bool read_story_key(Text key, NumberKey *story) {
    size_t comma = text_find(key, 0, ',');
    return text_starts_with(key, "(") && text_ends_with(key, ")") && comma < key.length &&
           registry_number_read(text_trim(text_slice(key, 1, comma)), &story->epic) &&
           registry_number_read(text_trim(text_slice(key, comma + 1, key.length - 1)),
                                &story->story);
}

static bool read_story(Registry *registry, const YamlWalk *walk, int64_t rc) {
    YamlStream *stream = walk->stream;
    NumberKey story = {.rc = rc};
    int64_t patch = 0;
    if (!read_story_key(walk->key, &story))
        return YAML_FAIL(stream,
                         "a story's key must be (EPIC,STORY), in quotes inside braces, not " QUOTED,
                         QUOTE(walk->key));
    if (number_map_find(&registry->stories, story))
        return YAML_FAIL(stream, "the key " QUOTED " is repeated, in another spelling",
                         QUOTE(walk->key));
    registry->story_keys_have_space = text_contains(walk->key, ", ");
    registry->story_key_quote = walk->key_quote;
    if (!read_number(stream, stream->node.value, "a PATCH", &patch))
        return false;
    return registry_add_story(registry, story, patch) || fail_memory(stream->error);
}

static YamlSpot read_epics(Registry *registry, YamlStream *stream, int64_t rc) {
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, KEY_EPICS);
    while (yaml_step(&walk))
        read_epic(registry, stream, rc, walk.key);
    return walk.spot;
}

static YamlSpot read_stories(Registry *registry, YamlStream *stream, int64_t rc) {
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, KEY_STORIES);
    while (yaml_step(&walk))
        read_story(registry, &walk, rc);
    return walk.spot;
}

static Counter read_counter(YamlStream *stream, const char *what) {
    Counter counter = {.spot = yaml_scalar_spot(stream)};
    if (!stream->node.is_null)
        read_number(stream, stream->node.value, what, &counter.value);
    return counter;
}

bool is_rc_key(Text key, NodeKind value, Text *rc) {
    if (!key_is_numbered(key, "rc", rc))
        return false;
    return value == NODE_MAPPING ||
           (text_starts_with(key, "rc_") && text_equal(text_from(key, strlen("rc_")), *rc));
}

static bool is_key(const YamlWalk *walk, const char *name) {
    KeyMatch match = key_match(walk->key, name);
    return match == KEY_EXACT || (match == KEY_RESPELLED && walk->stream->node.kind != NODE_SCALAR);
}

static bool fail_misplaced(const YamlWalk *walk, const char *place) {
    return FAIL_AT(walk->stream->error, walk->stream->name, walk->key_line, QUOTED " must be %s",
                   QUOTE(walk->key), place);
}

static bool belongs_in_section(const YamlWalk *walk) {
    return is_key(walk, KEY_EPICS) || is_key(walk, KEY_STORIES) || is_key(walk, KEY_TASK_TOUCH) ||
           is_key(walk, KEY_HISTORY);
}

/* For a key that a section does not have. */
static bool check_unknown_key(const YamlWalk *walk) {
    NodeKind kind = walk->stream->node.kind;
    Text digits;
    if (kind == NODE_MAPPING && is_rc_key(walk->key, kind, &digits))
        return fail_misplaced(walk, "at the top level, not indented");
    if (kind == NODE_SEQUENCE && is_key(walk, KEY_HISTORY))
        return fail_misplaced(walk, "indented under " KEY_TASK_TOUCH);
    return true;
}

/* A key such as `rc_O` or `rcs_0`, above what only a section holds. */
static bool check_near_section(const YamlWalk *top) {
    enum { LONGEST = 6 };
    YamlStream *stream = top->stream;
    if (stream->node.kind != NODE_MAPPING || top->key.length < 2 || top->key.length > LONGEST ||
        !text_is_word(text_slice(top->key, 0, 2), "rc"))
        return true;
    char storage[LONGEST];
    Buffer key = BUFFER_IN(storage);
    buffer_add(&key, top->key);
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "it");
    while (yaml_step(&walk))
        if (belongs_in_section(&walk) || is_key(&walk, KEY_RELEASES))
            return FAIL_AT(stream->error, stream->name, top->key_line,
                           "unknown key " QUOTED "; a section's is rc_N", QUOTE(buffer_text(&key)));
    return yaml_is_sound(stream);
}

static YamlSpot read_task_touch(Registry *registry, YamlStream *stream, Section *section) {
    enum { EPIC_COUNT, COUNTER, HISTORY };
    KnownKeys known = {.keys = {{KEY_EPIC_COUNT, NODE_SCALAR},
                                {KEY_COUNTER, NODE_SCALAR},
                                {KEY_HISTORY, NODE_SEQUENCE}}};
    const Mode *task_touch = mode_named(TEXT("task_touch"), stream->error);
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, KEY_TASK_TOUCH);
    while (yaml_step(&walk)) {
        int key = find_known_key(&known, &walk);
        if (key == EPIC_COUNT)
            section->epic_count = read_counter(stream, KEY_EPIC_COUNT);
        else if (key == COUNTER)
            section->task_touch_counter = read_counter(stream, KEY_COUNTER);
        else if (key == HISTORY)
            section->history_spot = read_entries(registry, stream, section->rc, task_touch);
    }
    check_mistyped_keys(&known, stream);
    return walk.spot;
}

/* No other section is made meanwhile, so `section` stays where it is. */
static void read_section(Registry *registry, YamlStream *stream, Section *section) {
    enum { EPICS, STORIES, TASK_TOUCH, RELEASES };
    KnownKeys known = {.keys = {{KEY_EPICS, NODE_MAPPING},
                                {KEY_STORIES, NODE_MAPPING},
                                {KEY_TASK_TOUCH, NODE_MAPPING},
                                {KEY_RELEASES, NODE_SEQUENCE}}};
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "an rc_N section");
    while (yaml_step(&walk)) {
        int key = find_known_key(&known, &walk);
        if (key == EPICS)
            section->epics_spot = read_epics(registry, stream, section->rc);
        else if (key == STORIES)
            section->stories_spot = read_stories(registry, stream, section->rc);
        else if (key == TASK_TOUCH)
            section->task_touch_spot = read_task_touch(registry, stream, section);
        else if (key == RELEASES)
            section->releases_spot = read_entries(registry, stream, section->rc, NULL);
        else if (yaml_is_sound(stream))
            check_unknown_key(&walk);
    }
    check_mistyped_keys(&known, stream);
    section->spot = walk.spot;
}

static bool read_top_entry(Registry *registry, const YamlWalk *walk) {
    YamlStream *stream = walk->stream;
    if (belongs_in_section(walk))
        return fail_misplaced(walk, "indented under an rc_N key");
    Text digits;
    int64_t rc = 0;
    if (!is_rc_key(walk->key, stream->node.kind, &digits))
        return check_near_section(walk);
    if (!read_number(stream, digits, "an RC", &rc))
        return false;
    Section *section = registry_section(registry, rc);
    if (!section)
        return fail_memory(stream->error);
    if (section->spot.kind != SPOT_ABSENT)
        return FAIL_AT(stream->error, stream->name, walk->key_line,
                       "the section " QUOTED " is repeated, in another spelling; join the two",
                       QUOTE(walk->key));
    read_section(registry, stream, section);
    return yaml_is_sound(stream);
}

static bool read_root(void *model, YamlStream *stream) {
    Registry *registry = model;
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "this is no registry: its top level");
    while (yaml_step(&walk))
        read_top_entry(registry, &walk);
    registry->root_spot = walk.spot;
    registry->unended_block = stream->unended_block;
    if (!yaml_is_sound(stream))
        return false;
    return registry->sections.count > 0 || !walk.spot.has_entries ||
           FAIL_AT(stream->error, stream->name, walk.spot.line,
                   "this is no registry: it has no key such as rc_0");
}

void *registry_parse(const char *name, Text bytes, const Host *host, Error *error) {
    Registry *registry = calloc(1, sizeof *registry);
    if (!registry) {
        fail_memory(error);
        return NULL;
    }
    registry->references = 1;
    if (yaml_read_bytes(name, bytes, host, read_root, registry, error)) {
        registry->saved_epics = registry->epics.entries.count;
        registry->saved_stories = registry->stories.entries.count;
        registry->saved_releases = registry->releases.count;
        put_in_recorded_order(registry);
        if (registry_index(registry))
            return registry;
        fail_memory(error);
    }
    registry_unref(registry);
    return NULL;
}
