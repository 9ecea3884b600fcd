/* Which prefixes are the project's, which name a component, and which name nothing at all. */
#ifndef CORE_HISTORY_RELEASES_PREFIXES_FAMILIES_H
#define CORE_HISTORY_RELEASES_PREFIXES_FAMILIES_H

#include "core/history/releases/prefixes/names.h"
#include "core/history/releases/release_tag.h"

/* Empties the family of the project's tags, drops strays, and sorts by family and version. */
bool families_settle(TagRun *tags, const ProjectNames *names, Error *error);

/* Takes the tags of the first family off `*rest`. */
TagRun families_take(TagRun *rest);

#endif
