/* The tags of a git repository: one run of git, or three if some tag points at another. */
#ifndef CORE_HISTORY_GIT_TAGS_H
#define CORE_HISTORY_GIT_TAGS_H

#include "core/base/array.h"
#include "core/base/host.h"

#define TAG_PREFIX "refs/tags/"

/* Text is as git has it, so maybe not UTF-8; times are seconds since 1970. Absent where unknown. */
typedef struct {
    Text name;
    Text commit;
    Text tagger;
    Text tagged_at;
    Text committed_at;
    Text message; /* without the signature */
    bool is_annotated;
    bool is_nested;
} Tag;

/* All zeros is none. */
typedef struct {
    ARRAY(Tag) list; /* in the byte order of their names */
    Buffer listing;  /* the tags point into these */
    Buffer peeled;
    Buffer commits;
} Tags;

/* `repository` is NULL for the working directory's. */
bool tags_list(Tags *tags, const char *repository, const Host *host, Error *error);
void tags_free(Tags *tags);

/* Its two steps: reading `listing`, and following nested tags by `peeled` and `commits`. */
bool tags_parse(Tags *tags, Error *error);
bool tags_peel(Tags *tags, Error *error);

#endif
