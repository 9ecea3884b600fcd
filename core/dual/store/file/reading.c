/* From a registry's YAML to its model, noting where each collection stands for the writer. */
#include "core/dual/mode.h"
#include "core/dual/registry.h"
#include "core/dual/store.h"
#include "core/dual/store/file/entry.h"
#include "core/dual/store/file/known_keys.h"
#include "core/dual/store/file/position.h"
#include "core/files/key_match.h"

static bool read_epic(Registry *registry, YamlStream *stream, int64_t rc, Text key) {
    NumberKey epic = {.rc = rc};
    int64_t minor = 0;
    if (!entry_read_number(stream, key, "an epic", &epic.epic))
        return false;
    if (!entry_read_number(stream, stream->node.value, "a MINOR", &minor))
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
    if (!entry_read_number(stream, stream->node.value, "a PATCH", &patch))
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
        entry_read_number(stream, stream->node.value, what, &counter.value);
    return counter;
}

/* Wrong indentation would otherwise hide numbers in use, and they would be given out again. */
static bool is_key(const YamlWalk *walk, const char *name) {
    KeyMatch match = key_match(walk->key, name);
    return match == KEY_EXACT || (match == KEY_RESPELLED && walk->stream->node.kind != NODE_SCALAR);
}

static bool fail_misplaced(const YamlWalk *walk, const char *place) {
    return FAIL_AT(walk->stream->error, walk->stream->name, walk->key_line, QUOTED " must be %s",
                   QUOTE(walk->key), place);
}

static bool is_section_key(const YamlWalk *walk) {
    return is_key(walk, KEY_EPICS) || is_key(walk, KEY_STORIES) || is_key(walk, KEY_TASK_TOUCH) ||
           is_key(walk, KEY_HISTORY);
}

/* For a key that a section does not have. */
static bool check_stranger(const YamlWalk *walk) {
    NodeKind kind = walk->stream->node.kind;
    Text digits;
    if (kind == NODE_MAPPING && is_section(walk->key, kind, &digits))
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
        if (is_section_key(&walk) || is_key(&walk, KEY_RELEASES))
            return FAIL_AT(stream->error, stream->name, top->key_line,
                           "unknown key " QUOTED "; a section's is rc_N", QUOTE(buffer_text(&key)));
    return yaml_is_sound(stream);
}

static YamlSpot read_task_touch(Registry *registry, YamlStream *stream, Section *section) {
    enum { EPIC_COUNT, COUNTER, HISTORY };
    KnownKeys known = {.keys = {{KEY_EPIC_COUNT, NODE_SCALAR},
                                {KEY_COUNTER, NODE_SCALAR},
                                {KEY_HISTORY, NODE_SEQUENCE}}};
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, KEY_TASK_TOUCH);
    while (yaml_step(&walk)) {
        int key = known_keys_find(&known, &walk);
        if (key == EPIC_COUNT)
            section->epic_count = read_counter(stream, KEY_EPIC_COUNT);
        else if (key == COUNTER)
            section->task_touch_counter = read_counter(stream, KEY_COUNTER);
        else if (key == HISTORY)
            section->history_spot =
                entries_read(registry, stream, section->rc, &mode_task_touch.kind);
    }
    known_keys_finish(&known, stream);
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
        int key = known_keys_find(&known, &walk);
        if (key == EPICS)
            section->epics_spot = read_epics(registry, stream, section->rc);
        else if (key == STORIES)
            section->stories_spot = read_stories(registry, stream, section->rc);
        else if (key == TASK_TOUCH)
            section->task_touch_spot = read_task_touch(registry, stream, section);
        else if (key == RELEASES)
            section->releases_spot = entries_read(registry, stream, section->rc, NULL);
        else if (yaml_is_sound(stream))
            check_stranger(&walk);
    }
    known_keys_finish(&known, stream);
    section->spot = walk.spot;
}

static bool read_top_entry(Registry *registry, const YamlWalk *walk) {
    YamlStream *stream = walk->stream;
    if (is_section_key(walk))
        return fail_misplaced(walk, "indented under an rc_N key");
    Text digits;
    int64_t rc = 0;
    if (!is_section(walk->key, stream->node.kind, &digits))
        return check_near_section(walk);
    if (!entry_read_number(stream, digits, "an RC", &rc))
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

static bool read_whole(Registry *registry, const char *name, Text bytes, const Host *host,
                       Error *error) {
    if (!yaml_read_bytes(name, bytes, host, read_root, registry, error))
        return false;
    return releases_arrange(registry) || fail_memory(error);
}

void *registry_parse(const char *name, Text bytes, const Host *host, Error *error) {
    Registry *registry = registry_new();
    if (!registry) {
        fail_memory(error);
        return NULL;
    }
    if (!read_whole(registry, name, bytes, host, error)) {
        registry_release(registry);
        return NULL;
    }
    registry->saved_epics = registry->epics.entries.count;
    registry->saved_stories = registry->stories.entries.count;
    registry->saved_releases = registry->releases.count;
    return registry;
}
