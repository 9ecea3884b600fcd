#include "core/manifest/packages/family.h"

#include "core/manifest/packages/glob.h"

static bool add_member(WorkspaceMembers *family, const Manifest *manifest, Text dir) {
    for (size_t i = 0; manifest->file && i < family->members.count; i++)
        if (family->members.items[i].manifest == manifest)
            return true;
    Member member = {manifest,
                     dir,
                     {manifest, manifest_stated_place(manifest, false)},
                     manifest->search.is_private};
    return ARRAY_PUSH(&family->members, member) || fail_memory(family->cache->error);
}

bool family_read(WorkspaceMembers *family, const FamilyRules *rules) {
    if (!add_member(family, family->root, TEXT("")))
        return false;
    if (rules && !rules->add_members(family))
        return false;
    return cache_check(family->cache);
}

void family_free(WorkspaceMembers *family) {
    free(family->members.items);
    free(family->followers.items);
}

bool family_add(WorkspaceMembers *family, Text dir, Text file_name) {
    ManifestCache *cache = family->cache;
    const Manifest *manifest = NULL;
    Text path = cache_path(cache, cache_path(cache, family->dir, dir), file_name);
    if (!cache_find(cache, family->root->type, path, NO_TEXT, &manifest))
        return false;
    if (!manifest)
        return true;
    return add_member(family, manifest, dir);
}

/* A pattern among the included that starts with `!` excludes. */
static bool match_folders(Glob *glob, const Field *top, const char *included,
                          const char *excluded) {
    FOR_EACH_FIELD (pattern, top, included) {
        bool is_negated = text_at(pattern->value, 0) == '!';
        if (pattern->kind == FIELD_STRING && !(is_negated ? glob_exclude : glob_include)(
                                                 glob, text_from(pattern->value, is_negated)))
            return false;
    }
    FOR_EACH_FIELD (pattern, excluded ? top : NULL, excluded)
        if (!glob_exclude(glob, pattern->value))
            return false;
    return true;
}

bool family_add_matching(WorkspaceMembers *family, const Field *top, const char *included,
                         const char *excluded) {
    Glob glob = {.cache = family->cache, .base = family->dir};
    bool is_added = match_folders(&glob, top, included, excluded);
    for (size_t i = 0; is_added && i < glob.dirs.count; i++)
        is_added = family_add(family, glob.dirs.items[i], text_of(family->root->type->file_name));
    free(glob.dirs.items);
    return is_added;
}

bool family_follow(WorkspaceMembers *family, const Manifest *manifest, Text found,
                   FollowingRule rule, const Member *member) {
    if (!member || !member->leader.place || found.length == 0)
        return true;
    Follower follower = {.manifest = manifest,
                         .found = found,
                         .rule = rule,
                         .package = member->manifest->search.package,
                         .leader = member->leader};
    return ARRAY_PUSH(&family->followers, follower) || fail_memory(family->cache->error);
}

bool family_open(WorkspaceMembers *family, TypeId type, const Manifest **manifest) {
    if (!cache_find_in(family->cache, type, family->dir, manifest))
        return false;
    if (!*manifest || !(*manifest)->problem.bytes)
        return true;
    Follower unknown = {.manifest = *manifest};
    *manifest = NULL;
    return ARRAY_PUSH(&family->followers, unknown) || fail_memory(family->cache->error);
}

const Member *family_member_in(const WorkspaceMembers *family, Text dir) {
    for (size_t i = 0; dir.bytes && i < family->members.count; i++)
        if (text_equal(family->members.items[i].dir, dir))
            return &family->members.items[i];
    return NULL;
}

const Member *family_member_named(const WorkspaceMembers *family, Text name) {
    for (size_t i = 0; name.length > 0 && i < family->members.count; i++)
        if (text_equal(family->members.items[i].manifest->search.package, name))
            return &family->members.items[i];
    return NULL;
}
