/* Adds a registry's pending releases to its file as edits, and leaves every other byte alone. */
#include "core/dual/store.h"

enum { USUAL_INDENT = 2, USUAL_VALUE_SIZE = 128 };

/* The pending releases of one RC, and scratch space for writing them. */
typedef struct {
    const Registry *registry;
    const Section *section;
    const Release *const *releases;
    size_t count;
    Buffer key;
    Buffer value;
} Pending;

/* Valid until the buffer is next used. */
static Text take(Buffer *buffer) {
    Text text = buffer_text(buffer);
    buffer->length = 0;
    return text;
}

static Text number_text(Buffer *buffer, int64_t number) {
    buffer_add_integer(buffer, number);
    return take(buffer);
}

static void write_epic(Pending *pending, YamlScope *scope, const Release *release) {
    yaml_scope_add(scope, number_text(&pending->key, release->internal[PART_EPIC]),
                   number_text(&pending->value, semver_numbers(release->semver).minor));
}

static void write_story(Pending *pending, YamlScope *scope, const Release *release) {
    const char quote[] = {pending->registry->story_key_quote, '\0'};
    buffer_format(&pending->key, "%s(%lld,%s%lld)%s", quote,
                  (long long)release->internal[PART_EPIC],
                  pending->registry->story_keys_have_space ? " " : "",
                  (long long)release->internal[PART_STORY], quote);
    yaml_scope_add(scope, take(&pending->key),
                   number_text(&pending->value, semver_numbers(release->semver).patch));
}

static void write_release(Pending *pending, YamlScope *list, const Release *release) {
    YamlScope entry;
    yaml_scope_open(&entry, list, NO_TEXT, NODE_MAPPING, (YamlSpot){0});
    release_write_internal(&pending->value, release);
    yaml_scope_add(&entry, TEXT(KEY_INTERNAL), take(&pending->value));
    yaml_scope_add(&entry, TEXT(KEY_SEMVER), text_of(release->semver));
    if (is_task_touch(release)) {
        yaml_scope_add(&entry, TEXT(KEY_PATCH),
                       number_text(&pending->value, semver_numbers(release->semver).patch));
        for (size_t part = 0; part < KANBAN_PARTS; part++)
            yaml_scope_add(&entry, text_of(kanban_part_names[part]),
                           number_text(&pending->value, release->internal[part]));
    } else {
        yaml_scope_add(&entry, TEXT(KEY_MODE), text_of(release->mode->name));
    }
    if (release->position != 0)
        yaml_scope_add(&entry, TEXT(KEY_POSITION), number_text(&pending->value, release->position));
    if (release->is_unpublished)
        yaml_scope_add(&entry, TEXT(KEY_PUBLISHED), TEXT("false"));
    yaml_scope_close(&entry);
}

/* One of a section's collections, and what each pending release adds to it. */
typedef struct {
    const char *key;
    NodeKind kind;
    bool (*takes)(const Release *release);
    void (*write)(Pending *pending, YamlScope *scope, const Release *release);
} Collection;

static bool has_new_epic(const Release *release) {
    return release->assigned_epic;
}

static bool has_new_story(const Release *release) {
    return release->assigned_story;
}

static bool is_of_another_mode(const Release *release) {
    return !is_task_touch(release);
}

static const Collection epics = {KEY_EPICS, NODE_MAPPING, has_new_epic, write_epic};
static const Collection stories = {KEY_STORIES, NODE_MAPPING, has_new_story, write_story};
static const Collection history = {KEY_HISTORY, NODE_SEQUENCE, is_task_touch, write_release};
static const Collection others = {KEY_RELEASES, NODE_SEQUENCE, is_of_another_mode, write_release};

static bool grows(const Pending *pending, const Collection *collection) {
    for (size_t i = 0; i < pending->count; i++)
        if (collection->takes(pending->releases[i]))
            return true;
    return false;
}

static void write_collection(Pending *pending, YamlScope *parent, const Collection *collection,
                             YamlSpot spot) {
    if (!grows(pending, collection)) {
        /* Other tools expect both assignments in every section. */
        if (collection->kind == NODE_MAPPING && pending->section->spot.kind == SPOT_ABSENT)
            yaml_scope_add(parent, text_of(collection->key), TEXT("{}"));
        return;
    }
    YamlScope scope;
    yaml_scope_open(&scope, parent, text_of(collection->key), collection->kind, spot);
    for (size_t i = 0; i < pending->count; i++)
        if (collection->takes(pending->releases[i]))
            collection->write(pending, &scope, pending->releases[i]);
    yaml_scope_close(&scope);
}

static void raise_counter(Pending *pending, YamlScope *scope, Text key, const Counter *counter,
                          int64_t highest) {
    if (counter->spot.kind != SPOT_SCALAR || highest > counter->value)
        yaml_scope_set(scope, key, number_text(&pending->value, highest), counter->spot);
}

static void write_task_touch(Pending *pending, YamlScope *parent) {
    const Section *section = pending->section;
    YamlScope scope;
    yaml_scope_open(&scope, parent, TEXT(KEY_TASK_TOUCH), NODE_MAPPING, section->task_touch_spot);
    raise_counter(pending, &scope, TEXT(KEY_EPIC_COUNT), &section->epic_count,
                  section->tally.task_touch_minor);
    raise_counter(pending, &scope, TEXT(KEY_COUNTER), &section->task_touch_counter,
                  section->tally.task_touch_patch);
    write_collection(pending, &scope, &history, section->history_spot);
    yaml_scope_close(&scope);
}

static void write_section(Pending *pending, YamlScope *root) {
    const Section *section = pending->section;
    YamlScope scope;
    buffer_format(&pending->key, "rc_%lld", (long long)section->rc);
    yaml_scope_open(&scope, root, take(&pending->key), NODE_MAPPING, section->spot);
    write_collection(pending, &scope, &epics, section->epics_spot);
    write_collection(pending, &scope, &stories, section->stories_spot);
    if (grows(pending, &history))
        write_task_touch(pending, &scope);
    write_collection(pending, &scope, &others, section->releases_spot);
    yaml_scope_close(&scope);
}

static int by_rc_then_order(const void *first, const void *second) {
    const Release *a = *(const Release *const *)first;
    const Release *b = *(const Release *const *)second;
    if (a->internal[PART_RC] != b->internal[PART_RC])
        return a->internal[PART_RC] < b->internal[PART_RC] ? -1 : 1;
    return (a > b) - (a < b);
}

static bool write_pending(const Registry *registry, YamlWriter *writer) {
    ARRAY(const Release *) sorted = {0};
    bool listed = true;
    for (size_t i = registry->saved_releases; listed && i < registry->releases.count; i++)
        listed = ARRAY_PUSH(&sorted, &registry->releases.items[i]);
    ARRAY_SORT(&sorted, by_rc_then_order);

    char key[USUAL_VALUE_SIZE];
    char value[USUAL_VALUE_SIZE];
    Pending pending = {.registry = registry, .key = BUFFER_IN(key), .value = BUFFER_IN(value)};
    YamlScope root;
    yaml_scope_open_root(&root, writer, registry->root_spot);
    for (size_t first = 0; first < sorted.count; first += pending.count) {
        int64_t rc = sorted.items[first]->internal[PART_RC];
        pending.section = registry_find_section(registry, rc);
        pending.releases = &sorted.items[first];
        for (pending.count = 1; first + pending.count < sorted.count &&
                                pending.releases[pending.count]->internal[PART_RC] == rc;)
            pending.count++;
        write_section(&pending, &root);
    }
    yaml_scope_close_root(&root);

    bool written = listed && !pending.key.failed && !pending.value.failed;
    buffer_free(&pending.key);
    buffer_free(&pending.value);
    free(sorted.items);
    return written;
}

static size_t indent_step_of(const Registry *registry) {
    const YamlSpot *first = registry->sections.count > 0 ? &registry->sections.items[0].spot : NULL;
    bool shows_a_step =
        first && first->kind == SPOT_BLOCK && first->indent > registry->root_spot.indent;
    return shows_a_step ? first->indent - registry->root_spot.indent : USUAL_INDENT;
}

static bool write_file(const Registry *registry, const char *name, Text bytes, Buffer *out,
                       Error *error) {
    Document document;
    bool written = document_open(&document, bytes, error);
    YamlWriter writer = {.document = &document,
                         .line_ending = document_line_ending(&document),
                         .indent_step = indent_step_of(registry),
                         .unended_block = registry->unended_block};
    if (written)
        written = write_pending(registry, &writer) || fail_memory(error);
    if (written && writer.alias_line != 0)
        written =
            FAIL_AT(error, name, writer.alias_line, "cannot add to an alias; write it out in full");
    if (written)
        written = edits_apply(&writer.edits, &document, out, error);
    edits_free(&writer.edits);
    document_close(&document);
    return written;
}

static bool holds_the_same(const Registry *a, const Registry *b) {
    if (a->releases.count != b->releases.count ||
        a->epics.entries.count != b->epics.entries.count ||
        a->stories.entries.count != b->stories.entries.count)
        return false;
    for (size_t i = 0; i < a->releases.count; i++) {
        const Release *first = &a->releases.items[i];
        const Release *second = &b->releases.items[i];
        if (memcmp(first->internal, second->internal, sizeof first->internal) != 0 ||
            strcmp(first->semver, second->semver) != 0)
            return false;
    }
    return true;
}

/* YAML has more spellings than the writer knows, so nothing goes to disk unless it reads back. */
void *registry_rewrite(const void *model, const char *name, Text bytes, Buffer *out, Error *error) {
    if (!write_file(model, name, bytes, out, error))
        return NULL;
    Registry *written = registry_parse(name, buffer_text(out), NULL, error);
    if (written && holds_the_same(model, written))
        return written;
    registry_unref(written);
    Text cause = error->kind == ERROR_NONE ? TEXT("other releases") : buffer_text(&error->message);
    if (error_kind(error) != ERROR_MEMORY)
        error_set(
            error, ERROR_INPUT,
            "%s cannot be extended in the way that it is written; remove the anchors, tags "
            "or explicit keys from its rc_N sections, if it has any (reading it back gave: %.*s)",
            name, (int)cause.length, cause.bytes);
    return NULL;
}
