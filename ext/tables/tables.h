/* Every table of the extension. */
#ifndef EXT_TABLES_TABLES_H
#define EXT_TABLES_TABLES_H

#include "ext/table/table.h"

extern const TableType range_table;

#endif
