#include "ext/tables/tables.h"

extern const TableType registry_table;
extern const TableType releases_table;
extern const TableType preview_table;
extern const TableType config_table;
extern const TableType head_table;
extern const TableType worktree_table;
extern const TableType edits_table;
extern const TableType writes_table;
extern const TableType notes_table;

const TableType *const dual_tables[] = {
    &registry_table, &releases_table, &preview_table, &config_table, &head_table,
    &worktree_table, &edits_table,    &writes_table,  &notes_table,  NULL,
};
