/* The folders that a transaction has locked, and waiting for one more. */
#ifndef CORE_FILES_WORKSPACE_LOCKS_H
#define CORE_FILES_WORKSPACE_LOCKS_H

#include "core/base/array.h"
#include "core/base/host.h"
#include "core/system/system.h"

typedef ARRAY(FolderLock *) Locks;

/* Locks the folder of the file `path`, unless it is held already. NULL for an error. */
const FolderLock *locks_take(Locks *locks, const char *path, const Host *host, Error *error);
void locks_release(Locks *locks);

#endif
