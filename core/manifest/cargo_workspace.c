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

/* With dotted keys, it may stand anywhere in the file. */
static Text requirement_beside(const Field *root, const Field *path) {
    for (const Field *field = root; field < root + root->size; field++)
        if (field->kind == FIELD_STRING && text_is(field->key, "version") &&
            name_one_table(field_parent(field), field_parent(path)))
            return field->value;
    return NO_TEXT;
}

static bool is_outside(Text dir) {
    return text_is(dir, "..") || text_starts_with(dir, "../") || path_root_length(dir) > 0;
}

static bool is_excluded(WorkspaceMembers *members, Text dir) {
    FOR_EACH_FIELD (entry, manifest_root(members->root), "workspace/exclude/?") {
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
static void inherit(WorkspaceMembers *members, Member *member) {
    const Field *own = manifest_root(member->manifest);
    const Field *shared = manifest_root(members->root);
    bool inherits = member->manifest == members->root ||
                    (!field_find(own, "workspace") && !is_excluded(members, member->dir));
    if (inherits && field_find(own, "package/version/workspace"))
        member->leader = leader_at(members->root, "workspace/package/version");
    else
        member->leader = leader_at(member->manifest, "package/version");
    if (inherits && field_find(own, "package/publish/workspace"))
        member->is_private = forbids_publishing(field_find(shared, "workspace/package/publish"));
    else
        member->is_private = forbids_publishing(field_find(own, "package/publish"));
}

/* A path dependency inside the root is a member without being listed. */
static void add_members(WorkspaceMembers *members) {
    members_add_globs(members, manifest_root(members->root), "workspace/members/?",
                      "workspace/exclude/?");
    for (size_t i = 0; i < members->list.count; i++) {
        inherit(members, &members->list.items[i]);
        const Member member = members->list.items[i];
        for (const Field *path = NULL; (path = next_path(member.manifest, path)) != NULL;) {
            Text dir = cache_path(members->cache, member.dir, path->value);
            if (!is_outside(dir))
                members_add(members, dir, TEXT("Cargo.toml"));
        }
    }
}

/* The entry of a crate that comes from a path, and not from a registry or git. */
static Text locked_version(const Field *lock, const Member *member) {
    FOR_EACH_FIELD (name, lock, "package/?/name") {
        const Field *entry = field_parent(name);
        if (text_equal(name->value, member->manifest->package) && !field_find(entry, "source"))
            return field_text(entry, "version");
    }
    return NO_TEXT;
}

/* Where two crates share a name, the entries that depend on one say "name 1.2.3". */
static void follow_in_lock(WorkspaceMembers *members, const Manifest *lock) {
    const Field *root = manifest_root(lock);
    for (size_t i = 0; i < members->list.count; i++) {
        const Member *member = &members->list.items[i];
        if (member_named(members, member->manifest->package) == member)
            members_follow(members, lock, locked_version(root, member), FOLLOWS_EXACTLY, member);
    }
    FOR_EACH_FIELD (dependency, root, "package/?/dependencies/?") {
        Text version = dependency->value;
        Text name = NO_TEXT;
        text_split(&version, ' ', &name);
        const Member *member = version.bytes ? member_named(members, name) : NULL;
        if (member && text_equal(version, locked_version(root, member)))
            members_follow(members, lock, version, FOLLOWS_EXACTLY, member);
    }
}

static void add_followers(WorkspaceMembers *members) {
    for (size_t i = 0; i < members->list.count; i++) {
        const Member *member = &members->list.items[i];
        const Manifest *manifest = member->manifest;
        for (const Field *path = NULL; (path = next_path(manifest, path)) != NULL;) {
            const Member *needed =
                member_in(members, cache_path(members->cache, member->dir, path->value));
            Text requirement = requirement_beside(manifest_root(manifest), path);
            members_follow(members, manifest, requirement, FOLLOWS_AS_CARGO_REQUIREMENT, needed);
        }
    }
    const Manifest *lock = members_open(members, "Cargo.lock");
    if (lock)
        follow_in_lock(members, lock);
}

const WorkspaceRules cargo_workspace = {"Cargo.toml", add_members, add_followers};
