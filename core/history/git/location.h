/*
 * Where a repository keeps its refs, to check what git passes over in silence. It is worked out
 * here because asking would double the runs of git, and holds only once git has accepted the
 * folder.
 */
#ifndef CORE_HISTORY_GIT_LOCATION_H
#define CORE_HISTORY_GIT_LOCATION_H

#include "core/base/host.h"

/* All zeros is none. */
typedef struct {
    Buffer refs;  /* the folder that holds refs/; empty if it was not found */
    Buffer top;   /* of the work tree, if the named folder is below it; else empty */
    Buffer below; /* then the way from there down to it, ending in a slash */
} GitLocation;

/* `repository` is NULL for the working directory. */
bool git_locate(GitLocation *location, const char *repository, Error *error);
void git_location_free(GitLocation *location);

/* Git takes a folder of tags that it cannot read for an empty one. */
bool git_require_readable_tags(const GitLocation *location, const Host *host, Error *error);

/* In a submodule that is not initialised, git answers for the repository around it. */
bool git_is_absent_submodule(const GitLocation *location, const Host *host, bool *is_absent,
                             Error *error);

#endif
