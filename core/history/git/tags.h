/* The tags of a git repository: one run of git, or two if some tag points at another. */
#ifndef CORE_HISTORY_GIT_TAGS_H
#define CORE_HISTORY_GIT_TAGS_H

#include "core/base/array.h"
#include "core/base/host.h"

#define TAG_PREFIX "refs/tags/"

/* Whether HEAD contains a tag. A shallow clone cannot rule it out. */
typedef enum { REACH_UNKNOWN, REACH_NO, REACH_YES } Reach;

/* Text is as git has it, so maybe not UTF-8; times are seconds since 1970. Absent where unknown. */
typedef struct {
    Text name;
    Text commit; /* empty where a list of tags does not name it */
    Text tagger;
    Text tagged_at;
    Text committed_at;
    Text message; /* without the signature */
    Reach reach;
    bool is_annotated;
    bool is_nested;
    bool is_draft; /* of a forge's release, so the tag may not exist yet */
} Tag;

/* Tags from before git kept a tagger have no date of their own. */
static inline Text tag_time(const Tag *tag) {
    return tag->tagged_at.bytes ? tag->tagged_at : tag->committed_at;
}

/* All zeros is none. */
typedef struct {
    ARRAY(Tag) list; /* in the byte order of their names */
    Buffer listing;  /* the tags point into these */
    Buffer peeled;
} Tags;

/* `repository` is NULL for the working directory's. */
bool tags_list(Tags *tags, const char *repository, const Host *host, Error *error);
void tags_free(Tags *tags);

/* Sets each `reach`, in three more runs of git. */
bool tags_find_reach(Tags *tags, const char *repository, const Host *host, Error *error);

/* The two steps of tags_list: reading `listing`, and following nested tags by `peeled`. */
bool tags_parse(Tags *tags, Error *error);
bool tags_peel(Tags *tags, Error *error);

#endif
