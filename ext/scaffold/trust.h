/* Two ways for a stranger's database to reach a direct-only table, which SQLite leaves open. */
#ifndef EXT_SCAFFOLD_TRUST_H
#define EXT_SCAFFOLD_TRUST_H

#include "ext/scaffold/table.h"

/* Fails if the table is being used by another virtual table, such as FTS with `content=`. */
bool trust_check_caller(const Table *table, Error *error);

/* Fails on SQLite before 3.40.1 if a trigger could be the one that is writing. */
bool trust_check_triggers(sqlite3 *db, Error *error);

#endif
