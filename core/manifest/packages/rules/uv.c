/* A pyproject.toml, the members of its uv workspace, and their entries in uv.lock. */
#include "core/manifest/packages/family.h"

static bool add_members(WorkspaceMembers *family) {
    return family_add_matching(family, manifest_root(family->root), "tool/uv/workspace/members/?",
                               "tool/uv/workspace/exclude/?");
}

/* An entry is known by its folder, which no normal form of names can hide. */
static bool add_followers(WorkspaceMembers *family) {
    const Manifest *lock = NULL;
    if (!family_open(family, TYPE_UV_LOCK, &lock))
        return false;
    FOR_EACH_FIELD (source, lock ? manifest_root(lock) : NULL, "package/?/source/?") {
        if (!text_is(source->key, "editable") && !text_is(source->key, "virtual") &&
            !text_is(source->key, "directory"))
            continue;
        const Member *member =
            family_member_in(family, cache_path(family->cache, NO_TEXT, source->value));
        Text version = field_text(field_parent(field_parent(source)), "version");
        if (!family_follow(family, lock, version, FOLLOWS_AS_PYTHON, member))
            return false;
    }
    return true;
}

const FamilyRules uv_family = {TYPE_PYPROJECT, add_members, add_followers};
