/* Running the SQL files that hold the rules of releasing. */
#ifndef EXT_COMMAND_RELEASE_SCRIPT_H
#define EXT_COMMAND_RELEASE_SCRIPT_H

#include "ext/command/frame/database.h"

/* Runs a file that is linked in. Its errors lose the name of the table that they came through. */
bool script_run(Database *database, const char *path, Bindings bindings, Error *error);

/* Adds each row of a query as a line, its columns two spaces apart. */
bool script_write_lines(Database *database, const char *sql, Buffer *out, Error *error);

/* Fails with the first row of a query as the message, if it has one. */
bool script_check(Database *database, const char *sql, Error *error);

#endif
