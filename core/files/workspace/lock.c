#include "core/files/workspace/lock.h"

#include "core/files/path.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static int64_t milliseconds_now(void) {
    struct timespec now;
    return clock_gettime(CLOCK_MONOTONIC, &now) == 0
               ? (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000
               : INT64_MAX / 2;
}

/* flock, the one call beyond POSIX: fcntl locks are shared by all threads, and take no folder. */
static bool wait_for_lock(int folder, const char *path, const Host *host, Error *error) {
    int64_t start = milliseconds_now();
    int timeout = 0;
    while (flock(folder, LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK && errno != EINTR)
            return FAIL_ERRNO(error, ERROR_INPUT, "cannot lock the folder of %s", path);
        if (!host_allows(host, error))
            return false;
        timeout = timeout > 0 ? timeout : host->lock_timeout(host->context);
        if (milliseconds_now() - start >= timeout)
            return FAIL(
                error, ERROR_BUSY,
                "%s is locked by another writer; gave up after %d ms (see PRAGMA busy_timeout)",
                path, timeout);
        /* Short, so that a writer who comes straight back cannot starve the others. */
        nanosleep(&(struct timespec){.tv_nsec = 500000}, NULL);
    }
    return true;
}

static bool open_folder(const char *path, FolderLock *lock, Error *error) {
    Buffer name = {0};
    struct stat status;
    bool opened = path_join(&name, path_folder(text_of(path)), TEXT("."), error);
    lock->folder = opened ? open(name.bytes, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
    if (lock->folder >= 0 && fstat(lock->folder, &status) == 0)
        *lock = (FolderLock){lock->folder, status.st_dev, status.st_ino};
    else if (opened)
        opened = FAIL_ERRNO(error, ERROR_INPUT, "cannot open the folder of %s", path);
    buffer_free(&name);
    return opened;
}

static const FolderLock *find_held(const FolderLocks *locks, const FolderLock *wanted) {
    for (size_t i = 0; i < locks->count; i++)
        if (locks->items[i].device == wanted->device && locks->items[i].number == wanted->number)
            return &locks->items[i];
    return NULL;
}

bool locks_take(FolderLocks *locks, const char *path, const Host *host, int *folder, Error *error) {
    FolderLock lock = {0};
    bool opened = open_folder(path, &lock, error);
    const FolderLock *held = opened ? find_held(locks, &lock) : NULL;
    if (opened && !held && (ARRAY_RESERVE(locks) || fail_memory(error)) &&
        wait_for_lock(lock.folder, path, host, error)) {
        locks->items[locks->count++] = lock;
        *folder = lock.folder;
        return true;
    }
    if (lock.folder >= 0)
        close(lock.folder);
    if (held)
        *folder = held->folder;
    return held != NULL;
}

void locks_release(FolderLocks *locks) {
    for (size_t i = 0; i < locks->count; i++) {
        /* Closing alone would leave the lock with any child that the host has forked. */
        flock(locks->items[i].folder, LOCK_UN);
        close(locks->items[i].folder);
    }
    free(locks->items);
    *locks = (FolderLocks){0};
}
