/* The commits that HEAD and some other commits contain, in two runs of git. */
#ifndef CORE_HISTORY_GIT_COMMITS_H
#define CORE_HISTORY_GIT_COMMITS_H

#include "core/base/array.h"
#include "core/base/hash.h"
#include "core/base/host.h"

/* Text is as git has it, so maybe not UTF-8; times are seconds since 1970. */
typedef struct {
    Text id;
    Text parents; /* their ids, with spaces between */
    Text authored_at;
    Text committed_at;
    Text author;
    Text subject;
} Commit;

typedef enum { COMMITS_IDS_ONLY, COMMITS_IN_FULL } CommitDetail;

/* All zeros is none. */
typedef struct {
    ARRAY(Commit) list; /* the newest first */
    HashIndex by_id;
    Buffer head;    /* its id and a line ending; empty on a branch that has no commit yet */
    Buffer listing; /* the commits point into this */
} Commits;

/* `tips` has an id on each line, after a `^` to leave its history out. `repository` is NULL for the
 * working directory's. */
bool commits_list(Commits *commits, const char *repository, Text tips, CommitDetail detail,
                  const Host *host, Error *error);
void commits_free(Commits *commits);

/* Its last step, which reads `listing`. */
bool commits_parse(Commits *commits, CommitDetail detail, const Host *host, Error *error);

/* The place of a commit in the list, or NOT_FOUND. */
size_t commits_find(const Commits *commits, Text id);

#endif
