/* Reading a project's releases once, into release_history and the tables of tables.sql. */
#ifndef EXT_COMMAND_SOURCE_SOURCE_H
#define EXT_COMMAND_SOURCE_SOURCE_H

#include "ext/command/frame/database.h"

/*
 * Both enter `folder`, unless it is NULL, and define the views of reports.sql. Finding no release
 * is an error that says why. `reachable` is a flag, to keep only the tags that HEAD contains.
 */
bool source_read_tags(Database *database, const char *folder, const char *reachable, Error *error);
bool source_read_changelog(Database *database, const char *folder, Error *error);

/* After the tags: lead times, and the commits that are not released yet. */
bool source_read_commits(Database *database, Error *error);

#endif
