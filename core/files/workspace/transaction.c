#include "core/files/workspace.h"

#include "core/files/workspace/state.h"
#include "core/system/system.h"

typedef bool Step(Workspace *workspace, TrackedFile *file, Error *error);

void transaction_begin_reading(Workspace *workspace) {
    workspace->notes_reads = true;
}

void transaction_begin_writing(Workspace *workspace) {
    workspace->notes_reads = true;
    workspace->is_writing = true;
}

/* A synced transaction can go on, when the host's own commit was busy. */
static void unsync(TrackedFile *file) {
    if (!file->staged.model)
        return;
    replacement_abandon(file->replacement);
    file->is_installed = false;
    content_free(&file->staged, file->format);
}

bool transaction_add_change(Workspace *workspace, TrackedFile *file, Error *error) {
    if (!ARRAY_PUSH(&workspace->journal, file)) {
        file->format->undo(file->content.model, file->changes);
        return fail_memory(error);
    }
    unsync(file);
    file->changes++;
    return true;
}

bool transaction_has_changes(const Workspace *workspace) {
    return workspace->journal.count > 0;
}

/* Savepoints from before the first table joined were never announced. Nothing had changed then. */
bool transaction_save(Workspace *workspace, int savepoint) {
    while (workspace->savepoints.count <= (size_t)savepoint)
        if (!ARRAY_PUSH(&workspace->savepoints, workspace->journal.count))
            return false;
    return true;
}

void transaction_release(Workspace *workspace, int savepoint) {
    size_t kept = savepoint > 0 ? (size_t)savepoint : 0;
    if (workspace->savepoints.count > kept)
        workspace->savepoints.count = kept;
}

void transaction_roll_back_to(Workspace *workspace, int savepoint) {
    if (savepoint >= 0 && (size_t)savepoint >= workspace->savepoints.count)
        return;
    size_t kept = savepoint >= 0 ? workspace->savepoints.items[savepoint] : 0;
    transaction_release(workspace, savepoint + 1);

    while (workspace->journal.count > kept) {
        TrackedFile *file = workspace->journal.items[--workspace->journal.count];
        file->changes--;
        file->needs_undo = true;
    }
    for (size_t i = 0; i < workspace->files.count; i++) {
        TrackedFile *file = workspace->files.items[i];
        if (!file->needs_undo)
            continue;
        unsync(file);
        file->format->undo(file->content.model, file->changes);
        file->needs_undo = false;
    }
}

static bool check_lock(const FolderLock *lock, const char *path, Error *error) {
    if (!lock_is_ours(lock))
        return FAIL(error, ERROR_INPUT,
                    "%s is locked by the process that this one was forked from; roll back", path);
    FolderLock *now = lock_open(path, error);
    if (!now)
        return false;
    bool is_same = lock_is_same(lock, now);
    lock_close(now);
    return is_same ||
           FAIL(error, ERROR_INPUT,
                "the folder of %s was replaced during this transaction; roll back and try again",
                path);
}

/* A folder that was replaced, or a link that was moved, would leave the change where no one looks.
 */
static bool check_place(Workspace *workspace, TrackedFile *file, Error *error) {
    (void)workspace;
    Buffer now = {0};
    bool is_resolved = path_resolve(&now, file->edited_as.bytes, error);
    bool is_same = text_equal(buffer_text(&now), buffer_text(&file->path));
    buffer_free(&now);
    if (!is_resolved)
        return false;
    if (!is_same)
        return FAIL(error, ERROR_INPUT,
                    "%s came to name another file during this transaction; roll back and try again",
                    file->edited_as.bytes);
    return check_lock(file->lock, file->path.bytes, error);
}

static bool stage(Workspace *workspace, TrackedFile *file, Error *error) {
    (void)workspace;
    Text bytes = buffer_text(&file->content.bytes);
    file->staged.model = file->format->rewrite(file->content.model, file->path.bytes, bytes,
                                               &file->staged.bytes, error);
    if (!file->staged.model) {
        buffer_free(&file->staged.bytes);
        return false;
    }
    if (file->staged.bytes.length > FILE_SIZE_LIMIT)
        return FAIL(error, ERROR_INPUT, "%s would grow past the limit of 256 MiB",
                    file->path.bytes);
    return replacement_stage(file->replacement, bytes, buffer_text(&file->staged.bytes), error);
}

/* Editors and git take no lock, so compare the very bytes, as late as possible. */
static bool check_untouched(Workspace *workspace, TrackedFile *file, Error *error) {
    file->state.is_settled = false;
    return workspace_refresh(workspace, file, file->path.bytes, error);
}

static bool install(Workspace *workspace, TrackedFile *file, Error *error) {
    (void)workspace;
    file->is_installed = replacement_install(file->replacement, error);
    return file->is_installed;
}

static bool for_each_unsynced(Workspace *workspace, Step *step, Error *error) {
    for (size_t i = 0; i < workspace->files.count; i++) {
        TrackedFile *file = workspace->files.items[i];
        if (file->changes > 0 && !file->is_installed && !step(workspace, file, error))
            return false;
    }
    return true;
}

bool transaction_sync(Workspace *workspace, Error *error) {
    /* The place is checked before we write there, and again after the slow step. */
    static Step *const steps[] = {check_place, stage, check_place, check_untouched, install};
    bool is_synced = true;
    for (size_t i = 0; is_synced && i < COUNT_OF(steps); i++)
        is_synced = for_each_unsynced(workspace, steps[i], error);
    for (size_t i = 0; !is_synced && i < workspace->files.count; i++)
        unsync(workspace->files.items[i]);
    return is_synced;
}

static void leave_file(TrackedFile *file) {
    replacement_free(file->replacement);
    buffer_free(&file->edited_as);
    *file = (TrackedFile){.format = file->format,
                          .path = file->path,
                          .state = file->state,
                          .content = file->content,
                          .last_use = file->last_use};
}

static void end(Workspace *workspace) {
    for (size_t i = 0; i < workspace->files.count; i++)
        leave_file(workspace->files.items[i]);
    workspace->notes_reads = false;
    workspace->is_writing = false;
    workspace->has_unguarded_reads = false;
    workspace->outdated = NULL;
    workspace->journal.count = 0;
    workspace->savepoints.count = 0;
    locks_release(&workspace->locks);
}

void transaction_commit(Workspace *workspace) {
    for (size_t i = 0; i < workspace->files.count; i++) {
        TrackedFile *file = workspace->files.items[i];
        if (!file->is_installed)
            continue;
        content_free(&file->content, file->format);
        file->content = file->staged;
        file->state = (FileState){.exists = true};
    }
    end(workspace);
}

void transaction_roll_back(Workspace *workspace) {
    transaction_roll_back_to(workspace, -1);
    end(workspace);
}
