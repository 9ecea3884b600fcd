#include "ext/tables/tables.h"

extern const TableType files_table;

const TableType *const manifest_tables[] = {
    &files_table,
    NULL,
};
