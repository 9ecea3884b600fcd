/*
 * Windows cannot lock a folder, a lock file would show in `git status`, and a mutex belongs to one
 * thread. So the lock is a pipe that is named after the folder: only one can exist on the machine,
 * whoever asks, and it ends with its process. Nothing passes through it.
 */
#include "core/system/system.h"

#include "core/system/windows/reading/handle.h"

#include <inttypes.h>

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
bool lock_check(const FolderLock *lock, const char *path, Error *error) {
    FolderLock *now = lock_open(path, error);
    if (!now)
        return false;
    bool is_same = lock_is_same(lock, now);
    lock_close(now);
    return is_same || fail_replaced_folder(path, error);
}

void lock_close(FolderLock *lock) {
    handle_close(&lock->pipe);
    handle_close(&lock->folder);
    free(lock);
}
