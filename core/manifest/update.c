/* Setting the version in one of a project's files, and in all that follows it. */
#include "core/manifest/project.h"

#include "core/files/workspace.h"
#include "core/system/system.h"

typedef struct {
    const Manifest *manifest;
    TrackedFile *file;
    Edits edits;
    Buffer bytes;
} Change;

typedef struct {
    Project *project;
    const VersionFile *row; /* the present one */
    Text version;
    Followers followers;
    ARRAY(Change) changes;
    HashIndex by_file;
    Error *error;
} Update;

/* SemVer is taken everywhere, as is what the file's own package manager reads. */
static bool read_value(const VersionFile *row, Text value, Text *version, Error *error) {
    Version read;
    const char *path = row->manifest->path.bytes;
    if (!value.bytes)
        return FAIL(error, ERROR_REFUSED, "%s: the version cannot be NULL", path);
    *version = text_trim(value);
    *version = text_from(*version, to_lower(text_at(*version, 0)) == 'v');
    bool is_native = !row->is_internal && is_digit(text_at(*version, 0)) &&
                     !scheme_accepts(&scheme_kanban, *version) &&
                     manager_reads(row->manifest->type->manager, *version);
    if (is_native)
        return true;
    bool is_valid = false;
    if (row->is_internal)
        is_valid = kanban_require(value, &read, error);
    else
        is_valid = scheme_require(&scheme_semver, value, "SemVer", &read, error);
    if (is_valid)
        *version = read.body;
    else if (error_kind(error) != ERROR_MEMORY)
        error_set(error, ERROR_REFUSED, "%s: %.*s", path, (int)error->message.length,
                  error->message.bytes);
    return is_valid;
}

static TrackedFile *open_for_change(Update *update, const Manifest *manifest) {
    const ManifestCache *cache = &update->project->cache;
    Buffer path = {0};
    TrackedFile *file = NULL;
    if (path_join(&path, cache->folder, manifest->path, update->error))
        file = workspace_edit(cache->workspace, path.bytes, &revisions_format, update->error);
    buffer_free(&path);
    if (!file ||
        (file == manifest->file && text_equal(revisions_latest(file), manifest->document.raw)))
        return file;
    error_set(update->error, ERROR_INPUT, "%s changed while it was being updated; try again",
              manifest->path.bytes);
    return NULL;
}

static Change *find_change(const Update *update, const Manifest *manifest) {
    FOR_EACH_CANDIDATE (i, &update->by_file, hash_pointer(manifest->file))
        if (i < update->changes.count && update->changes.items[i].file == manifest->file)
            return &update->changes.items[i];
    return NULL;
}

/* Valid until the next call. */
static Edits *edits_of(Update *update, const Manifest *manifest) {
    Change *found = find_change(update, manifest);
    if (found)
        return &found->edits;
    Change change = {.manifest = manifest, .file = open_for_change(update, manifest)};
    if (!change.file)
        return NULL;
    if (!ARRAY_PUSH(&update->changes, change) ||
        !hash_add(&update->by_file, hash_pointer(change.file))) {
        fail_memory(update->error);
        return NULL;
    }
    return &update->changes.items[update->changes.count - 1].edits;
}

static bool edit_follower(Update *update, const Follower *follower) {
    if (!follower->leader.place)
        return FAIL(update->error, ERROR_REFUSED, "%s; it may repeat the version of %s",
                    follower->manifest->problem.bytes, update->row->manifest->path.bytes);
    /* The version file's own VERSION_STRING may also be one of the configured places. */
    if (follower->manifest->file == update->row->manifest->file &&
        update->row->place->version.bytes &&
        offset_in(follower->manifest, follower->found) ==
            offset_in(update->row->manifest, update->row->place->version))
        return true;
    Edits *edits = edits_of(update, follower->manifest);
    if (!edits)
        return false;
    ManifestCache *cache = &update->project->cache;
    bool is_new = !text_equal(update->version, update->row->version);
    manifest_edit(edits, follower->manifest, follower->found,
                  follower_expected(cache, follower, update->version, is_new));
    return cache_ok(cache);
}

static bool edit_row(Update *update) {
    const VersionFile *row = update->row;
    Edits *edits = edits_of(update, row->manifest);
    if (edits)
        manifest_edit_place(edits, row->manifest, row->place, update->version);
    return edits != NULL;
}

static bool edit_followers(Update *update) {
    if (!followers_find(&update->followers, update->project, update->row))
        return false;
    for (size_t i = 0; i < update->followers.count; i++)
        if (!edit_follower(update, &update->followers.items[i]))
            return false;
    return true;
}

static bool apply_edits(Update *update) {
    for (size_t i = 0; i < update->changes.count; i++) {
        Change *change = &update->changes.items[i];
        if (!edits_apply(&change->edits, &change->manifest->document, &change->bytes,
                         update->error))
            return false;
    }
    return true;
}

static bool reads_back(const Update *update, const Manifest *manifest,
                       const PlacedVersion *expected, size_t count) {
    const Change *change = find_change(update, manifest);
    return change && manifest_reads_back(manifest, expected, count, buffer_text(&change->bytes),
                                         update->error);
}

/* Only memory can run out here, and then SQLite undoes the whole statement. */
static bool store(Update *update) {
    for (size_t i = 0; i < update->changes.count; i++) {
        Change *change = &update->changes.items[i];
        if (text_equal(buffer_text(&change->bytes), revisions_latest(change->file)))
            continue;
        if (!revisions_add(update->project->cache.workspace, change->file, &change->bytes,
                           update->error))
            return false;
    }
    return true;
}

static void update_free(Update *update) {
    for (size_t i = 0; i < update->changes.count; i++) {
        edits_free(&update->changes.items[i].edits);
        buffer_free(&update->changes.items[i].bytes);
    }
    free(update->changes.items);
    hash_free(&update->by_file);
    free(update->followers.items);
}

bool project_update(Project *project, const VersionFile *row, Text value) {
    Update update = {.project = project, .row = row, .error = project->cache.error};
    if (!read_value(row, value, &update.version, update.error))
        return false;
    if (row->problem.bytes)
        return row->place || FAIL(update.error, ERROR_REFUSED, "%s", row->problem.bytes);
    bool is_updated =
        edit_row(&update) && edit_followers(&update) && apply_edits(&update) &&
        reads_back(&update, row->manifest, &(PlacedVersion){row->place, update.version}, 1) &&
        store(&update);
    update_free(&update);
    return is_updated;
}

bool row_may_lead(const VersionFile *row) {
    return row->is_internal || workspace_rules_of(row->manifest);
}

/* The rows of a manifest follow one another, and it is read back once for all of them. */
bool project_update_rows(Project *project, const Text *values, size_t count) {
    Update update = {.project = project, .error = project->cache.error};
    ARRAY(PlacedVersion) placed = {0};
    ARRAY(const Manifest *) manifests = {0};
    bool is_updated = true;
    for (size_t i = 0; is_updated && i < count; i++) {
        const VersionFile *row = update.row = &project->files.items[i];
        if (!values[i].bytes)
            continue;
        is_updated = read_value(row, values[i], &update.version, update.error) && edit_row(&update);
        if (is_updated && (!ARRAY_PUSH(&placed, (PlacedVersion){row->place, update.version}) ||
                           !ARRAY_PUSH(&manifests, row->manifest)))
            is_updated = fail_memory(update.error);
    }
    is_updated = is_updated && apply_edits(&update);
    for (size_t start = 0, end = 0; is_updated && start < placed.count; start = end) {
        while (end < placed.count && manifests.items[end] == manifests.items[start])
            end++;
        is_updated = reads_back(&update, manifests.items[start], &placed.items[start], end - start);
    }
    is_updated = is_updated && store(&update);
    free(manifests.items);
    free(placed.items);
    update_free(&update);
    return is_updated;
}
