/* The methods of sqlite3_module, which are the same for every table. */
#ifndef EXT_SCAFFOLD_MODULE_H
#define EXT_SCAFFOLD_MODULE_H

#include "core/version/order.h"
#include "ext/scaffold/table.h"

/*
 * Query planning. A plan's number says how each argument is given. Its text names the columns to
 * look up, two letters for each. xFilter gets the arguments, and then the values to look up.
 */

typedef enum {
    ARGUMENT_UNUSED,
    ARGUMENT_EQUAL,
    ARGUMENT_IS,       /* so NULL leaves it out */
    ARGUMENT_READ,     /* not given, and yet the statement uses its column */
    ARGUMENT_COMPARED, /* not given, and compared in a way that NULL cannot pass, as by LIKE */
} ArgumentUse;

int plan_choose(sqlite3_vtab *base, sqlite3_index_info *info);

ArgumentUse plan_argument(int number, int argument);
bool plan_has_demand(int number);
size_t plan_lookup_count(const char *plan);
int plan_lookup_column(const char *plan, size_t index);

/* NULL for BINARY. */
const Order *plan_lookup_collation(const char *plan, size_t index);

/* The cursor methods of sqlite3_module, the same for every table. */

int cursor_open(sqlite3_vtab *base, sqlite3_vtab_cursor **result);
int cursor_close(sqlite3_vtab_cursor *base);
int cursor_filter(sqlite3_vtab_cursor *base, int number, const char *plan, int count,
                  sqlite3_value **values);
int cursor_next(sqlite3_vtab_cursor *base);
int cursor_at_end(sqlite3_vtab_cursor *base);
int cursor_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column);
int cursor_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid);

/* `snapshot` may be NULL. */
void snapshot_release(struct Snapshot *snapshot, const TableType *type);

/* The writing methods of sqlite3_module. They pass SQLite's transaction on to the workspace. */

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

/* Fails if the table is being used by another virtual table, such as FTS with `content=`. */
bool trust_check_caller(const Table *table, Error *error);

#endif
