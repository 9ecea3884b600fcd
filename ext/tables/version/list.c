#include "ext/tables/tables.h"

extern const TableType range_table, advisory_table, inventory_table, purl_table, cyclonedx_table,
    schemes_table;

const TableType *const version_tables[] = {
    &range_table, &advisory_table, &inventory_table, &purl_table, &cyclonedx_table, &schemes_table,
    NULL,
};
