/*
 * version_notes(version [, tag [, internal [, internal_tag]]]): the changelog's notes for a
 * release, and INSERT to give its unreleased section that version and today's date.
 */
#include "core/files/workspace.h"
#include "core/history/changelog/release.h"
#include "core/system/system.h"
#include "ext/scaffold/table.h"

enum { PATH, STATE, NOTES };

static const Column columns[] = {
    {"path", "TEXT", COLUMN_PLAIN},
    {"state", "TEXT", COLUMN_PLAIN},
    {"notes", "TEXT", COLUMN_PLAIN},
    {"version", "TEXT", COLUMN_ARGUMENT},
    {"tag", "TEXT", COLUMN_ARGUMENT},
    {"internal", "TEXT", COLUMN_ARGUMENT},
    {"internal_tag", "TEXT", COLUMN_ARGUMENT},
    {0},
};

static ChangelogRelease release_named(const Text *arguments) {
    return (ChangelogRelease){.name = {arguments[0], arguments[1]},
                              .internal = {arguments[2], arguments[3]},
                              .date = date_at(clock_seconds())};
}

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    ChangelogUpdate *update = rows_new_source(rows, sizeof *update, error);
    ChangelogRelease release = release_named(arguments);
    release.is_dry_run = true;
    if (!update)
        return false;
    if (!changelog_release(table_workspace(table), NO_TEXT, &release, update, error))
        return false;
    rows->count = update->outcome != CHANGELOG_MISSING;
    return true;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    static const char *const states[] = {[CHANGELOG_NO_SECTION] = "absent",
                                         [CHANGELOG_LISTED] = "listed",
                                         [CHANGELOG_WRITTEN] = "unreleased"};
    (void)row;
    const ChangelogUpdate *update = source;
    if (column == STATE)
        cell_string(cell, states[update->outcome]);
    else
        cell_text(cell, buffer_text(column == PATH ? &update->path : &update->notes));
}

static void free_update(void *source) {
    changelog_update_free(source);
    free(source);
}

static bool insert(Table *table, const Text *arguments, sqlite3_value **values, Error *error) {
    for (int column = PATH; column <= NOTES; column++)
        if (sqlite3_value_type(values[column]) != SQLITE_NULL)
            return FAIL(error, ERROR_INPUT,
                        "%s is computed; an insert takes version, tag, internal and internal_tag",
                        columns[column].name);
    if (!arguments[0].bytes)
        return FAIL(error, ERROR_REFUSED, "a release needs its version");
    ChangelogUpdate update = {0};
    ChangelogRelease release = release_named(arguments);
    bool inserted = changelog_release(table_workspace(table), NO_TEXT, &release, &update, error);
    /* Opening it for a change removes what a killed writer left beside it. */
    if (inserted && update.outcome == CHANGELOG_LISTED)
        inserted = workspace_edit(table_workspace(table), update.path.bytes, &revisions_format,
                                  error) != NULL;
    changelog_update_free(&update);
    return inserted;
}

const TableType notes_table = {
    .name = "version_notes",
    .columns = columns,
    .needs_argument = true,
    .touches_files = true,
    .usual_rows = 1,
    .load = load,
    .cell = give_cell,
    .release = free_update,
    .insert = insert,
    .refusal = "only INSERT is possible",
};
