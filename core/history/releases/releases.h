/* Which tags are releases, and of what. docs/history.md gives the rules. */
#ifndef CORE_HISTORY_RELEASES_RELEASES_H
#define CORE_HISTORY_RELEASES_RELEASES_H

#include "core/base/hash.h"
#include "core/history/releases/prefixes/names.h"
#include "core/history/releases/release_tag.h"
#include "core/history/releases/rules.h"

typedef struct {
    Text name;            /* absent if its prefix names nothing */
    TagRun releases;      /* the oldest first; never none */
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
                   PackageNamer *name_package, Error *error);
void releases_free(Releases *releases);

/* Its last step, which works out the rest from `tags`, `rules` and `names`. */
bool releases_judge(Releases *releases, const Host *host, Error *error);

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
