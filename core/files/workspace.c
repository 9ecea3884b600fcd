/*
 * Keeping parsed files up to date with the disk, and the transaction that changes them. A change
 * goes to the file's model and the journal. A sync writes each changed file beside the old one and
 * renames it into place, and the old one is kept until the commit, for a rollback to restore.
 */
#include "core/files/workspace.h"
#include "core/base/hash.h"
#include "core/system/system.h"

enum { KEPT_FILES = 32 };

/* The first folders are the project's own, where all its writers meet, so those stay locked. */
enum { FIRM_LOCKS = 32 };

/* Short, so that a writer who comes straight back cannot starve the others. */
enum { LOCK_PAUSE_MICROSECONDS = 500 };

typedef struct {
    Buffer bytes;
    void *model;
} Content;

struct TrackedFile {
    Workspace *workspace;
    const FileFormat *format;
    Buffer path; /* resolved */
    FileState state;
    Content content;
    uint64_t last_use;

    /* In the present transaction: */
    bool was_read;
    bool is_locked_for_reading; /* its folder is locked, or cannot be */
    const FolderLock *lock;     /* NULL if it is not */
    Buffer edited_as;           /* absolute, and not resolved */
    size_t changes;
    bool needs_undo;
    Replacement *replacement;
    Content staged;
    bool is_installed;
};

struct Workspace {
    const Host *host;
    ARRAY(TrackedFile *) files;
    HashIndex by_path;
    uint64_t use_count;

    /* Of the present transaction: */
    bool notes_reads;
    bool is_writing;
    bool has_unlocked_reads;     /* from before it was writing */
    const TrackedFile *outdated; /* one that it has read, and that has changed since */
    ARRAY(FolderLock *) locks;
    ARRAY(FolderLock *) loose_locks; /* those that have given way */
    ARRAY(TrackedFile *) journal;    /* one entry for each change */
    ARRAY(size_t) savepoints;        /* the journal's length when each began */
};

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

static void content_free(Content *content, const FileFormat *format) {
    if (content->model)
        format->unref(content->model);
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
    *file = (TrackedFile){.workspace = workspace, .format = format, .path = *path};
    *path = (Buffer){0};
    workspace->files.items[workspace->files.count++] = file;
    return file;
}

static TrackedFile *find_file(Workspace *workspace, const char *name, const FileFormat *format,
                              Error *error) {
    Buffer path = {0};
    bool is_resolved = path_resolve(&path, name, error);
    TrackedFile *file = is_resolved ? track(workspace, &path, format) : NULL;
    buffer_free(&path);
    if (file)
        file->last_use = ++workspace->use_count;
    else if (is_resolved)
        fail_memory(error);
    return file;
}

/* Makes `fresh` the file's content, and leaves the old content in it. */
static bool replace_content(TrackedFile *file, const char *name, Content *fresh, Error *error) {
    if (file->changes > 0)
        return FAIL(error, ERROR_INPUT,
                    "%s was changed from outside during this transaction, and is left as it is; "
                    "roll back and try again",
                    name);
    if (file->was_read)
        file->workspace->outdated = file;
    fresh->model =
        file->format->parse(name, buffer_text(&fresh->bytes), file->workspace->host, error);
    if (!fresh->model)
        return false;
    Content old = file->content;
    file->content = *fresh;
    *fresh = old;
    return true;
}

static bool read_again(TrackedFile *file, const char *name, Content *fresh, Error *error) {
    FileState state;
    if (!disk_read(file->path.bytes, name, &fresh->bytes, &state, error))
        return false;
    bool is_same = file->content.model && state.exists == file->state.exists &&
                   text_equal(buffer_text(&fresh->bytes), tracked_bytes(file));
    if (!is_same && !replace_content(file, name, fresh, error))
        return false;
    file->state = state;
    return true;
}

/* Reads the file again if it has changed. That is an error while it has changes of ours. */
static bool refresh(TrackedFile *file, const char *name, Error *error) {
    if (file->is_installed || disk_is_unchanged(file->path.bytes, &file->state))
        return true;
    Content fresh = {0};
    bool refreshed = read_again(file, name, &fresh, error);
    content_free(&fresh, file->format);
    return refreshed;
}

static bool wait_for_lock(FolderLock *lock, const char *path, const Host *host, Error *error) {
    int64_t start = clock_milliseconds();
    int timeout = 0;
    for (;;) {
        bool is_taken = false;
        if (!lock_try(lock, path, &is_taken, error))
            return false;
        if (is_taken)
            return true;
        if (!host_allows(host, error))
            return false;
        if (timeout == 0)
            timeout = host->lock_timeout(host->context);
        if (clock_milliseconds() - start >= timeout)
            return FAIL(
                error, ERROR_BUSY,
                "%s is locked by another writer; gave up after %d ms (see PRAGMA busy_timeout)",
                path, timeout);
        clock_sleep(LOCK_PAUSE_MICROSECONDS);
    }
}

/* Locks the file's folder, unless the transaction holds it already. */
static bool lock_folder(TrackedFile *file, Error *error) {
    Workspace *workspace = file->workspace;
    if (file->lock)
        return true;
    if (!ARRAY_RESERVE(&workspace->locks) ||
        (workspace->locks.count >= FIRM_LOCKS && !ARRAY_RESERVE(&workspace->loose_locks)))
        return fail_memory(error);
    FolderLock *lock = lock_open(file->path.bytes, error);
    if (!lock)
        return false;
    for (size_t i = 0; !file->lock && i < workspace->locks.count; i++)
        if (lock_is_same(workspace->locks.items[i], lock))
            file->lock = workspace->locks.items[i];
    if (file->lock || !wait_for_lock(lock, file->path.bytes, workspace->host, error))
        lock_close(lock);
    else if (workspace->locks.count >= FIRM_LOCKS && lock_give_way(lock))
        file->lock = workspace->loose_locks.items[workspace->loose_locks.count++] = lock;
    else
        file->lock = workspace->locks.items[workspace->locks.count++] = lock;
    return file->lock != NULL;
}

/* Keeps other writers from a file that we read. None can write where no lock can be taken. */
static bool lock_for_reading(TrackedFile *file, Error *error) {
    if (file->is_locked_for_reading)
        return true;
    if (!lock_folder(file, error) && error_kind(error) != ERROR_INPUT)
        return false;
    error_clear(error);
    file->is_locked_for_reading = true;
    return true;
}

/* What was read before the transaction began to write may have changed before we had its lock. */
static bool lock_earlier_reads(Workspace *workspace, Error *error) {
    for (size_t i = 0; workspace->has_unlocked_reads && i < workspace->files.count; i++) {
        TrackedFile *file = workspace->files.items[i];
        if (!file->was_read)
            continue;
        if (!lock_for_reading(file, error))
            return false;
        if (!refresh(file, file->path.bytes, error))
            return false;
    }
    workspace->has_unlocked_reads = false;
    return true;
}

static bool read_file(TrackedFile *file, const char *name, Error *error) {
    Workspace *workspace = file->workspace;
    if (workspace->is_writing && !lock_for_reading(file, error))
        return false;
    if (!refresh(file, name, error))
        return false;
    file->was_read = workspace->notes_reads;
    workspace->has_unlocked_reads |= file->was_read && !file->is_locked_for_reading;
    return true;
}

TrackedFile *workspace_read(Workspace *workspace, const char *name, const FileFormat *format,
                            Error *error) {
    TrackedFile *file = find_file(workspace, name, format, error);
    if (!file || !read_file(file, name, error))
        return NULL;
    return file;
}

/* A write would make the file that a broken link names. With none to come, it is a mistake. */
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

static bool prepare_replacement(TrackedFile *file, const char *name, Error *error) {
    if (file->replacement)
        return true;
    if (!lock_folder(file, error))
        return false;
    buffer_free(&file->edited_as);
    if (!path_make_absolute(&file->edited_as, name, error))
        return false;
    file->replacement = replacement_new(file->path.bytes, file->lock, error);
    return file->replacement != NULL;
}

TrackedFile *workspace_edit(Workspace *workspace, const char *name, const FileFormat *format,
                            Error *error) {
    TrackedFile *file = find_file(workspace, name, format, error);
    if (!file || !lock_earlier_reads(workspace, error))
        return NULL;
    if (!prepare_replacement(file, name, error))
        return NULL;
    if (!read_file(file, name, error))
        return NULL;
    if (!workspace->outdated)
        return file;
    error_set(error, ERROR_BUSY,
              "%s has changed since this transaction read it; roll back and try again",
              workspace->outdated->path.bytes);
    return NULL;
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
    free(workspace->locks.items);
    free(workspace->loose_locks.items);
    free(workspace->journal.items);
    free(workspace->savepoints.items);
    free(workspace);
}

void transaction_begin_reading(Workspace *workspace) {
    workspace->notes_reads = true;
}

void transaction_begin_writing(Workspace *workspace) {
    workspace->notes_reads = true;
    workspace->is_writing = true;
}

/* A synced transaction can go on, when the host's own commit was busy. */
static void unstage(TrackedFile *file) {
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
    unstage(file);
    file->changes++;
    return true;
}

bool transaction_has_changes(const Workspace *workspace) {
    return workspace->journal.count > 0;
}

const char *workspace_next_changed(const Workspace *workspace, size_t *position) {
    while (*position < workspace->files.count) {
        const TrackedFile *file = workspace->files.items[(*position)++];
        if (file->changes > 0)
            return file->path.bytes;
    }
    return NULL;
}

bool workspace_preview_changed(const Workspace *workspace, size_t position, Text *old,
                               Buffer *fresh, Error *error) {
    const TrackedFile *file = workspace->files.items[position - 1];
    *old = file->state.exists ? tracked_bytes(file) : NO_TEXT;
    void *model = file->format->rewrite(file->content.model, file->path.bytes, tracked_bytes(file),
                                        fresh, error);
    if (model)
        file->format->unref(model);
    return model != NULL;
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

size_t transaction_change_count(const Workspace *workspace) {
    return workspace->journal.count;
}

void transaction_undo(Workspace *workspace, size_t kept) {
    while (workspace->journal.count > kept) {
        TrackedFile *file = workspace->journal.items[--workspace->journal.count];
        file->changes--;
        file->needs_undo = true;
    }
    for (size_t i = 0; i < workspace->files.count; i++) {
        TrackedFile *file = workspace->files.items[i];
        if (!file->needs_undo)
            continue;
        unstage(file);
        file->format->undo(file->content.model, file->changes);
        file->needs_undo = false;
    }
}

void transaction_roll_back_to(Workspace *workspace, int savepoint) {
    if (savepoint >= 0 && (size_t)savepoint >= workspace->savepoints.count)
        return;
    size_t kept = savepoint >= 0 ? workspace->savepoints.items[savepoint] : 0;
    transaction_release(workspace, savepoint + 1);
    transaction_undo(workspace, kept);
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

/* A replaced folder or a moved link would leave the change where no one looks. */
static bool check_location(TrackedFile *file, Error *error) {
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

static bool stage(TrackedFile *file, Error *error) {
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
static bool check_untouched(TrackedFile *file, Error *error) {
    file->state.is_settled = false;
    return refresh(file, file->path.bytes, error);
}

static bool install(TrackedFile *file, Error *error) {
    file->is_installed = replacement_install(file->replacement, error);
    return file->is_installed;
}

typedef bool Step(TrackedFile *file, Error *error);

static bool for_each_unsynced(Workspace *workspace, Step *step, Error *error) {
    for (size_t i = 0; i < workspace->files.count; i++) {
        TrackedFile *file = workspace->files.items[i];
        if (file->changes > 0 && !file->is_installed && !step(file, error))
            return false;
    }
    return true;
}

bool transaction_sync(Workspace *workspace, Error *error) {
    /* The location is checked before we write there, and again after the slow step. */
    static Step *const steps[] = {check_location, stage, check_location, check_untouched, install};
    bool is_synced = true;
    for (size_t i = 0; is_synced && i < COUNT_OF(steps); i++)
        is_synced = for_each_unsynced(workspace, steps[i], error);
    for (size_t i = 0; !is_synced && i < workspace->files.count; i++)
        unstage(workspace->files.items[i]);
    return is_synced;
}

static void reset_file(TrackedFile *file) {
    replacement_free(file->replacement);
    buffer_free(&file->edited_as);
    *file = (TrackedFile){.workspace = file->workspace,
                          .format = file->format,
                          .path = file->path,
                          .state = file->state,
                          .content = file->content,
                          .last_use = file->last_use};
}

static void end(Workspace *workspace) {
    for (size_t i = 0; i < workspace->files.count; i++)
        reset_file(workspace->files.items[i]);
    workspace->notes_reads = false;
    workspace->is_writing = false;
    workspace->has_unlocked_reads = false;
    workspace->outdated = NULL;
    workspace->journal.count = 0;
    workspace->savepoints.count = 0;
    while (workspace->locks.count > 0)
        lock_close(workspace->locks.items[--workspace->locks.count]);
    while (workspace->loose_locks.count > 0)
        lock_close(workspace->loose_locks.items[--workspace->loose_locks.count]);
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
