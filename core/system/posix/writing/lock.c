#include "core/system/posix/writing/lock.h"

#include "core/system/posix/failure.h"
#include "core/system/system.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

/* Running out of descriptors is no fault of the folder. */
static bool fail_to_open(const char *path, Error *error) {
    return FAIL_ERRNO(error, errno == EMFILE || errno == ENFILE ? ERROR_WRITE : ERROR_INPUT,
                      "cannot open the folder of %s", path);
}

static bool open_folder(FolderLock *lock, const char *folder, const char *path, Error *error) {
    lock->folder = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock->folder < 0)
        return fail_to_open(path, error);
    struct stat status;
    if (fstat(lock->folder, &status) != 0)
        return fail_to_open(path, error);
    lock->device = status.st_dev;
    lock->number = status.st_ino;
    return true;
}

FolderLock *lock_open(const char *path, Error *error) {
    FolderLock *lock = malloc(sizeof *lock);
    if (!lock) {
        fail_memory(error);
        return NULL;
    }
    *lock = (FolderLock){.folder = -1};
    Buffer folder = {0};
    bool opened = path_join(&folder, path_folder(text_of(path)), TEXT("."), error);
    if (opened)
        opened = open_folder(lock, folder.bytes, path, error);
    buffer_free(&folder);
    if (opened)
        return lock;
    lock_close(lock);
    return NULL;
}

/* flock is beyond POSIX, but fcntl's locks are shared by all threads, and take no folder. */
bool lock_try(FolderLock *lock, const char *path, bool *is_taken, Error *error) {
    *is_taken = flock(lock->folder, LOCK_EX | LOCK_NB) == 0;
    if (*is_taken)
        lock->holder = getpid();
    else if (errno != EWOULDBLOCK && errno != EINTR)
        return FAIL_ERRNO(error, ERROR_INPUT, "cannot lock the folder of %s", path);
    return true;
}

bool lock_is_same(const FolderLock *a, const FolderLock *b) {
    return a->device == b->device && a->number == b->number;
}

bool lock_check(const FolderLock *lock, const char *path, Error *error) {
    if (!lock_is_ours(lock))
        return FAIL(error, ERROR_INPUT,
                    "%s is locked by the process that this one was forked from; roll back", path);
    FolderLock *now = lock_open(path, error);
    if (!now)
        return false;
    bool is_same = lock_is_same(lock, now);
    lock_close(now);
    return is_same || fail_replaced_folder(path, error);
}

void lock_close(FolderLock *lock) {
    /* Closing alone would leave the lock with any child that the host has forked. */
    if (lock_is_ours(lock))
        flock(lock->folder, LOCK_UN);
    if (lock->folder >= 0)
        close(lock->folder);
    free(lock);
}
