#include "core/files/workspace/locks.h"

#include "core/system/system.h"

/* Short, so that a writer who comes straight back cannot starve the others. */
enum { PAUSE_MICROSECONDS = 500 };

static bool wait_for(FolderLock *lock, const char *path, const Host *host, Error *error) {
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
        clock_sleep(PAUSE_MICROSECONDS);
    }
}

static const FolderLock *find_held(const Locks *locks, const FolderLock *wanted) {
    for (size_t i = 0; i < locks->count; i++)
        if (lock_is_same(locks->items[i], wanted))
            return locks->items[i];
    return NULL;
}

const FolderLock *locks_take(Locks *locks, const char *path, const Host *host, Error *error) {
    if (!ARRAY_RESERVE(locks)) {
        fail_memory(error);
        return NULL;
    }
    FolderLock *lock = lock_open(path, error);
    if (!lock)
        return NULL;
    const FolderLock *held = find_held(locks, lock);
    if (held) {
        lock_close(lock);
        return held;
    }
    if (!wait_for(lock, path, host, error)) {
        lock_close(lock);
        return NULL;
    }
    locks->items[locks->count++] = lock;
    return lock;
}

void locks_release(Locks *locks) {
    for (size_t i = 0; i < locks->count; i++)
        lock_close(locks->items[i]);
    free(locks->items);
    *locks = (Locks){0};
}
