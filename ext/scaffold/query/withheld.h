/*
 * Conditions on an argument's column that SQLite keeps from the planner, such as the WHERE after a
 * LEFT JOIN. The table would read its default and give no rows. SQLite says only that the column is
 * used, which `SELECT file` does too, so the text of the running statements has to tell.
 */
#ifndef EXT_SCAFFOLD_QUERY_WITHHELD_H
#define EXT_SCAFFOLD_QUERY_WITHHELD_H

#include "ext/scaffold/table.h"

/*
 * For an argument that was not given. Fails, with the form to use, if a condition names it. If the
 * table is the one that an UPDATE changes, only that statement's own conditions count.
 */
bool withheld_check(const Table *table, int argument, bool is_updated, Error *error);

#endif
