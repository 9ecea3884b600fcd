/* version_changelog_file([dir]): one row if the project has a changelog, readable or not. */
#include "core/history/changelog/changelog.h"
#include "core/system/system.h"
#include "ext/scaffold/table.h"

enum { PATH, RELEASES, UNRELEASED, PROBLEM };

static const Column columns[] = {
    {"path", "TEXT", COLUMN_PLAIN},          {"releases", "INTEGER", COLUMN_PLAIN},
    {"unreleased", "INTEGER", COLUMN_PLAIN}, {"problem", "TEXT", COLUMN_PLAIN},
    {"dir", "TEXT", COLUMN_ARGUMENT},        {0},
};

typedef struct {
    ChangelogFile file;
    Error problem;
} Finding;

static bool require_folder(Text folder, Error *error) {
    Buffer path = {0};
    bool exists = path_copy(&path, folder, error) && path_require_folder(path.bytes, error);
    buffer_free(&path);
    return exists;
}

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    if (arguments[0].bytes && !require_folder(arguments[0], error))
        return false;
    Finding *finding = rows_new_source(rows, sizeof *finding, error);
    if (!finding)
        return false;
    if (changelog_find(&finding->file, table_workspace(table), arguments[0], error)) {
        rows->count = finding->file.path.length > 0;
        return true;
    }
    if (error_kind(error) != ERROR_INPUT)
        return false;
    finding->problem = *error;
    *error = (Error){0};
    rows->count = 1;
    return true;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    (void)row;
    const Finding *finding = source;
    const Changelog *changelog = &finding->file.changelog;
    bool was_read = finding->problem.kind == ERROR_NONE;
    if (column == PATH && finding->file.path.length > 0)
        cell_text(cell, buffer_text(&finding->file.path));
    else if (column == RELEASES && was_read)
        cell_integer(cell, (int64_t)changelog->entries.count);
    else if (column == UNRELEASED && was_read)
        cell_integer(cell, changelog_pending(changelog) != NULL);
    else if (column == PROBLEM && !was_read)
        cell_text(cell, buffer_text(&finding->problem.message));
}

static void release(void *source) {
    Finding *finding = source;
    changelog_file_free(&finding->file);
    error_clear(&finding->problem);
    free(finding);
}

const TableType changelog_file_table = {
    .name = "version_changelog_file",
    .columns = columns,
    .touches_files = true,
    .is_costly = true,
    .usual_rows = 1,
    .load = load,
    .cell = give_cell,
    .release = release,
};
