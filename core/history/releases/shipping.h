/* Which release first shipped each commit. */
#ifndef CORE_HISTORY_RELEASES_SHIPPING_H
#define CORE_HISTORY_RELEASES_SHIPPING_H

#include "core/history/git/commits.h"
#include "core/history/releases/releases.h"

/* All zeros is none. */
typedef struct {
    Commits commits;
    const ReleaseTag **first_release; /* one for each commit; NULL if it is not out yet */
} Shipping;

/* For the line that `component` names, or the project's. It borrows from `releases`. */
bool shipping_read(Shipping *shipping, const Releases *releases, const char *repository,
                   Text component, const Host *host, Error *error);
void shipping_free(Shipping *shipping);

/* Its last step, once `commits` is there. `releases` has the oldest first. */
bool shipping_assign(Shipping *shipping, TagList releases, Error *error);

#endif
