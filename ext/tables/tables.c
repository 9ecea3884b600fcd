/* The list of tables. To add one, declare it here and give it a place in `tables`. */
#include "ext/tables/tables.h"

extern const TableType range_table, advisory_table, inventory_table, purl_table, cyclonedx_table,
    schemes_table;
extern const TableType tags_table, release_tags_table, tag_list_table, components_table,
    history_table, commits_table, changes_table, release_settings_table, release_schemes_table,
    release_pins_table, repository_table, changelog_table, changelog_file_table;
extern const TableType registry_table, releases_table, preview_table, config_table;
extern const TableType files_table, followers_table, packages_table, spelling_table;
extern const TableType head_table, worktree_table, edits_table, writes_table, notes_table;

/* Those of the release plan and the audit, from release_plan.c. The list ends in NULL. */
extern const TableType *const plan_tables[];

static const TableType *const tables[] = {
    /* version */
    &range_table,
    &advisory_table,
    &inventory_table,
    &purl_table,
    &cyclonedx_table,
    &schemes_table,
    /* history */
    &tags_table,
    &release_tags_table,
    &tag_list_table,
    &components_table,
    &history_table,
    &commits_table,
    &changes_table,
    &release_settings_table,
    &release_schemes_table,
    &release_pins_table,
    &repository_table,
    &changelog_table,
    &changelog_file_table,
    /* dual */
    &registry_table,
    &releases_table,
    &preview_table,
    &config_table,
    /* manifest */
    &files_table,
    &followers_table,
    &packages_table,
    &spelling_table,
    /* releasing */
    &head_table,
    &worktree_table,
    &edits_table,
    &writes_table,
    &notes_table,
};

const TableType *table_at(size_t index) {
    return index < COUNT_OF(tables) ? tables[index] : plan_tables[index - COUNT_OF(tables)];
}
