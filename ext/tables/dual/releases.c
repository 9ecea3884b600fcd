/* version_releases([file]): the recorded releases, and INSERT to record one. */
#include "core/files/workspace/transaction.h"
#include "ext/scaffold/table.h"
#include "ext/tables/dual/release_rows.h"

static const Column columns[] = {
    RELEASE_COLUMNS,
    {"file", "TEXT", COLUMN_ARGUMENT},
    {"bump", "TEXT", COLUMN_HIDDEN},
    {0},
};

/* After `file`, in the order of SettingId. */
static const char *const option_names[] = {"file", "mode", "metadata", "strategy", "strict", NULL};

static bool check_option(size_t index, Text value, Error *error) {
    return index == OPTION_FILE ||
           setting_check((SettingId)(index - OPTION_FIRST_SETTING), value, error);
}

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    const TrackedFile *file = release_rows_open(table, arguments[0], rows, error);
    if (!file)
        return false;
    ReleaseRows *source = rows->source;
    source->registry = file->content.model;
    source->registry->references++;
    rows->count = source->registry->releases.count;
    /* The metadata setting changes semver_tag. */
    rows->stamp =
        hash_text(file->stamp, source->request.config->settings[SETTING_METADATA].value) | 1;
    return true;
}

static bool read_row(sqlite3_value **values, Request *request, Error *error) {
    for (int column = 0; column < FILE_NAME; column++)
        if (column != INTERNAL && column != SEMVER && column != MODE &&
            sqlite3_value_type(values[column]) != SQLITE_NULL)
            return FAIL(error, ERROR_INPUT,
                        "%s is computed; an insert takes internal, semver, mode, bump and file",
                        columns[column].name);
    Text mode;
    if (!value_to_text(values[MODE], &mode, error))
        return false;
    if (mode.bytes)
        request->overrides[SETTING_MODE] = mode;
    return value_to_text(values[INTERNAL], &request->internal, error) &&
           value_to_text(values[SEMVER], &request->semver, error) &&
           value_to_text(values[BUMP], &request->bump, error);
}

static bool insert(Table *table, const Text *arguments, sqlite3_value **values, Error *error) {
    ReleaseRows source = {0};
    Request *request = &source.request;
    TrackedFile *file = NULL;
    bool inserted = release_rows_configure(&source, table, arguments[0], error) &&
                    read_row(values, request, error) &&
                    (file = registry_file_open(table, arguments[0], TO_EDIT, error)) != NULL &&
                    registry_propose(file->content.model, request, &source.proposal, error);
    if (inserted && !source.proposal.is_recorded)
        inserted = registry_record(file->content.model, request, &source.proposal, error) &&
                   transaction_add_change(&table->connection->workspace, file, error);
    release_rows_clear(&source);
    return inserted;
}

/*
 * Locks before the statement reads, so that INSERT ... SELECT from this table sees the last
 * release. The statement may yet name another file, so a folder that cannot be locked is no error
 * here.
 */
static bool begin(Table *table, Error *error) {
    if (!workspace_lock(&table->connection->workspace, registry_file_name(table, NO_TEXT).bytes,
                        error) &&
        error_kind(error) != ERROR_INPUT)
        return false;
    error_clear(error);
    return true;
}

const TableType releases_table = {
    .name = "version_releases",
    .columns = columns,
    .touches_files = true,
    .is_costly = true,
    .usual_rows = 10000,
    .load = load,
    .cell = release_rows_cell,
    .release = release_rows_free,
    .option_names = option_names,
    .check_option = check_option,
    .insert = insert,
    .begin = begin,
    .refusal = "a release is permanent: UPDATE and DELETE are refused",
};
