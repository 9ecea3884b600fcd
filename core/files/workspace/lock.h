/*
 * Writers take turns by locking the folder. A lock on the file would not survive its replacement,
 * and a lock file would stay behind after a crash.
 */
#ifndef CORE_FILES_WORKSPACE_LOCK_H
#define CORE_FILES_WORKSPACE_LOCK_H

#include "core/base/array.h"
#include "core/base/host.h"

#include <sys/types.h>

typedef struct {
    int folder; /* a descriptor */
    dev_t device;
    ino_t number;
} FolderLock;

typedef ARRAY(FolderLock) FolderLocks;

/* Locks the folder of the file `path` unless it is held already, and gives its descriptor. */
bool locks_take(FolderLocks *locks, const char *path, const Host *host, int *folder, Error *error);
void locks_release(FolderLocks *locks);

#endif
