/* Declaring tables to SQLite. */
#ifndef EXT_SCAFFOLD_MODULE_H
#define EXT_SCAFFOLD_MODULE_H

#include "ext/scaffold/table.h"

/* `list` ends in NULL. */
int tables_register(Connection *connection, const TableType *const *list);

#endif
