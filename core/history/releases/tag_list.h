/* Tags that come as JSON, from a forge's API or a query, judged without git. */
#ifndef CORE_HISTORY_RELEASES_TAG_LIST_H
#define CORE_HISTORY_RELEASES_TAG_LIST_H

#include "core/history/releases/releases.h"

/* `releases` starts as all zeros, and borrows nothing. `project` is its name, or absent. */
bool tag_list_read(Releases *releases, Text json, Text project, const Host *host, Error *error);

#endif
