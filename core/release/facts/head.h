/* What stands in the way of a commit in the working directory's repository. */
#ifndef CORE_RELEASE_FACTS_HEAD_H
#define CORE_RELEASE_FACTS_HEAD_H

#include "core/base/host.h"
#include "core/release/facts/facts.h"

enum {
    HEAD_COMMIT,    /* absent before the first commit */
    HEAD_BRANCH,    /* absent if HEAD is detached */
    HEAD_OPERATION, /* an unfinished one, such as "merge" */
    HEAD_IDENTITY,  /* absent if git would not know who commits */
    HEAD_PENDING,   /* see pending.h */
    HEAD_FOLDER,    /* the working directory, from the top of the work tree; absent there */
    HEAD_FACTS
};

/* One row in a work tree, and none elsewhere. */
bool head_read(Facts *facts, const Host *host, Error *error);

#endif
