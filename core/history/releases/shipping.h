/* Which release first shipped each commit, and which commits lie between two releases. */
#ifndef CORE_HISTORY_RELEASES_SHIPPING_H
#define CORE_HISTORY_RELEASES_SHIPPING_H

#include "core/history/git/commits.h"
#include "core/history/releases/releases.h"

/* All zeros is none. */
typedef struct {
    Commits commits;
    const ReleaseTag **first_release; /* one for each commit; NULL if it is not out yet */
    bool is_partial;                  /* the oldest commits were left out */
    ARRAY(size_t) changes;            /* places in `commits`, the newest first */
} Shipping;

/* For the line that `component` names, or the project's. It borrows from `releases`. */
bool shipping_read(Shipping *shipping, const Releases *releases, const char *repository,
                   Text component, const Host *host, Error *error);

/* Each end is a version or a tag. `until` is HEAD if it is absent. */
typedef struct {
    Text since;
    Text until;
} Span;

/* The same, and `changes` has the commits of `git log since..until`. */
bool shipping_read_changes(Shipping *shipping, const Releases *releases, const char *repository,
                           Text component, Span span, const Host *host, Error *error);
void shipping_free(Shipping *shipping);

/* Its last step, once `commits` is there. `releases` has the oldest first. */
bool shipping_assign(Shipping *shipping, TagList releases, Error *error);

#endif
