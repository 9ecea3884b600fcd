/* A Cargo workspace, or a crate with others inside it: Cargo.lock, and path dependencies. */

#include "core/manifest/members.h"
#include "core/manifest/readers/reader.h"
#include "core/system/system.h"

/* Whether the field is a key of a dependency, such as its `path`. */
static bool is_in_dependency(const Field *field) {
    static const char *const tables[] = {"dependencies",       "dev-dependencies",
                                         "build-dependencies", "dev_dependencies",
                                         "build_dependencies", NULL};
    const Field *table = field_parent(field_parent(field));
    const Field *owner = field_parent(table);
    const Field *above = field_parent(owner);
    bool is_owned = owner->up == 0 || (above->up == 0 && text_is(owner->key, "workspace")) ||
                    (field_parent(above)->up == 0 && text_is(above->key, "target"));
    return is_owned && text_is_any_word(table->key, tables);
}

static const Field *next_path(const Manifest *manifest, const Field *previous) {
    const Field *root = manifest_root(manifest);
    if (!root)
        return NULL;
    for (const Field *field = previous ? previous + 1 : root; field < root + root->size; field++)
        if (field->kind == FIELD_STRING && text_is(field->key, "path") && is_in_dependency(field))
            return field;
    return NULL;
}

static bool name_one_table(const Field *a, const Field *b) {
    for (; a != b; a = field_parent(a), b = field_parent(b))
        if (!text_equal(a->key, b->key) || a->up == 0 || b->up == 0)
            return false;
    return true;
}

/* Fields that are found by a text. */
typedef struct {
    ARRAY(const Field *) fields;
    HashIndex index;
} FieldIndex;

static void index_field(FieldIndex *found, const Field *field, Text key, ManifestCache *cache) {
    if (cache_ok(cache) &&
        (!ARRAY_PUSH(&found->fields, field) || !hash_add(&found->index, hash_text(0, key))))
        fail_memory(cache->error);
}

static void field_index_free(FieldIndex *found) {
    free(found->fields.items);
    hash_free(&found->index);
}

/* With dotted keys, it may stand anywhere in the file. */
static Text requirement_beside(const FieldIndex *versions, const Field *path) {
    Text first = NO_TEXT;
    if (!versions->fields.items)
        return first;
    FOR_EACH_CANDIDATE (i, &versions->index, hash_text(0, field_parent(path)->key))
        if (name_one_table(field_parent(versions->fields.items[i]), field_parent(path)))
            first = versions->fields.items[i]->value;
    return first;
}

static bool is_outside(Text dir) {
    return text_is(dir, "..") || text_starts_with(dir, "../") || path_root_length(dir) > 0;
}

/* What the root says for all members. It may be long, so it is searched once. */
typedef struct {
    const Field *excluded;
    Leader leader;
    bool is_private;
} Shared;

static bool is_excluded(WorkspaceMembers *members, const Shared *shared, Text dir) {
    FOR_EACH_FIELD (entry, shared->excluded, "?") {
        Text excluded = cache_path(members->cache, NO_TEXT, entry->value);
        if (text_starts_with(dir, excluded.bytes) &&
            (dir.length == excluded.length || dir.bytes[excluded.length] == '/'))
            return true;
    }
    return false;
}

static Leader leader_at(const Manifest *manifest, const char *pattern) {
    Text version = field_text(manifest_root(manifest), pattern);
    for (size_t i = 0; version.bytes && i < manifest->places.count; i++)
        if (manifest->places.items[i].version.bytes == version.bytes)
            return (Leader){manifest, &manifest->places.items[i]};
    return (Leader){0};
}

static bool forbids_publishing(const Field *publish) {
    return publish && (text_is(publish->value, "false") ||
                       (publish->kind == FIELD_COLLECTION && publish->size == 1));
}

/* A crate that the workspace excludes is still in its lock file, but inherits nothing from it. */
static void inherit(WorkspaceMembers *members, const Shared *shared, Member *member) {
    const Field *own = manifest_root(member->manifest);
    bool inherits = member->manifest == members->root ||
                    (!field_find(own, "workspace") && !is_excluded(members, shared, member->dir));
    if (inherits && field_find(own, "package/version/workspace"))
        member->leader = shared->leader;
    else
        member->leader = leader_at(member->manifest, "package/version");
    if (inherits && field_find(own, "package/publish/workspace"))
        member->is_private = shared->is_private;
    else
        member->is_private = forbids_publishing(field_find(own, "package/publish"));
}

/* A path dependency inside the root is a member without being listed. */
static void add_members(WorkspaceMembers *members) {
    const Field *root = manifest_root(members->root);
    Shared shared = {field_find(root, "workspace/exclude"),
                     leader_at(members->root, "workspace/package/version"),
                     forbids_publishing(field_find(root, "workspace/package/publish"))};
    members_add_globs(members, root, "workspace/members/?", "workspace/exclude/?");
    for (size_t i = 0; i < members->list.count; i++) {
        inherit(members, &shared, &members->list.items[i]);
        const Member member = members->list.items[i];
        for (const Field *path = NULL; (path = next_path(member.manifest, path)) != NULL;) {
            Text dir = cache_path(members->cache, member.dir, path->value);
            if (!is_outside(dir))
                members_add(members, dir, TEXT("Cargo.toml"));
        }
    }
}

/* The entry of a crate that comes from a path, and not from a registry or git. */
static Text locked_version(const FieldIndex *names, const Member *member) {
    Text first = NO_TEXT;
    if (!names->fields.items)
        return first;
    FOR_EACH_CANDIDATE (i, &names->index, hash_text(0, member->manifest->package)) {
        const Field *name = names->fields.items[i];
        if (text_equal(name->value, member->manifest->package) &&
            !field_find(field_parent(name), "source"))
            first = field_text(field_parent(name), "version");
    }
    return first;
}

/* Where two crates share a name, the entries that depend on one say "name 1.2.3". */
static void follow_in_lock(WorkspaceMembers *members, const Manifest *lock) {
    const Field *root = manifest_root(lock);
    FieldIndex names = {0};
    FOR_EACH_FIELD (name, root, "package/?/name")
        index_field(&names, name, name->value, members->cache);
    for (size_t i = 0; i < members->list.count; i++) {
        const Member *member = &members->list.items[i];
        if (member_named(members, member->manifest->package) == member)
            members_follow(members, lock, locked_version(&names, member), FOLLOWS_EXACTLY, member);
    }
    FOR_EACH_FIELD (dependency, root, "package/?/dependencies/?") {
        Text version = dependency->value;
        Text name = NO_TEXT;
        text_split(&version, ' ', &name);
        const Member *member = version.bytes ? member_named(members, name) : NULL;
        if (member && text_equal(version, locked_version(&names, member)))
            members_follow(members, lock, version, FOLLOWS_EXACTLY, member);
    }
    field_index_free(&names);
}

static void follow_requirements(WorkspaceMembers *members, const Member *member) {
    const Manifest *manifest = member->manifest;
    const Field *root = manifest_root(manifest);
    FieldIndex versions = {0};
    for (const Field *field = root; root && field < root + root->size; field++)
        if (field->kind == FIELD_STRING && text_is(field->key, "version"))
            index_field(&versions, field, field_parent(field)->key, members->cache);
    for (const Field *path = NULL; (path = next_path(manifest, path)) != NULL;) {
        const Member *needed =
            member_in(members, cache_path(members->cache, member->dir, path->value));
        members_follow(members, manifest, requirement_beside(&versions, path),
                       FOLLOWS_AS_CARGO_REQUIREMENT, needed);
    }
    field_index_free(&versions);
}

static void add_followers(WorkspaceMembers *members) {
    for (size_t i = 0; i < members->list.count; i++)
        follow_requirements(members, &members->list.items[i]);
    const Manifest *lock = members_open(members, "Cargo.lock");
    if (lock)
        follow_in_lock(members, lock);
}

const WorkspaceRules cargo_workspace = {"Cargo.toml", add_members, add_followers};
