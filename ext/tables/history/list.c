#include "ext/tables/tables.h"

extern const TableType tags_table;
extern const TableType release_tags_table;
extern const TableType tag_list_table;
extern const TableType changes_table;
extern const TableType components_table;
extern const TableType history_table;
extern const TableType commits_table;
extern const TableType release_settings_table;
extern const TableType release_schemes_table;
extern const TableType release_pins_table;
extern const TableType repository_table;
extern const TableType changelog_table;
extern const TableType changelog_file_table;

const TableType *const history_tables[] = {
    &tags_table,
    &release_tags_table,
    &tag_list_table,
    &changes_table,
    &components_table,
    &history_table,
    &commits_table,
    &release_settings_table,
    &release_schemes_table,
    &release_pins_table,
    &repository_table,
    &changelog_table,
    &changelog_file_table,
    NULL,
};
