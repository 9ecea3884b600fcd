/* The workspaces of npm, Yarn and pnpm: npm's lock file, and the members' needs of one another. */
#include "core/manifest/members.h"
#include "core/manifest/readers/reader.h"

#define WORKSPACE_PROTOCOL "workspace:"

static void add_members(WorkspaceMembers *members) {
    members_add_globs(members, manifest_root(members->root), "workspaces/?", NULL);
    members_add_globs(members, manifest_root(members->root), "workspaces/packages/?", NULL);
    members_add_globs(members, manifest_root(members_open(members, "pnpm-workspace.yaml")), "?",
                      NULL);
}

/* Whether the lock file has the package from elsewhere, and not only as a link to the member. */
static bool is_installed_too(const Manifest *lock, Text name) {
    FOR_EACH_FIELD (entry, manifest_root(lock), "packages/?") {
        Text key = entry->key;
        if (key.length < name.length || !text_equal(text_from(key, key.length - name.length), name))
            continue;
        key.length -= name.length;
        if (text_ends_with(key, "node_modules/") && !field_find(entry, "link"))
            return true;
    }
    return false;
}

/*
 * A requirement that the member does not meet may be meant for a published release of it. Only the
 * `workspace:` protocol or the lock file can tell that it is not.
 */
static void follow_requirement(WorkspaceMembers *members, const Manifest *manifest,
                               const Field *field, const Manifest *lock) {
    const Member *needed = member_named(members, field->key);
    if (!needed || needed->manifest == members->root || !needed->leader.place)
        return;
    bool is_local = text_starts_with(field->value, WORKSPACE_PROTOCOL);
    Text range = text_from(field->value, is_local ? strlen(WORKSPACE_PROTOCOL) : 0);
    RequirementState state = requirement_check(members->cache, range, FOLLOWS_AS_NPM_REQUIREMENT,
                                               needed->leader.place->version);
    if (state == REQUIREMENT_NO_RANGE || (is_local && text_is(range, "*")))
        return;
    if (state == REQUIREMENT_MET || is_local || (lock && !is_installed_too(lock, field->key)))
        members_follow(members, manifest, range, FOLLOWS_AS_NPM_REQUIREMENT, needed);
}

/* `package` is a package.json, or its entry in the lock file. `requires` is the lock's old word. */
static void follow_requirements(WorkspaceMembers *members, const Manifest *manifest,
                                const Field *package, const Manifest *lock) {
    static const char *const lists[] = {"dependencies/?", "devDependencies/?", "peerDependencies/?",
                                        "optionalDependencies/?", "requires/?"};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        FOR_EACH_FIELD (field, package, lists[i])
            if (field->kind == FIELD_STRING)
                follow_requirement(members, manifest, field, lock);
}

/* `lock` may be NULL. The root's own entries are rows of their own. */
static void follow_in_lock(WorkspaceMembers *members, const Manifest *lock) {
    FOR_EACH_FIELD (entry, manifest_root(lock), "packages/?") {
        const Member *member = member_in(members, entry->key);
        if (!member)
            continue;
        if (member->manifest != members->root)
            members_follow(members, lock, field_text(entry, "version"), FOLLOWS_EXACTLY, member);
        follow_requirements(members, lock, entry, lock);
    }
    FOR_EACH_FIELD (entry, manifest_root(lock), "dependencies/?")
        if (member_named(members, entry->key) &&
            text_starts_with(field_text(entry, "version"), "file:"))
            follow_requirements(members, lock, entry, lock);
}

static void add_followers(WorkspaceMembers *members) {
    if (members->list.count == 1)
        return;
    const Manifest *lock = members_open(members, "package-lock.json");
    const Manifest *shrinkwrap = members_open(members, "npm-shrinkwrap.json");
    follow_in_lock(members, lock);
    follow_in_lock(members, shrinkwrap);
    for (size_t i = 0; i < members->list.count; i++) {
        const Manifest *manifest = members->list.items[i].manifest;
        follow_requirements(members, manifest, manifest_root(manifest),
                            shrinkwrap ? shrinkwrap : lock);
    }
}

const WorkspaceRules npm_workspace = {"package.json", add_members, add_followers};
