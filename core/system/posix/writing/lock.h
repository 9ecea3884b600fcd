/* What a lock is here: an open folder, in which replacement.c also works. */
#ifndef CORE_SYSTEM_POSIX_WRITING_LOCK_H
#define CORE_SYSTEM_POSIX_WRITING_LOCK_H

#include "core/system/system.h"

#include <sys/types.h>
#include <unistd.h>

struct FolderLock {
    int folder; /* a descriptor */
    dev_t device;
    ino_t number;
    pid_t holder; /* 0 until it is taken */
};

/* A forked child shares the lock with its parent, and must leave it and the files alone. */
static inline bool lock_is_ours(const FolderLock *lock) {
    return lock->holder == getpid();
}

#endif
