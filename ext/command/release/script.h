/* Running the SQL files that hold the rules of releasing. */
#ifndef EXT_COMMAND_RELEASE_SCRIPT_H
#define EXT_COMMAND_RELEASE_SCRIPT_H

#include "ext/command/command.h"

/* Defines the views of sql/audit.sql, over the tags as they are now. */
bool script_open_project(Database *database, Error *error);

/* Adds each row of a query as a line, its columns two spaces apart. */
bool script_write_lines(Database *database, const char *sql, Buffer *out, Error *error);

#endif
