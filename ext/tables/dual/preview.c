/* version_preview(internal [, file [, mode [, bump]]]): the row that recording gives or gave. */
#include "ext/scaffold/table.h"
#include "ext/tables/dual/release_rows.h"

static const Column columns[] = {
    RELEASE_COLUMNS,
    {"of_internal", "TEXT", COLUMN_ARGUMENT},
    {"file", "TEXT", COLUMN_ARGUMENT},
    {"in_mode", "TEXT", COLUMN_ARGUMENT},
    {"bump", "TEXT", COLUMN_ARGUMENT},
    SHORT_COLUMNS,
    {0},
};

enum { FIRST_SHORT_COLUMN = COUNT_OF(columns) - 1 - SHORT_COLUMN_COUNT };

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    ReleaseRows *source = release_rows_open(table, arguments[1], rows, error);
    if (!source)
        return false;
    if (arguments[2].bytes && !setting_check(SETTING_MODE, arguments[2], error))
        return false;
    source->is_preview = true;
    Request *request = &source->request;
    request->internal = arguments[0];
    request->overrides[SETTING_MODE] = arguments[2];
    request->bump = arguments[3];
    rows->count = 1;
    if (registry_propose(source->registry, request, &source->proposal, error))
        return true;
    if (error->kind == ERROR_REFUSED)
        error->kind = ERROR_INPUT;
    return false;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    if (column < FIRST_SHORT_COLUMN)
        release_rows_cell(source, row, column, cell);
    else
        release_rows_short_cell(source, row, column - FIRST_SHORT_COLUMN, cell);
}

const TableType preview_table = {
    .name = "version_preview",
    .columns = columns,
    .needs_argument = true,
    .touches_files = true,
    .usual_rows = 1,
    .load = load,
    .cell = give_cell,
    .release = release_rows_free,
};
