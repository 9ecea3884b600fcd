/*
 * Query planning. A plan's number has bit i set if argument i is given. Its text names the columns
 * to look up, two letters for each. xFilter gets the arguments, and then the values to look up.
 */
#ifndef EXT_SCAFFOLD_QUERY_PLAN_H
#define EXT_SCAFFOLD_QUERY_PLAN_H

#include "core/version/order.h"
#include "ext/scaffold/table.h"

int plan_choose(sqlite3_vtab *base, sqlite3_index_info *info);

size_t plan_lookup_count(const char *plan);
int plan_lookup_column(const char *plan, size_t index);

/* NULL for BINARY. */
const Order *plan_lookup_collation(const char *plan, size_t index);

#endif
