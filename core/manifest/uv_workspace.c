/* A pyproject.toml, the members of its uv workspace, and their entries in uv.lock. */
#include "core/manifest/members.h"
#include "core/manifest/readers/reader.h"

static void add_members(WorkspaceMembers *members) {
    members_add_globs(members, manifest_root(members->root), "tool/uv/workspace/members/?",
                      "tool/uv/workspace/exclude/?");
}

/* An entry is known by its folder, which no normal form of names can hide. */
static void add_followers(WorkspaceMembers *members) {
    const Manifest *lock = members_open(members, "uv.lock");
    FOR_EACH_FIELD (source, manifest_root(lock), "package/?/source/?") {
        if (!text_is(source->key, "editable") && !text_is(source->key, "virtual") &&
            !text_is(source->key, "directory"))
            continue;
        const Member *member =
            member_in(members, cache_path(members->cache, NO_TEXT, source->value));
        Text version = field_text(field_parent(field_parent(source)), "version");
        members_follow(members, lock, version, FOLLOWS_AS_PYTHON, member);
    }
}

const WorkspaceRules uv_workspace = {"pyproject.toml", add_members, add_followers};
