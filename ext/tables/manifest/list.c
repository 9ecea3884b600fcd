#include "ext/tables/tables.h"

extern const TableType files_table;
extern const TableType followers_table;
extern const TableType packages_table;
extern const TableType spelling_table;

const TableType *const manifest_tables[] = {
    &files_table, &followers_table, &packages_table, &spelling_table, NULL,
};
