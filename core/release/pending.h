/*
 * The release that is under way. Its plan lies in git's folder for the work tree, as JSON, from
 * before the first write until the last tag, so that a second run can finish it. After a NUL comes
 * what abort.c saves to take it back. A lock on git's folder keeps others out.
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
    const char *branch;
    const char *folder; /* empty at the top; absent in a plan of version 0.2.0 */
    const char *staged; /* each FileChange.staged of its files, with a comma after it */
    Strings files;
} PendingRelease;

/* Leaves `pending` empty if `json` is absent or broken. The caller frees its files. */
void pending_parse(PendingRelease *pending, Arena *arena, const char *json);

/*
 * The commit that the release made, if `tip` contains it. It is known by its message and its files,
 * since a kill may follow it at once, and a rebase gives it another id.
 */
bool pending_find_commit(const char **commit, const PendingRelease *pending, Arena *arena,
                         const char *tip, const Host *host, Error *error);

static inline const char *pending_last_tag(const PendingRelease *pending) {
    return either(pending->semver_tag, pending->internal_tag);
}

/* All zeros is one that is not held. */
typedef struct {
    Buffer path;
    FolderLock *lock;
    FolderLock *shared; /* in a linked work tree, that of the main one: they share their tags */
} ReleaseLock;

/* It does not wait for another release. Free it even if this fails. */
bool release_lock(ReleaseLock *lock, Error *error);
void release_unlock(ReleaseLock *lock);

/* NULL says that the release is done. */
bool pending_write(const ReleaseLock *lock, const PendingRelease *pending, Text saved,
                   Error *error);

#endif
