/* Every table of the extension. */
#ifndef EXT_TABLES_TABLES_H
#define EXT_TABLES_TABLES_H

#include "ext/scaffold/table.h"

/* NULL past the last. */
const TableType *table_at(size_t index);

#endif
