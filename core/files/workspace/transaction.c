#include "core/files/workspace/transaction.h"

typedef bool Step(Workspace *workspace, TrackedFile *file, Error *error);

/* A synced transaction can go on, when the host's own commit was busy. */
static void unsync(TrackedFile *file) {
    if (!file->staged.model)
        return;
    replacement_abandon(&file->replacement);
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

    uint64_t stamp = ++workspace->last_stamp;
    while (workspace->journal.count > kept) {
        TrackedFile *file = workspace->journal.items[--workspace->journal.count];
        file->changes--;
        file->stamp = stamp;
    }
    for (size_t i = 0; i < workspace->files.count; i++) {
        TrackedFile *file = workspace->files.items[i];
        if (file->stamp != stamp)
            continue;
        unsync(file);
        file->format->undo(file->content.model, file->changes);
        file->stamp = ++workspace->last_stamp;
    }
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
    return replacement_stage(&file->replacement, bytes, buffer_text(&file->staged.bytes), error);
}

/* Editors and git take no lock, so compare the very bytes, as late as possible. */
static bool check_untouched(Workspace *workspace, TrackedFile *file, Error *error) {
    file->state.is_settled = false;
    return workspace_refresh(workspace, file, file->path.bytes, error);
}

static bool install(Workspace *workspace, TrackedFile *file, Error *error) {
    (void)workspace;
    return replacement_install(&file->replacement, error);
}

static bool for_each_unsynced(Workspace *workspace, Step *step, Error *error) {
    for (size_t i = 0; i < workspace->files.count; i++) {
        TrackedFile *file = workspace->files.items[i];
        if (file->changes > 0 && !file->replacement.is_installed && !step(workspace, file, error))
            return false;
    }
    return true;
}

bool transaction_sync(Workspace *workspace, Error *error) {
    if (for_each_unsynced(workspace, stage, error) &&
        for_each_unsynced(workspace, check_untouched, error) &&
        for_each_unsynced(workspace, install, error))
        return true;
    for (size_t i = 0; i < workspace->files.count; i++)
        unsync(workspace->files.items[i]);
    return false;
}

void transaction_commit(Workspace *workspace) {
    for (size_t i = 0; i < workspace->files.count; i++) {
        TrackedFile *file = workspace->files.items[i];
        if (file->replacement.is_installed) {
            content_free(&file->content, file->format);
            file->content = file->staged;
            file->staged = (Content){0};
            file->state = (FileState){.exists = true};
            file->stamp = ++workspace->last_stamp;
        }
        file->changes = 0;
        replacement_finish(&file->replacement);
    }
    workspace->journal.count = 0;
    workspace->savepoints.count = 0;
    locks_release(&workspace->locks);
}

void transaction_roll_back(Workspace *workspace) {
    transaction_roll_back_to(workspace, -1);
    transaction_commit(workspace);
}
