/* The cursor methods of sqlite3_module, the same for every table. */
#ifndef EXT_SCAFFOLD_QUERY_CURSOR_H
#define EXT_SCAFFOLD_QUERY_CURSOR_H

#include "ext/scaffold/query/snapshot.h"

int cursor_open(sqlite3_vtab *base, sqlite3_vtab_cursor **result);
int cursor_close(sqlite3_vtab_cursor *base);
int cursor_filter(sqlite3_vtab_cursor *base, int number, const char *plan, int count,
                  sqlite3_value **values);
int cursor_next(sqlite3_vtab_cursor *base);
int cursor_at_end(sqlite3_vtab_cursor *base);
int cursor_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column);
int cursor_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid);

#endif
