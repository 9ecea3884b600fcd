/*
 * Locking a folder, and replacing a file in it.
 *
 * Windows cannot lock a folder, a lock file would show in `git status`, and a mutex belongs to one
 * thread. So the lock is a pipe that is named after the folder: only one can exist on the machine,
 * whoever asks, and it ends with its process. Nothing passes through it.
 */
#include "core/system/windows/internal.h"

#include <inttypes.h>

enum {
    KEPT_ATTRIBUTES = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_ENCRYPTED |
                      FILE_ATTRIBUTE_NOT_CONTENT_INDEXED
};

struct FolderLock {
    HANDLE folder; /* while it is open, no other gets its number */
    DWORD volume;
    uint64_t number;
    HANDLE pipe; /* NULL until it is taken */
};

static bool open_folder(FolderLock *lock, const char *folder, const char *path, Error *error) {
    BY_HANDLE_FILE_INFORMATION status;
    DWORD code = handle_open(folder, FILE_READ_ATTRIBUTES, &lock->folder);
    if (!code)
        code = code_of(GetFileInformationByHandle(lock->folder, &status));
    if (!code && !(status.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY))
        code = ERROR_DIRECTORY;
    if (code)
        return FAIL_CODE(code, error, ERROR_INPUT, "cannot open the folder of %s", path);
    lock->volume = status.dwVolumeSerialNumber;
    lock->number = joined_halves(status.nFileIndexHigh, status.nFileIndexLow);
    return true;
}

FolderLock *lock_open(const char *path, Error *error) {
    FolderLock *lock = calloc(1, sizeof *lock);
    Buffer folder = {0};
    bool opened = lock || fail_memory(error);
    if (opened)
        opened = path_join(&folder, path_folder(text_of(path)), TEXT("."), error);
    if (opened)
        opened = open_folder(lock, folder.bytes, path, error);
    buffer_free(&folder);
    if (lock && !opened)
        lock_close(lock);
    return opened ? lock : NULL;
}

static DWORD create_pipe(FolderLock *lock) {
    Buffer name = {0};
    Buffer wide = {0};
    buffer_format(&name, "\\\\.\\pipe\\sqlite-versions-lock-%lx-%" PRIx64, lock->volume,
                  lock->number);
    DWORD code = name.failed ? ERROR_NOT_ENOUGH_MEMORY : wide_add_text(&wide, buffer_text(&name));
    if (!code)
        code = handle_take(CreateNamedPipeW(wide_string(&wide),
                                            PIPE_ACCESS_INBOUND | FILE_FLAG_FIRST_PIPE_INSTANCE,
                                            PIPE_REJECT_REMOTE_CLIENTS, 1, 0, 0, 0, NULL),
                           &lock->pipe);
    buffer_free(&name);
    buffer_free(&wide);
    return code;
}

bool lock_try(FolderLock *lock, const char *path, bool *is_taken, Error *error) {
    DWORD code = lock->pipe ? 0 : create_pipe(lock);
    *is_taken = code == 0;
    return *is_taken || code == ERROR_ACCESS_DENIED || code == ERROR_PIPE_BUSY ||
           FAIL_CODE(code, error, ERROR_INPUT, "cannot lock the folder of %s", path);
}

bool lock_is_same(const FolderLock *a, const FolderLock *b) {
    return a->volume == b->volume && a->number == b->number;
}

/* With no fork, the process that took it is the one that holds it. */
bool lock_is_ours(const FolderLock *lock) {
    return lock->pipe != NULL;
}

/* A process may have millions of handles. */
bool lock_give_way(FolderLock *lock) {
    (void)lock;
    return false;
}

void lock_close(FolderLock *lock) {
    handle_close(&lock->pipe);
    handle_close(&lock->folder);
    free(lock);
}

struct Replacement {
    const char *path;
    Buffer file; /* wide, as are the two temporary files */
    Buffer new_file;
    Buffer old_file;
    bool had_file;
    DWORD attributes;
    bool is_installed;
    BY_HANDLE_FILE_INFORMATION written;
};

static void remove_file(const Buffer *path) {
    int64_t deadline = 0;
    while (should_retry(code_of(DeleteFileW(wide_string(path))), &deadline))
        continue;
}

/* If this fails, creating a file of that name fails later and says why. */
static void remove_temporaries(const Replacement *replacement) {
    remove_file(&replacement->new_file);
    remove_file(&replacement->old_file);
}

/* ReplaceFile would keep more of the old file, but leaves a moment in which there is none. */
static DWORD move_into_place(const Replacement *replacement, const Buffer *temporary) {
    int64_t deadline = 0;
    DWORD code = 0;
    do
        code = code_of(MoveFileExW(wide_string(temporary), wide_string(&replacement->file),
                                   MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH));
    while (should_retry(code, &deadline));
    return code;
}

static DWORD name_temporary(Buffer *wide, Text path, const char *age) {
    Buffer name = {0};
    buffer_add(&name, path_folder(path));
    buffer_format(&name, ".%s.versions-%s", path_name(path).bytes, age);
    DWORD code = name.failed ? ERROR_NOT_ENOUGH_MEMORY : wide_add_path(wide, name.bytes);
    buffer_free(&name);
    return code;
}

/* After a colon comes the name of a stream inside a file, which cannot be moved into place. */
static DWORD name_files(Replacement *replacement, const char *path) {
    if (text_has(path_name(text_of(path)), ':'))
        return ERROR_INVALID_NAME;
    replacement->path = path;
    DWORD code = wide_add_path(&replacement->file, path);
    if (!code)
        code = name_temporary(&replacement->new_file, text_of(path), "new");
    if (!code)
        code = name_temporary(&replacement->old_file, text_of(path), "old");
    return code;
}

Replacement *replacement_new(const char *path, const FolderLock *lock, Error *error) {
    (void)lock;
    Replacement *replacement = calloc(1, sizeof *replacement);
    DWORD code = replacement ? name_files(replacement, path) : ERROR_NOT_ENOUGH_MEMORY;
    if (code) {
        replacement_free(replacement);
        error_set_code(code, error, ERROR_WRITE, "cannot write %s", path);
        return NULL;
    }
    remove_temporaries(replacement);
    return replacement;
}

/* No one else can open it until it has the old file's permissions, and is whole. */
static DWORD create(const Replacement *replacement, const Buffer *path, Text bytes) {
    HANDLE file = NULL;
    DWORD code = handle_take(CreateFileW(wide_string(path), GENERIC_WRITE, 0, NULL, CREATE_NEW,
                                         replacement->attributes, NULL),
                             &file);
    if (!code && replacement->had_file)
        code = permissions_copy(wide_string(&replacement->file), wide_string(path));
    if (!code)
        code = handle_write(file, bytes);
    if (!code)
        code = code_of(FlushFileBuffers(file));
    handle_close(&file);
    return code;
}

static DWORD look_at(const Buffer *path, DWORD access, BY_HANDLE_FILE_INFORMATION *status) {
    HANDLE file = NULL;
    DWORD code = handle_open_wide(wide_string(path), access | FILE_READ_ATTRIBUTES, &file);
    if (!code)
        code = code_of(GetFileInformationByHandle(file, status));
    handle_close(&file);
    return code;
}

/* The move would ask only for the right to delete it. */
static DWORD look_at_old_file(Replacement *replacement) {
    BY_HANDLE_FILE_INFORMATION old = {0};
    DWORD code = look_at(&replacement->file, FILE_WRITE_DATA, &old);
    replacement->had_file = code == 0;
    replacement->attributes = (old.dwFileAttributes & KEPT_ATTRIBUTES) | FILE_ATTRIBUTE_ARCHIVE;
    if (old.dwFileAttributes & FILE_ATTRIBUTE_READONLY)
        return ERROR_ACCESS_DENIED;
    return code == ERROR_FILE_NOT_FOUND ? 0 : code;
}

/* A copy, since a hard link could not be removed while some program has the file open. */
bool replacement_stage(Replacement *replacement, Text old_bytes, Text new_bytes, Error *error) {
    DWORD code = look_at_old_file(replacement);
    if (!code)
        code = create(replacement, &replacement->new_file, new_bytes);
    if (!code)
        code = look_at(&replacement->new_file, 0, &replacement->written);
    if (!code && replacement->had_file)
        code = create(replacement, &replacement->old_file, old_bytes);
    return !code || FAIL_CODE(code, error, ERROR_WRITE, "cannot write %s", replacement->path);
}

bool replacement_install(Replacement *replacement, Error *error) {
    DWORD code = move_into_place(replacement, &replacement->new_file);
    replacement->is_installed = code == 0;
    return !code ||
           FAIL_CODE(code, error, ERROR_WRITE, "cannot replace %s%s", replacement->path,
                     code == ERROR_ACCESS_DENIED ? ", which another program may have open" : "");
}

/* While SQLite retries a busy COMMIT, someone may edit the installed file. That edit must stay. */
static bool is_as_written(const Replacement *replacement) {
    const BY_HANDLE_FILE_INFORMATION *written = &replacement->written;
    BY_HANDLE_FILE_INFORMATION now;
    if (look_at(&replacement->file, 0, &now) != 0)
        return false;
    /* Not its number, which on FAT changes with its name. */
    return now.nFileSizeLow == written->nFileSizeLow &&
           CompareFileTime(&now.ftLastWriteTime, &written->ftLastWriteTime) == 0;
}

/* Nothing here needs space or memory, and a rollback has no way to report a failure. */
void replacement_abandon(Replacement *replacement) {
    if (replacement->is_installed && is_as_written(replacement)) {
        if (replacement->had_file)
            move_into_place(replacement, &replacement->old_file);
        else
            remove_file(&replacement->file);
    }
    replacement->is_installed = false;
    remove_temporaries(replacement);
}

void replacement_free(Replacement *replacement) {
    if (!replacement)
        return;
    if (replacement->is_installed)
        remove_temporaries(replacement);
    buffer_free(&replacement->file);
    buffer_free(&replacement->new_file);
    buffer_free(&replacement->old_file);
    free(replacement);
}
