#include "ext/tables/tables.h"

extern const TableType tags_table;
extern const TableType history_table;
extern const TableType repository_table;
extern const TableType changelog_table;
extern const TableType changelog_file_table;

const TableType *const history_tables[] = {
    &tags_table, &history_table, &repository_table, &changelog_table, &changelog_file_table, NULL,
};
