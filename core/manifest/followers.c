/* Finding all that repeats a project's versions, in its folder and in the workspaces around it. */
#include "core/manifest/project.h"

#include "core/system/system.h"

const WorkspaceRules *workspace_rules_of(const Manifest *manifest) {
    static const WorkspaceRules *const all[] = {&cargo_workspace, &maven_modules, &npm_workspace,
                                                &uv_workspace};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        if (manifest_is(manifest, all[i]->file_name))
            return all[i];
    return NULL;
}

static void add(Followers *followers, Follower follower, ManifestCache *cache) {
    if (!ARRAY_PUSH(followers, follower))
        fail_memory(cache->error);
}

/* Of a workspace around the folder, only what follows `own` is the folder's concern. */
static void take_followers(Followers *followers, WorkspaceMembers *members, const Manifest *own) {
    const WorkspaceRules *rules = workspace_rules_of(own);
    members_read(members, rules);
    bool has_own = false;
    for (size_t i = 0; i < members->list.count; i++)
        has_own |= members->list.items[i].manifest == own;
    if (!has_own)
        return;
    rules->add_followers(members);
    for (size_t i = 0; i < members->list.count; i++) {
        const Manifest *member = members->list.items[i].manifest;
        if (member->problem.bytes)
            add(followers, (Follower){.manifest = member}, members->cache);
    }
    for (size_t i = 0; i < members->followers.count; i++) {
        Follower follower = members->followers.items[i];
        if (members->root == own || !follower.leader.place || follower.leader.manifest == own)
            add(followers, follower, members->cache);
    }
}

static size_t count_parents(ManifestCache *cache) {
    Buffer given = {0};
    Buffer resolved = {0};
    size_t count = 0;
    if (path_join(&given, cache->folder, TEXT("."), cache->error) &&
        path_resolve(&resolved, given.bytes, cache->error))
        for (size_t i = 0; i + 1 < resolved.length; i++)
            count += resolved.bytes[i] == '/';
    buffer_free(&given);
    buffer_free(&resolved);
    return count;
}

/* As the package managers do, it looks upward for a workspace; but not beyond the repository. */
static void search_upward(Followers *followers, ManifestCache *cache, const Manifest *own) {
    size_t parents = count_parents(cache);
    Text dir = TEXT("");
    for (size_t i = 0; i <= parents; i++, dir = cache_path(cache, dir, TEXT(".."))) {
        Text path = cache_path(cache, dir, text_of(own->type->file_name));
        WorkspaceMembers members = {cache, cache_find(cache, own->type, path, NO_TEXT), .dir = dir};
        /* A broken manifest further up cannot say that the folder belongs to it. */
        if (members.root && !members.root->problem.bytes)
            take_followers(followers, &members, own);
        members_free(&members);
        if (cache_disk_kind(cache, cache_path(cache, dir, TEXT(".git"))) != DISK_NOTHING)
            break;
    }
}

static size_t offset_of(const Follower *follower) {
    return follower->found.bytes ? offset_in(follower->manifest, follower->found) : 0;
}

static int by_place(const void *first, const void *second) {
    const Follower *a = first;
    const Follower *b = second;
    int order = text_compare(a->manifest->path, b->manifest->path);
    return order != 0 ? order : (offset_of(a) > offset_of(b)) - (offset_of(a) < offset_of(b));
}

static void keep_each_once(Followers *followers, const VersionFile *row) {
    ARRAY_SORT(followers, by_place);
    size_t kept = 0;
    for (size_t i = 0; i < followers->count; i++) {
        Follower follower = followers->items[i];
        bool is_wanted = !row || !follower.leader.place || follower.leader.place == row->place;
        if (is_wanted && (kept == 0 || by_place(&followers->items[kept - 1], &follower) != 0))
            followers->items[kept++] = follower;
    }
    followers->count = kept;
}

bool followers_find(Followers *followers, Project *project, const VersionFile *row) {
    ManifestCache *cache = &project->cache;
    for (size_t i = 0; i < project->manifests.count && cache_ok(cache); i++) {
        const Manifest *own = project->manifests.items[i];
        if (workspace_rules_of(own) && !own->problem.bytes && (!row || row->manifest == own))
            search_upward(followers, cache, own);
    }
    const VersionFile *internal = project_internal(project);
    for (size_t i = 0; internal && internal->version.bytes && i < project->internal_copies.count;
         i++) {
        const VersionFile *copy = &project->internal_copies.items[i];
        Leader leader = {internal->manifest, internal->place};
        add(followers, (Follower){copy->manifest, copy->place->version, .leader = leader}, cache);
    }
    keep_each_once(followers, row);
    return cache_ok(cache);
}

bool followers_judge(Followers *followers, Project *project) {
    LineCounter lines = {0};
    Buffer version = {0};
    for (size_t i = 0; i < followers->count; i++) {
        Follower *follower = &followers->items[i];
        if (!follower->leader.place)
            continue;
        version.length = 0;
        place_write_version(&version, follower->leader.place);
        follower->expected =
            follower_expected(&project->cache, follower, buffer_text(&version), false);
        follower->line = line_at(&lines, follower->manifest->text, offset_of(follower));
    }
    buffer_check(&version, project->cache.error);
    buffer_free(&version);
    return cache_ok(&project->cache);
}
