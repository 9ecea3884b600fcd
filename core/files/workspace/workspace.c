#include "core/files/workspace/workspace.h"

#include "core/files/path.h"

enum { KEPT_FILES = 16 };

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

static TrackedFile *take_out(Workspace *workspace, size_t index) {
    TrackedFile *file = workspace->files.items[index];
    for (workspace->files.count--; index < workspace->files.count; index++)
        workspace->files.items[index] = workspace->files.items[index + 1];
    return file;
}

static void forget_old_files(Workspace *workspace) {
    for (size_t i = 0; i + KEPT_FILES < workspace->files.count;) {
        if (workspace->files.items[i]->replacement.path)
            i++;
        else
            file_free(take_out(workspace, i));
    }
}

/* Takes the buffer `path` over if the file is new. */
static TrackedFile *track(Workspace *workspace, Buffer *path, const FileFormat *format) {
    for (size_t i = workspace->files.count; i-- > 0;) {
        TrackedFile *file = workspace->files.items[i];
        if (file->format == format && text_equal(buffer_text(&file->path), buffer_text(path))) {
            take_out(workspace, i);
            return workspace->files.items[workspace->files.count++] = file;
        }
    }
    forget_old_files(workspace);
    TrackedFile *file = ARRAY_RESERVE(&workspace->files) ? malloc(sizeof *file) : NULL;
    if (!file)
        return NULL;
    *file = (TrackedFile){.format = format, .path = *path};
    *path = (Buffer){0};
    return workspace->files.items[workspace->files.count++] = file;
}

static TrackedFile *find_file(Workspace *workspace, const char *name, const FileFormat *format,
                              Error *error) {
    Buffer path = {0};
    TrackedFile *file = NULL;
    if (path_resolve(&path, name, error) && (file = track(workspace, &path, format)) == NULL)
        fail_memory(error);
    buffer_free(&path);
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
    fresh->model = file->format->parse(name, buffer_text(&fresh->bytes), &workspace->host, error);
    if (!fresh->model)
        return false;
    Content old = file->content;
    file->content = *fresh;
    *fresh = old;
    file->stamp = ++workspace->last_stamp;
    return true;
}

bool workspace_refresh(Workspace *workspace, TrackedFile *file, const char *name, Error *error) {
    if (file->replacement.is_installed || disk_is_unchanged(file->path.bytes, &file->state))
        return true;
    Content fresh = {0};
    FileState state;
    bool refreshed = disk_read(file->path.bytes, name, &fresh.bytes, &state, error);
    bool is_same = file->content.model && state.exists == file->state.exists &&
                   text_equal(buffer_text(&fresh.bytes), buffer_text(&file->content.bytes));
    refreshed = refreshed && (is_same || adopt(workspace, file, name, &fresh, error));
    if (refreshed)
        file->state = state;
    content_free(&fresh, file->format);
    return refreshed;
}

TrackedFile *workspace_read(Workspace *workspace, const char *name, const FileFormat *format,
                            Error *error) {
    TrackedFile *file = find_file(workspace, name, format, error);
    return file && workspace_refresh(workspace, file, name, error) ? file : NULL;
}

TrackedFile *workspace_edit(Workspace *workspace, const char *name, const FileFormat *format,
                            Error *error) {
    TrackedFile *file = find_file(workspace, name, format, error);
    if (!file)
        return NULL;
    int folder = -1;
    bool is_locked =
        file->replacement.path ||
        (locks_take(&workspace->locks, file->path.bytes, &workspace->host, &folder, error) &&
         replacement_prepare(&file->replacement, file->path.bytes, folder, error));
    return is_locked && workspace_refresh(workspace, file, name, error) ? file : NULL;
}

bool workspace_lock(Workspace *workspace, const char *name, Error *error) {
    Buffer path = {0};
    int folder = -1;
    bool is_locked = path_resolve(&path, name, error) &&
                     locks_take(&workspace->locks, path.bytes, &workspace->host, &folder, error);
    buffer_free(&path);
    return is_locked;
}

void workspace_free(Workspace *workspace) {
    for (size_t i = 0; i < workspace->files.count; i++)
        file_free(workspace->files.items[i]);
    free(workspace->files.items);
    free(workspace->journal.items);
    free(workspace->savepoints.items);
}
