/* Collecting a workspace's members, by name or by glob, and their followers. */
#include "core/manifest/members.h"

#include "core/history/releases/glob.h"
#include "core/manifest/readers/reader.h"

enum { LONGEST_PATTERN = 1024, MOST_ALTERNATIVES = 4096 };

static void add_member(WorkspaceMembers *members, const Manifest *manifest, Text dir) {
    FOR_EACH_CANDIDATE (i, &members->by_manifest, hash_pointer(manifest))
        if (manifest->file && members->list.items[i].manifest == manifest)
            return;
    Member member = {
        manifest, dir, {manifest, manifest_stated_place(manifest, false)}, manifest->is_private};
    if (!cache_ok(members->cache))
        return;
    if (!ARRAY_PUSH(&members->list, member) ||
        !hash_add(&members->by_manifest, hash_pointer(manifest)) ||
        !hash_add(&members->by_dir, hash_text(0, dir)) ||
        !hash_add(&members->by_name, hash_text(0, manifest->package)))
        fail_memory(members->cache->error);
}

void members_read(WorkspaceMembers *members, const WorkspaceRules *rules) {
    add_member(members, members->root, TEXT(""));
    if (rules)
        rules->add_members(members);
}

void members_free(WorkspaceMembers *members) {
    free(members->list.items);
    free(members->followers.items);
    hash_free(&members->by_manifest);
    hash_free(&members->by_dir);
    hash_free(&members->by_name);
}

void members_add(WorkspaceMembers *members, Text dir, Text file_name) {
    ManifestCache *cache = members->cache;
    Text path = cache_path(cache, cache_path(cache, members->dir, dir), file_name);
    const Manifest *manifest = cache_find(cache, members->root->type, path, NO_TEXT);
    if (manifest)
        add_member(members, manifest, dir);
}

/* A folder that a `**` has reached, with the length of the pattern from there on. */
typedef struct {
    Text dir;
    size_t rest;
} Visit;

/* The folders that patterns name, with `*`, `**`, `?`, `[a-z]` and `{a,b}`. */
typedef struct {
    ManifestCache *cache;
    Text base;        /* from the cache's folder */
    ARRAY(Text) dirs; /* from `base`; one may come twice */
    bool is_excluding;
    size_t alternatives; /* that the present pattern has had so far */
    ARRAY(Visit) visits; /* of the present alternative */
    HashIndex visited;
} Glob;

static void take_match(Glob *glob, Text dir) {
    if (glob->is_excluding) {
        size_t kept = 0;
        for (size_t i = 0; i < glob->dirs.count; i++)
            if (!text_equal(glob->dirs.items[i], dir))
                glob->dirs.items[kept++] = glob->dirs.items[i];
        glob->dirs.count = kept;
    } else if (!ARRAY_PUSH(&glob->dirs, dir)) {
        fail_memory(glob->cache->error);
    }
}

static bool is_plain_byte(char c) {
    return !is_one_of(c, "*?[");
}

/* Several `**` reach one folder in many ways. */
static bool is_first_visit(Glob *glob, Visit visit) {
    uint64_t hash = hash_text(hash_number(0, visit.rest), visit.dir);
    FOR_EACH_CANDIDATE (i, &glob->visited, hash)
        if (glob->visits.items[i].rest == visit.rest &&
            text_equal(glob->visits.items[i].dir, visit.dir))
            return false;
    return (ARRAY_PUSH(&glob->visits, visit) && hash_add(&glob->visited, hash)) ||
           fail_memory(glob->cache->error);
}

/* No wildcard matches node_modules or a hidden name. `**` follows no link, so it ends. */
static void expand(Glob *glob, Text dir, Text pattern) {
    ManifestCache *cache = glob->cache;
    size_t plain = text_skip(pattern, 0, is_plain_byte);
    if (plain < pattern.length)
        plain = text_skip_back(pattern, plain, is_not_slash);
    dir = cache_path(cache, dir, text_slice(pattern, 0, plain));
    pattern = text_from(pattern, plain);
    Text path = cache_path(cache, glob->base, dir);
    if (!host_allows(workspace_host(cache->workspace), cache->error) ||
        cache_disk_kind(cache, path) != DISK_FOLDER)
        return;
    if (pattern.length == 0) {
        take_match(glob, dir);
        return;
    }

    Text rest = pattern;
    Text step = NO_TEXT;
    text_split(&rest, '/', &step);
    bool is_deep = text_is(step, "**");
    if (is_deep && !is_first_visit(glob, (Visit){dir, pattern.length}))
        return;
    Folder folder = cache_list(cache, path);
    if (is_deep)
        expand(glob, dir, rest);
    for (size_t i = 0; i < folder.entries.count && cache_ok(cache); i++) {
        const FolderEntry *entry = &folder.entries.items[i];
        bool is_skipped = entry->name.bytes[0] == '.' || text_is(entry->name, "node_modules");
        if (!is_skipped && (is_deep ? entry->is_folder : glob_matches(step, entry->name)))
            expand(glob, cache_path(cache, dir, entry->name), is_deep ? pattern : rest);
    }
    folder_free(&folder);
}

static bool is_not_opener(char c) {
    return c != '{';
}

static void expand_braces(Glob *glob, Text pattern) {
    if (pattern.length > LONGEST_PATTERN || ++glob->alternatives > MOST_ALTERNATIVES) {
        error_set(glob->cache->error, ERROR_INPUT,
                  "the workspace's pattern " QUOTED " is too large", QUOTE(pattern));
        return;
    }
    size_t closer = text_find(pattern, 0, '}');
    size_t start = text_skip_back(pattern, closer, is_not_opener);
    if (closer == pattern.length || start == 0) {
        glob->visits.count = 0;
        hash_truncate(&glob->visited, 0);
        expand(glob, TEXT(""), pattern);
        return;
    }
    Buffer one = {0};
    Text choices = text_slice(pattern, start, closer);
    for (Text choice; cache_ok(glob->cache) && text_split(&choices, ',', &choice); one.length = 0) {
        buffer_add(&one, text_slice(pattern, 0, start - 1));
        buffer_add(&one, choice);
        buffer_add(&one, text_from(pattern, closer + 1));
        if (buffer_check(&one, glob->cache->error))
            expand_braces(glob, buffer_text(&one));
    }
    buffer_free(&one);
}

static void apply_pattern(Glob *glob, Text pattern, bool is_excluding) {
    glob->is_excluding = is_excluding;
    glob->alternatives = 0;
    if (cache_ok(glob->cache))
        expand_braces(glob, pattern);
}

/* A pattern among the included that starts with `!` excludes. */
void members_add_globs(WorkspaceMembers *members, const Field *top, const char *included,
                       const char *excluded) {
    Glob glob = {.cache = members->cache, .base = members->dir};
    FOR_EACH_FIELD (pattern, top, included) {
        bool is_negated = text_at(pattern->value, 0) == '!';
        if (pattern->kind == FIELD_STRING)
            apply_pattern(&glob, text_from(pattern->value, is_negated), is_negated);
    }
    FOR_EACH_FIELD (pattern, excluded ? top : NULL, excluded)
        apply_pattern(&glob, pattern->value, true);
    for (size_t i = 0; i < glob.dirs.count; i++)
        members_add(members, glob.dirs.items[i], text_of(members->root->type->file_name));
    free(glob.dirs.items);
    free(glob.visits.items);
    hash_free(&glob.visited);
}

void members_follow(WorkspaceMembers *members, const Manifest *manifest, Text found,
                    FollowingRule rule, const Member *member) {
    if (!member || !member->leader.place || found.length == 0)
        return;
    Follower follower = {manifest, found, rule, member->manifest->package,
                         .leader = member->leader};
    if (!ARRAY_PUSH(&members->followers, follower))
        fail_memory(members->cache->error);
}

const Manifest *members_open(WorkspaceMembers *members, const char *file_name) {
    Text path = cache_path(members->cache, members->dir, text_of(file_name));
    const Manifest *manifest = cache_find(members->cache, manifest_type(file_name), path, NO_TEXT);
    if (!manifest || !manifest->problem.bytes)
        return manifest;
    if (!ARRAY_PUSH(&members->followers, (Follower){.manifest = manifest}))
        fail_memory(members->cache->error);
    return NULL;
}

const Member *member_in(const WorkspaceMembers *members, Text dir) {
    const Member *first = NULL;
    FOR_EACH_CANDIDATE (i, &members->by_dir, hash_text(0, dir))
        if (dir.bytes && text_equal(members->list.items[i].dir, dir))
            first = &members->list.items[i];
    return first;
}

const Member *member_named(const WorkspaceMembers *members, Text name) {
    const Member *first = NULL;
    if (name.length == 0)
        return NULL;
    FOR_EACH_CANDIDATE (i, &members->by_name, hash_text(0, name))
        if (text_equal(members->list.items[i].manifest->package, name))
            first = &members->list.items[i];
    return first;
}
