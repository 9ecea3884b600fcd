/*
 * The release that is under way. Its plan lies in git's folder from before the first write until
 * the last tag, so that a second run can finish it; and a lock on that folder keeps others out.
 */
#ifndef CORE_RELEASE_PENDING_H
#define CORE_RELEASE_PENDING_H

#include "core/base/host.h"
#include "core/system/system.h"

/* Leaves `plan` empty if there is none. */
bool pending_read(const Host *host, Buffer *plan, Error *error);

/* All zeros is one that is not held. */
typedef struct {
    Buffer path;
    FolderLock *lock;
} Pending;

/* Does not wait for another release. Free it even if this fails. */
bool pending_lock(Pending *pending, Error *error);
void pending_free(Pending *pending);

/* An empty plan says that the release is done. */
bool pending_write(const Pending *pending, Text plan, Error *error);

#endif
