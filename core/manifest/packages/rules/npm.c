/* The workspaces of npm, Yarn and pnpm: npm's lock file, and the members' needs of one another. */
#include "core/manifest/packages/family.h"

#include "core/manifest/packages/requirement.h"

#define WORKSPACE_PROTOCOL "workspace:"

static bool add_members(WorkspaceMembers *family) {
    const Field *root = manifest_root(family->root);
    const Manifest *pnpm = NULL;
    if (!family_add_matching(family, root, "workspaces/?", NULL))
        return false;
    if (!family_add_matching(family, root, "workspaces/packages/?", NULL))
        return false;
    if (!family_open(family, TYPE_PNPM_WORKSPACE, &pnpm))
        return false;
    if (!pnpm)
        return true;
    return family_add_matching(family, manifest_root(pnpm), "?", NULL);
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
static bool follow_requirement(WorkspaceMembers *family, const Manifest *manifest,
                               const Field *field, const Manifest *lock) {
    const Member *needed = family_member_named(family, field->key);
    if (!needed || needed->manifest == family->root || !needed->leader.place)
        return true;
    bool is_local = text_starts_with(field->value, WORKSPACE_PROTOCOL);
    Text range = text_from(field->value, is_local ? strlen(WORKSPACE_PROTOCOL) : 0);
    Verdict verdict = VERDICT_NO_RANGE;
    if (!requirement_judge(range, FOLLOWS_AS_NPM_REQUIREMENT, needed->leader.place->version,
                           &verdict, family->cache->error))
        return false;
    if (verdict == VERDICT_NO_RANGE || (is_local && text_is(range, "*")))
        return true;
    if (verdict == VERDICT_UNMET && !is_local && (!lock || is_installed_too(lock, field->key)))
        return true;
    return family_follow(family, manifest, range, FOLLOWS_AS_NPM_REQUIREMENT, needed);
}

/* `package` is a package.json, or its entry in the lock file. `requires` is the lock's old word. */
static bool follow_requirements(WorkspaceMembers *family, const Manifest *manifest,
                                const Field *package, const Manifest *lock) {
    static const char *const lists[] = {"dependencies/?", "devDependencies/?", "peerDependencies/?",
                                        "optionalDependencies/?", "requires/?"};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        FOR_EACH_FIELD (field, package, lists[i])
            if (field->kind == FIELD_STRING && !follow_requirement(family, manifest, field, lock))
                return false;
    return true;
}

/* The root's own entries are rows of their own. */
static bool follow_in_lock(WorkspaceMembers *family, const Manifest *lock) {
    FOR_EACH_FIELD (entry, manifest_root(lock), "packages/?") {
        const Member *member = family_member_in(family, entry->key);
        if (!member)
            continue;
        if (member->manifest != family->root &&
            !family_follow(family, lock, field_text(entry, "version"), FOLLOWS_EXACTLY, member))
            return false;
        if (!follow_requirements(family, lock, entry, lock))
            return false;
    }
    FOR_EACH_FIELD (entry, manifest_root(lock), "dependencies/?") {
        bool is_member = family_member_named(family, entry->key) &&
                         text_starts_with(field_text(entry, "version"), "file:");
        if (is_member && !follow_requirements(family, lock, entry, lock))
            return false;
    }
    return true;
}

static bool add_followers(WorkspaceMembers *family) {
    const Manifest *lock = NULL;
    if (family->members.count == 1)
        return true;
    for (TypeId type = TYPE_PACKAGE_LOCK; type <= TYPE_SHRINKWRAP; type++) {
        const Manifest *found = NULL;
        if (!family_open(family, type, &found))
            return false;
        if (!found)
            continue;
        lock = found;
        if (!follow_in_lock(family, lock))
            return false;
    }
    for (size_t i = 0; i < family->members.count; i++) {
        const Manifest *manifest = family->members.items[i].manifest;
        if (!follow_requirements(family, manifest, manifest_root(manifest), lock))
            return false;
    }
    return true;
}

const FamilyRules npm_family = {TYPE_PACKAGE_JSON, add_members, add_followers};
