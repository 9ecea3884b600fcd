/* Which prefixes are the project's, which name a component, and which name nothing at all. */
#ifndef CORE_HISTORY_RELEASES_PREFIXES_H
#define CORE_HISTORY_RELEASES_PREFIXES_H

#include "core/history/releases/evidence.h"

/*
 * Takes tags whose `line_key` is that of their prefix, and empties it for all the project's. It
 * drops bookmarks and strays, and sorts the rest by line and version. With a `pattern` nothing is
 * guessed of the project. False if memory runs out.
 */
bool prefixes_group(TagList *tags, const ProjectNames *names, Text pattern, Evidence *evidence,
                    Arena *arena);

#endif
