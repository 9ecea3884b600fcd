/* What the tables that read git have in common. */
#ifndef EXT_TABLES_HISTORY_FROM_GIT_H
#define EXT_TABLES_HISTORY_FROM_GIT_H

#include "core/history/releases/releases.h"
#include "ext/scaffold/table.h"

#define FROM_GIT .touches_files = true, .is_costly = true

/* Git's text may be in any encoding. */
void cell_as_utf8(Cell *cell, Text text);

/* Seconds since 1970, which may be absent. An error blames the tag. */
void cell_tag_time(Cell *cell, const Tag *tag, Text seconds);

void cell_reach(Cell *cell, Reach reach);

/* releases_read, with what the project's manifests and changelog say. */
bool read_releases(Releases *releases, const Table *table, const char *repository, Error *error);

#endif
