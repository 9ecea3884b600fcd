/* Which tags are releases, and of what. Each rule is tested in releases_test.c. */
#ifndef CORE_HISTORY_RELEASES_RELEASES_H
#define CORE_HISTORY_RELEASES_RELEASES_H

#include "core/base/hash.h"
#include "core/history/releases/evidence.h"
#include "core/history/releases/rules.h"

typedef struct {
    Text name;            /* absent if its prefix names nothing */
    TagList releases;     /* the oldest first; never none */
    ARRAY(Text) prefixes; /* of all its tags, in byte order; the empty one too */
    bool is_project;
} ReleaseLine;

/* All zeros is none. */
typedef struct {
    Tags tags;
    TagRules rules;
    ProjectNames names;
    ReleaseTag *judged;       /* one for each of `tags` */
    ReleaseTag **order;       /* the lines point into this */
    ARRAY(ReleaseLine) lines; /* the project's first */
    Arena arena;
} Releases;

/* `repository` is NULL for the working directory's. */
bool releases_read(Releases *releases, Workspace *workspace, const char *repository,
                   const ProjectReaders *readers, Error *error);
void releases_free(Releases *releases);

/* Its last step, which works out the rest from `tags`, `rules` and `names`. A bare list of
 * tags has NULL for `evidence`. */
bool releases_judge(Releases *releases, Evidence *evidence, const Host *host, Error *error);

/* The line with this name or prefix, or the project's for absent text. Else NULL. */
const ReleaseLine *releases_line(const Releases *releases, Text component);

/* NULL for SKIP_NONE. */
const char *skip_reason(Skip skip);

/* A release that is known from elsewhere, such as a changelog. */
typedef struct {
    Text version; /* absent to leave it out */
    int64_t time; /* in seconds since 1970 */
    bool is_odd;
} DatedVersion;

/* Sets `is_odd` for those that would pass for the latest, but whose tags would be skipped. */
bool releases_find_odd(DatedVersion *versions, size_t count, Error *error);

#endif
