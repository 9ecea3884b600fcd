/* version_releases([file]): the recorded releases, and INSERT to record one. */
#include "ext/scaffold/table.h"
#include "ext/tables/dual/release_rows.h"

static const Column columns[] = {
    RELEASE_COLUMNS,
    {"file", "TEXT", COLUMN_ARGUMENT},
    {"bump", "TEXT", COLUMN_HIDDEN},
    SHORT_COLUMNS,
    {0},
};

enum { FIRST_SHORT_COLUMN = COUNT_OF(columns) - 1 - SHORT_COLUMN_COUNT };

/* After `file`, in the order of SettingId. */
static const char *const option_names[] = {"file", "mode", "metadata", "strategy", "strict", NULL};

static bool check_option(size_t index, Text value, Error *error) {
    return index == OPTION_FILE ||
           setting_check((SettingId)(index - OPTION_FIRST_SETTING), value, error);
}

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    const ReleaseRows *source = release_rows_open(table, arguments[0], rows, error);
    if (!source)
        return false;
    rows->count = source->registry->releases.count;
    return true;
}

static Text metadata_of(const ReleaseRows *source) {
    return source->request.config->settings[SETTING_METADATA].value;
}

/* The metadata setting changes semver_tag. */
static bool continues(const void *earlier, const void *source) {
    const ReleaseRows *a = earlier;
    const ReleaseRows *b = source;
    return a->registry == b->registry && a->undo_count == b->undo_count &&
           text_equal(metadata_of(a), metadata_of(b));
}

static bool read_row(sqlite3_value **values, Request *request, Error *error) {
    for (int column = 0; columns[column].name; column++)
        if (column != INTERNAL && column != SEMVER && column != MODE && column != FILE_NAME &&
            column != BUMP && sqlite3_value_type(values[column]) != SQLITE_NULL)
            return FAIL(error, ERROR_INPUT,
                        "%s is computed; an insert takes internal, semver, mode, bump and file",
                        columns[column].name);
    Text mode;
    if (!value_to_text(values[MODE], &mode, error))
        return false;
    if (mode.bytes)
        request->overrides[SETTING_MODE] = mode;
    if (!value_to_text(values[INTERNAL], &request->internal, error))
        return false;
    if (!value_to_text(values[SEMVER], &request->semver, error))
        return false;
    return value_to_text(values[BUMP], &request->bump, error);
}

static bool insert(Table *table, const Text *arguments, sqlite3_value **values, Error *error) {
    ReleaseRows source = {0};
    bool inserted = release_rows_configure(&source, table, arguments[0], error);
    if (inserted)
        inserted = read_row(values, &source.request, error);
    if (inserted)
        inserted = registry_insert(table_workspace(table), registry_file_name(table, arguments[0]),
                                   &source.request, error);
    release_rows_clear(&source);
    return inserted;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    if (column < FIRST_SHORT_COLUMN)
        release_rows_cell(source, row, column, cell);
    else
        release_rows_short_cell(source, row, column - FIRST_SHORT_COLUMN, cell);
}

const TableType releases_table = {
    .name = "version_releases",
    .columns = columns,
    .touches_files = true,
    .is_costly = true,
    .usual_rows = 10000,
    .load = load,
    .cell = give_cell,
    .release = release_rows_free,
    .continues = continues,
    .option_names = option_names,
    .check_option = check_option,
    .insert = insert,
    .refusal = "a release is permanent: UPDATE and DELETE are refused",
};
