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

/* The first change is that of the row's own file. */
typedef struct {
    Project *project;
    const VersionFile *row;
    Text version;
    Followers followers;
    ARRAY(Change) changes;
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

/* Valid until the next call. */
static Edits *edits_of(Update *update, const Manifest *manifest) {
    for (size_t i = 0; i < update->changes.count; i++)
        if (update->changes.items[i].file == manifest->file)
            return &update->changes.items[i].edits;
    Change change = {.manifest = manifest, .file = open_for_change(update, manifest)};
    if (!change.file)
        return NULL;
    if (!ARRAY_PUSH(&update->changes, change)) {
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

static bool prepare(Update *update) {
    const VersionFile *row = update->row;
    Edits *edits = edits_of(update, row->manifest);
    if (!edits)
        return false;
    manifest_edit_place(edits, row->manifest, row->place, update->version);
    if (!followers_find(&update->followers, update->project, row))
        return false;
    for (size_t i = 0; i < update->followers.count; i++)
        if (!edit_follower(update, &update->followers.items[i]))
            return false;
    for (size_t i = 0; i < update->changes.count; i++) {
        Change *change = &update->changes.items[i];
        if (!edits_apply(&change->edits, &change->manifest->document, &change->bytes,
                         update->error))
            return false;
    }
    return manifest_reads_back(row->manifest, row->place, update->version,
                               buffer_text(&update->changes.items[0].bytes), update->error);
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

bool project_update(Project *project, const VersionFile *row, Text value) {
    Update update = {.project = project, .row = row, .error = project->cache.error};
    if (!read_value(row, value, &update.version, update.error))
        return false;
    if (row->problem.bytes)
        return row->place || FAIL(update.error, ERROR_REFUSED, "%s", row->problem.bytes);
    bool is_updated = prepare(&update) && store(&update);
    for (size_t i = 0; i < update.changes.count; i++) {
        edits_free(&update.changes.items[i].edits);
        buffer_free(&update.changes.items[i].bytes);
    }
    free(update.changes.items);
    free(update.followers.items);
    return is_updated;
}
