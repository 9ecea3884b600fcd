#include "core/manifest/project.h"

#include "core/manifest/packages/requirement.h"
#include "core/system/system.h"

const FamilyRules *family_rules_of(const Manifest *manifest) {
    static const FamilyRules *const all[] = {&cargo_family, &maven_family, &npm_family, &uv_family};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        if (manifest->type == &manifest_types[all[i]->type])
            return all[i];
    return NULL;
}

static bool add(Followers *followers, Follower follower, Error *error) {
    return ARRAY_PUSH(followers, follower) || fail_memory(error);
}

/* Of a workspace around the folder, only what follows `own` is the folder's concern. */
static bool take_followers(Followers *followers, WorkspaceMembers *family, const Manifest *own) {
    const FamilyRules *rules = family_rules_of(own);
    if (!family_read(family, rules))
        return false;
    bool has_own = false;
    for (size_t i = 0; i < family->members.count; i++)
        has_own |= family->members.items[i].manifest == own;
    if (!has_own)
        return true;
    if (!rules->add_followers(family))
        return false;
    for (size_t i = 0; i < family->members.count; i++) {
        const Manifest *member = family->members.items[i].manifest;
        if (member->problem.bytes &&
            !add(followers, (Follower){.manifest = member}, family->cache->error))
            return false;
    }
    for (size_t i = 0; i < family->followers.count; i++) {
        Follower follower = family->followers.items[i];
        bool concerns =
            family->root == own || !follower.leader.place || follower.leader.manifest == own;
        if (concerns && !add(followers, follower, family->cache->error))
            return false;
    }
    return true;
}

/* A broken manifest further up cannot say that the folder belongs to it. */
static bool search_folder(Followers *followers, ManifestCache *cache, const Manifest *own,
                          Text dir) {
    WorkspaceMembers family = {.cache = cache, .dir = dir};
    if (!cache_find_in(cache, family_rules_of(own)->type, dir, &family.root))
        return false;
    if (!family.root || family.root->problem.bytes)
        return true;
    bool is_taken = take_followers(followers, &family, own);
    family_free(&family);
    return is_taken;
}

static bool count_parents(ManifestCache *cache, size_t *count) {
    Buffer given = {0};
    Buffer resolved = {0};
    bool is_counted = path_join(&given, cache->folder, TEXT("."), cache->error);
    if (is_counted)
        is_counted = path_resolve(&resolved, given.bytes, cache->error);
    for (size_t i = 0; i + 1 < resolved.length; i++)
        *count += resolved.bytes[i] == '/';
    buffer_free(&given);
    buffer_free(&resolved);
    return is_counted;
}

/* As the package managers do, it looks upward for a workspace; but not beyond the repository. */
static bool search_upward(Followers *followers, ManifestCache *cache, const Manifest *own) {
    size_t parents = 0;
    if (!count_parents(cache, &parents))
        return false;
    Text dir = TEXT("");
    DiskKind git = DISK_NOTHING;
    for (size_t i = 0; i <= parents && git == DISK_NOTHING; i++) {
        if (!search_folder(followers, cache, own, dir))
            return false;
        if (!cache_kind(cache, cache_path(cache, dir, TEXT(".git")), &git))
            return false;
        dir = cache_path(cache, dir, TEXT(".."));
    }
    return true;
}

static bool add_echoes(Followers *followers, Project *project) {
    const VersionFile *internal = project_internal(project);
    for (size_t i = 0; internal && internal->version.bytes && i < project->internal_copies.count;
         i++) {
        const VersionFile *echo = &project->internal_copies.items[i];
        Follower follower = {.manifest = echo->manifest,
                             .found = echo->place->version,
                             .leader = {internal->manifest, internal->place}};
        if (!add(followers, follower, project->cache.error))
            return false;
    }
    return true;
}

static size_t offset_of(const Follower *follower) {
    return follower->found.bytes ? offset_in(&follower->manifest->search, follower->found) : 0;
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
    for (size_t i = 0; i < project->manifests.count; i++) {
        const Manifest *own = project->manifests.items[i];
        bool is_searched =
            family_rules_of(own) && !own->problem.bytes && (!row || row->manifest == own);
        if (is_searched && !search_upward(followers, &project->cache, own))
            return false;
    }
    if (!add_echoes(followers, project))
        return false;
    keep_each_once(followers, row);
    return cache_check(&project->cache);
}

bool followers_judge(Followers *followers, Project *project) {
    ManifestCache *cache = &project->cache;
    LineCounter lines = {0};
    Buffer version = {0};
    Buffer expected = {0};
    bool is_judged = true;
    for (size_t i = 0; is_judged && i < followers->count; i++) {
        Follower *follower = &followers->items[i];
        if (!follower->leader.place)
            continue;
        version.length = 0;
        place_write_version(&version, follower->leader.place);
        is_judged = requirement_write(&expected, follower->found, follower->rule,
                                      buffer_text(&version), false, cache->error);
        follower->expected = arena_take(&cache->arena, &expected);
        follower->line = line_at(&lines, follower->manifest->search.text, offset_of(follower));
    }
    cache->arena.failed |= version.failed;
    buffer_free(&version);
    buffer_free(&expected);
    return is_judged && cache_check(cache);
}
