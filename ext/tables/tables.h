/* Every table of the extension. */
#ifndef EXT_TABLES_TABLES_H
#define EXT_TABLES_TABLES_H

#include "ext/scaffold/table.h"

extern const TableType range_table;
extern const TableType registry_table;
extern const TableType releases_table;
extern const TableType preview_table;
extern const TableType config_table;
extern const TableType tags_table;
extern const TableType history_table;
extern const TableType repository_table;
extern const TableType changelog_table;
extern const TableType files_table;

#endif
