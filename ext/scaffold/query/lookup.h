/* Hash indexes over a table's rows, built when a plan first asks for one. */
#ifndef EXT_SCAFFOLD_QUERY_LOOKUP_H
#define EXT_SCAFFOLD_QUERY_LOOKUP_H

#include "core/base/array.h"
#include "ext/scaffold/table.h"

typedef struct Lookup Lookup; /* a list */
typedef ARRAY(size_t) RowNumbers;

/* False if a value's type is not its column's: SQLite may convert it, so only a scan is safe. */
bool lookup_can_answer(const TableType *type, const char *plan, sqlite3_value **values);

/* Gives, in order, the rows that may equal `values` in the plan's columns. */
bool lookup_rows(Lookup **lookups, const TableType *type, const Rows *rows, const char *plan,
                 sqlite3_value **values, RowNumbers *found, Error *error);

void lookups_free(Lookup *lookups);

#endif
