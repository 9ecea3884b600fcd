#include "core/files/workspace/state.h"
#include "core/system/system.h"

enum { KEPT_FILES = 32 };

Workspace *workspace_new(const Host *host) {
    Workspace *workspace = calloc(1, sizeof *workspace);
    if (workspace)
        workspace->host = host;
    return workspace;
}

const Host *workspace_host(const Workspace *workspace) {
    return workspace->host;
}

bool tracked_exists(const TrackedFile *file) {
    return file->state.exists || file->changes > 0;
}

void *tracked_model(const TrackedFile *file) {
    return file->content.model;
}

Text tracked_bytes(const TrackedFile *file) {
    return buffer_text(&file->content.bytes);
}

void content_free(Content *content, const FileFormat *format) {
    if (content->model)
        format->release(content->model);
    buffer_free(&content->bytes);
    content->model = NULL;
}

static void file_free(TrackedFile *file) {
    content_free(&file->content, file->format);
    buffer_free(&file->path);
    free(file);
}

/* Takes the buffer `path` over if the file is new. NULL if memory ran out. */
static TrackedFile *track(Workspace *workspace, Buffer *path, const FileFormat *format) {
    uint64_t hash = hash_text(0, buffer_text(path));
    FOR_EACH_CANDIDATE (position, &workspace->by_path, hash) {
        TrackedFile *file = workspace->files.items[position];
        if (file->format == format && text_equal(buffer_text(&file->path), buffer_text(path)))
            return file;
    }
    if (!ARRAY_RESERVE(&workspace->files))
        return NULL;
    TrackedFile *file = malloc(sizeof *file);
    if (!file)
        return NULL;
    if (!hash_add(&workspace->by_path, hash)) {
        free(file);
        return NULL;
    }
    *file = (TrackedFile){.format = format, .path = *path};
    *path = (Buffer){0};
    workspace->files.items[workspace->files.count++] = file;
    return file;
}

static TrackedFile *find_file(Workspace *workspace, const char *name, const FileFormat *format,
                              Error *error) {
    Buffer path = {0};
    if (!path_resolve(&path, name, error)) {
        buffer_free(&path);
        return NULL;
    }
    TrackedFile *file = track(workspace, &path, format);
    buffer_free(&path);
    if (file)
        file->last_use = ++workspace->use_count;
    else
        fail_memory(error);
    return file;
}

/* Makes `fresh` the file's content, and leaves the old content in it. */
static bool adopt(Workspace *workspace, TrackedFile *file, const char *name, Content *fresh,
                  Error *error) {
    if (file->changes > 0)
        return FAIL(error, ERROR_INPUT,
                    "%s was changed from outside during this transaction, and is left as it is; "
                    "roll back and try again",
                    name);
    if (file->was_read)
        workspace->outdated = file;
    fresh->model = file->format->parse(name, buffer_text(&fresh->bytes), workspace->host, error);
    if (!fresh->model)
        return false;
    Content old = file->content;
    file->content = *fresh;
    *fresh = old;
    return true;
}

static bool read_again(Workspace *workspace, TrackedFile *file, const char *name, Content *fresh,
                       Error *error) {
    FileState state;
    if (!disk_read(file->path.bytes, name, &fresh->bytes, &state, error))
        return false;
    bool is_same = file->content.model && state.exists == file->state.exists &&
                   text_equal(buffer_text(&fresh->bytes), tracked_bytes(file));
    if (!is_same && !adopt(workspace, file, name, fresh, error))
        return false;
    file->state = state;
    return true;
}

bool workspace_refresh(Workspace *workspace, TrackedFile *file, const char *name, Error *error) {
    if (file->is_installed || disk_is_unchanged(file->path.bytes, &file->state))
        return true;
    Content fresh = {0};
    bool refreshed = read_again(workspace, file, name, &fresh, error);
    content_free(&fresh, file->format);
    return refreshed;
}

static bool lock_folder(Workspace *workspace, TrackedFile *file, Error *error) {
    if (!file->lock)
        file->lock = locks_take(&workspace->locks, file->path.bytes, workspace->host, error);
    return file->lock != NULL;
}

/* Keeps other writers from a file that we read. None can write in a folder that cannot be locked.
 */
static bool guard(Workspace *workspace, TrackedFile *file, Error *error) {
    if (file->is_guarded)
        return true;
    if (!lock_folder(workspace, file, error) && error_kind(error) != ERROR_INPUT)
        return false;
    error_clear(error);
    file->is_guarded = true;
    return true;
}

/* What was read before the transaction began to write may have changed before we had its lock. */
static bool guard_earlier_reads(Workspace *workspace, Error *error) {
    for (size_t i = 0; workspace->has_unguarded_reads && i < workspace->files.count; i++) {
        TrackedFile *file = workspace->files.items[i];
        if (!file->was_read)
            continue;
        if (!guard(workspace, file, error))
            return false;
        if (!workspace_refresh(workspace, file, file->path.bytes, error))
            return false;
    }
    workspace->has_unguarded_reads = false;
    return true;
}

static bool read_file(Workspace *workspace, TrackedFile *file, const char *name, Error *error) {
    if (workspace->is_writing && !guard(workspace, file, error))
        return false;
    if (!workspace_refresh(workspace, file, name, error))
        return false;
    file->was_read = workspace->notes_reads;
    workspace->has_unguarded_reads |= file->was_read && !file->is_guarded;
    return true;
}

TrackedFile *workspace_read(Workspace *workspace, const char *name, const FileFormat *format,
                            Error *error) {
    TrackedFile *file = find_file(workspace, name, format, error);
    if (!file || !read_file(workspace, file, name, error))
        return NULL;
    return file;
}

/* A link to nothing is where a write would make the file. With no write to come, it is a mistake.
 */
static bool may_be_missing(const char *path, const FileFormat *format, bool must_exist,
                           Error *error) {
    if (must_exist)
        return fail_missing_file(path, error);
    return format->rewrite || !path_is_link(path) ||
           FAIL(error, ERROR_INPUT, "%s is a link to a file that is missing", path);
}

void *workspace_model(Workspace *workspace, Text folder, Text name, const FileFormat *format,
                      bool must_exist, Error *error) {
    Buffer path = {0};
    const TrackedFile *file = NULL;
    if (path_join(&path, folder, name, error))
        file = workspace_read(workspace, path.bytes, format, error);
    if (file && !tracked_exists(file) && !may_be_missing(path.bytes, format, must_exist, error))
        file = NULL;
    buffer_free(&path);
    return file ? tracked_model(file) : NULL;
}

static bool prepare_replacement(Workspace *workspace, TrackedFile *file, const char *name,
                                Error *error) {
    if (file->replacement)
        return true;
    if (!lock_folder(workspace, file, error))
        return false;
    buffer_free(&file->edited_as);
    if (!path_make_absolute(&file->edited_as, name, error))
        return false;
    file->replacement = replacement_new(file->path.bytes, file->lock, error);
    return file->replacement != NULL;
}

static bool open_for_change(Workspace *workspace, TrackedFile *file, const char *name,
                            Error *error) {
    if (!guard_earlier_reads(workspace, error))
        return false;
    if (!prepare_replacement(workspace, file, name, error))
        return false;
    if (!read_file(workspace, file, name, error))
        return false;
    return !workspace->outdated ||
           FAIL(error, ERROR_BUSY,
                "%s has changed since this transaction read it; roll back and try again",
                workspace->outdated->path.bytes);
}

TrackedFile *workspace_edit(Workspace *workspace, const char *name, const FileFormat *format,
                            Error *error) {
    TrackedFile *file = find_file(workspace, name, format, error);
    if (!file || !open_for_change(workspace, file, name, error))
        return NULL;
    return file;
}

/* A missing file is cheap to look for again, so those go first. */
static int most_worth_keeping_first(const void *first, const void *second) {
    const TrackedFile *a = *(TrackedFile *const *)first;
    const TrackedFile *b = *(TrackedFile *const *)second;
    if (a->state.exists != b->state.exists)
        return a->state.exists ? -1 : 1;
    return (a->last_use < b->last_use) - (a->last_use > b->last_use);
}

void workspace_trim(Workspace *workspace) {
    if (workspace->notes_reads || workspace->files.count <= KEPT_FILES)
        return;
    ARRAY_SORT(&workspace->files, most_worth_keeping_first);
    while (workspace->files.count > KEPT_FILES)
        file_free(workspace->files.items[--workspace->files.count]);
    /* The index has the room already. */
    hash_truncate(&workspace->by_path, 0);
    for (size_t i = 0; i < KEPT_FILES; i++)
        hash_add(&workspace->by_path, hash_text(0, buffer_text(&workspace->files.items[i]->path)));
}

void workspace_free(Workspace *workspace) {
    for (size_t i = 0; i < workspace->files.count; i++)
        file_free(workspace->files.items[i]);
    free(workspace->files.items);
    hash_free(&workspace->by_path);
    free(workspace->journal.items);
    free(workspace->savepoints.items);
    free(workspace);
}
