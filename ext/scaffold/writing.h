/* The writing methods of sqlite3_module. They pass SQLite's transaction on to the workspace. */
#ifndef EXT_SCAFFOLD_WRITING_H
#define EXT_SCAFFOLD_WRITING_H

#include "ext/scaffold/table.h"

int writing_update(sqlite3_vtab *base, int count, sqlite3_value **values, sqlite3_int64 *rowid);
int writing_begin(sqlite3_vtab *base);
int writing_sync(sqlite3_vtab *base);
int writing_commit(sqlite3_vtab *base);
int writing_roll_back(sqlite3_vtab *base);
int writing_save(sqlite3_vtab *base, int savepoint);
int writing_release(sqlite3_vtab *base, int savepoint);
int writing_roll_back_to(sqlite3_vtab *base, int savepoint);

/* Call before a table is dropped, after which SQLite tells it nothing more. */
int writing_leave(Table *table);

#endif
