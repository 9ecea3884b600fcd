/* Whether a folder is in a git repository, and of what kind. */
#ifndef CORE_HISTORY_GIT_REPOSITORY_H
#define CORE_HISTORY_GIT_REPOSITORY_H

#include "core/base/host.h"

/* All zeros is none. Free it after a failure too. */
typedef struct {
    bool exists;
    bool is_shallow;
    bool is_bare;
    bool is_in_work_tree; /* not in .git either */
    Buffer folder; /* the way from the top of the work tree, such as "src/"; empty at the top */
} Repository;

/* `path` is NULL for the working directory. Finding no repository there is no error. */
bool repository_inspect(Repository *repository, const char *path, const Host *host, Error *error);

static inline void repository_free(Repository *repository) {
    buffer_free(&repository->folder);
}

/* Sets `top` to the top of the work tree if `path` is below that, without running git. */
bool repository_find_top(Buffer *top, const char *path, Error *error);

/* Fails where git would list too few tags, or another repository's, and say nothing. */
bool repository_check_tags(const char *path, const Host *host, Error *error);

/* Whether `path` itself looks like a work tree's top or a bare repository, sound or not. */
bool repository_is_at(const char *path, bool *is_one, Error *error);

/* For such a path. `head` gets the commit's id, and stays empty before the first commit. */
bool repository_read_head(Buffer *head, bool *is_shallow, const char *path, const Host *host,
                          Error *error);

/* A hash that changes with its HEAD, branches, tags, remotes and settings. It runs no git. */
bool repository_fingerprint(uint64_t *hash, const char *path, Error *error);

#endif
