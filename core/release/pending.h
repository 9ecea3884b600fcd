/*
 * The release that is under way. Its plan lies in git's folder, as JSON, from before the first
 * write until the last tag, so that a second run can finish it. A lock on that folder keeps others
 * out.
 */
#ifndef CORE_RELEASE_PENDING_H
#define CORE_RELEASE_PENDING_H

#include "core/release/strings.h"
#include "core/system/system.h"

/* The fields are those of ReleasePlan. All zeros is none. */
typedef struct {
    const char *target;
    const char *bump;
    const char *message;
    const char *internal;
    const char *semver;
    const char *published;
    const char *internal_tag;
    const char *semver_tag;
    const char *commit; /* HEAD, when the release began */
    const char *staged; /* each FileChange.staged of its files, with a comma after it */
    Strings files;
} PendingRelease;

/* Leaves `pending` empty if `json` is absent or broken. The caller frees its files. */
void pending_parse(PendingRelease *pending, Arena *arena, const char *json);

/* All zeros is one that is not held. */
typedef struct {
    Buffer path;
    FolderLock *lock;
} ReleaseLock;

/* It does not wait for another release. Free it even if this fails. */
bool release_lock(ReleaseLock *lock, Error *error);
void release_unlock(ReleaseLock *lock);

/* NULL says that the release is done. */
bool pending_write(const ReleaseLock *lock, const PendingRelease *pending, Error *error);

#endif
