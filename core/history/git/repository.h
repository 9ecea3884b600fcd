/* Whether a folder is in a git repository, and of what kind. */
#ifndef CORE_HISTORY_GIT_REPOSITORY_H
#define CORE_HISTORY_GIT_REPOSITORY_H

#include "core/base/host.h"

typedef struct {
    bool exists;
    bool is_shallow;
    bool is_bare;
} Repository;

/* `path` is NULL for the working directory. Finding no repository there is no error. */
bool repository_inspect(Repository *repository, const char *path, const Host *host, Error *error);

#endif
