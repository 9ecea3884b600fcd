#include "ext/tables/tables.h"

extern const TableType registry_table;
extern const TableType releases_table;
extern const TableType preview_table;
extern const TableType config_table;

const TableType *const dual_tables[] = {
    &registry_table, &releases_table, &preview_table, &config_table, NULL,
};
