#include "ext/tables/tables.h"

extern const TableType range_table;

const TableType *const version_tables[] = {
    &range_table,
    NULL,
};
