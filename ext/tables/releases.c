/*
 * version_releases([file]): the recorded releases, and INSERT to record one.
 * version_preview(internal [, file [, mode [, bump]]]): the row that recording one gives or gave.
 */
#include "core/file/path.h"
#include "core/mode/mode.h"
#include "core/registry/recording.h"
#include "core/workspace/transaction.h"
#include "ext/tables/registry_file.h"
#include "ext/tables/tables.h"

enum {
    SEQ,
    INTERNAL,
    RC,
    EPIC,
    STORY,
    TASK,
    BUILD,
    SEMVER,
    MAJOR,
    MINOR,
    PATCH,
    MODE,
    INTERNAL_TAG,
    SEMVER_TAG,
    PROBLEM,
    FILE_NAME,
    BUMP
};

/* clang-format off */
#define RELEASE_COLUMNS \
    {"seq", "INTEGER", COLUMN_INDEXED}, \
    {"internal", "TEXT COLLATE kanban", COLUMN_INDEXED}, \
    {"rc", "INTEGER", COLUMN_INDEXED}, \
    {"epic", "INTEGER", COLUMN_INDEXED}, \
    {"story", "INTEGER", COLUMN_INDEXED}, \
    {"task", "INTEGER", COLUMN_INDEXED}, \
    {"build", "INTEGER", COLUMN_PLAIN}, \
    {"semver", "TEXT COLLATE version_build", COLUMN_INDEXED}, \
    {"major", "INTEGER", COLUMN_INDEXED}, \
    {"minor", "INTEGER", COLUMN_INDEXED}, \
    {"patch", "INTEGER", COLUMN_INDEXED}, \
    {"mode", "TEXT", COLUMN_PLAIN}, \
    {"internal_tag", "TEXT", COLUMN_INDEXED}, \
    {"semver_tag", "TEXT", COLUMN_INDEXED}, \
    {"problem", "TEXT", COLUMN_PLAIN}
/* clang-format on */

static const Column release_columns[] = {
    RELEASE_COLUMNS,
    {"file", "TEXT", COLUMN_ARGUMENT},
    {"bump", "TEXT", COLUMN_HIDDEN},
    {0},
};

static const Column preview_columns[] = {
    RELEASE_COLUMNS,
    {"of_internal", "TEXT", COLUMN_ARGUMENT},
    {"file", "TEXT", COLUMN_ARGUMENT},
    {"in_mode", "TEXT", COLUMN_ARGUMENT},
    {"bump", "TEXT", COLUMN_ARGUMENT},
    {0},
};

/* After `file`, in the order of SettingId. */
static const char *const option_names[] = {"file", "mode", "metadata", "strategy", "strict", NULL};

static bool check_option(size_t index, Text value, Error *error) {
    return index == OPTION_FILE || setting_check((SettingId)(index - 1), value, error);
}

typedef struct {
    Request request;    /* owns its configuration */
    Registry *registry; /* NULL in a preview */
    Proposal proposal;
} Source;

static bool start_request(Table *table, Text file, Request *request, Error *error) {
    for (size_t i = 1; option_names[i]; i++)
        request->overrides[i - 1] = table->options[i];
    request->config = config_in_folder(&table->connection->workspace,
                                       path_folder(registry_file_name(table, file)), error);
    return request->config != NULL;
}

static void clear_source(Source *source) {
    config_release(source->request.config);
    registry_release(source->registry);
    buffer_free(&source->proposal.semver);
}

static void release_source(void *source) {
    clear_source(source);
    free(source);
}

static const TrackedFile *start_source(Table *table, Text file, Rows *rows, Error *error) {
    Source *source = rows_new_source(rows, sizeof *source, error);
    return source && start_request(table, file, &source->request, error)
               ? registry_file_open(table, file, TO_READ, error)
               : NULL;
}

static bool load_releases(Table *table, const Text *arguments, Rows *rows, Error *error) {
    const TrackedFile *file = start_source(table, arguments[0], rows, error);
    if (!file)
        return false;
    Source *source = rows->source;
    source->registry = file->content.model;
    source->registry->references++;
    rows->count = source->registry->releases.count;
    /* The metadata setting changes semver_tag. */
    rows->stamp =
        hash_text(file->stamp, source->request.config->settings[SETTING_METADATA].value) | 1;
    return true;
}

static bool load_preview(Table *table, const Text *arguments, Rows *rows, Error *error) {
    const TrackedFile *file = start_source(table, arguments[1], rows, error);
    if (!file || (arguments[2].bytes && !setting_check(SETTING_MODE, arguments[2], error)))
        return false;
    Source *source = rows->source;
    Request *request = &source->request;
    request->internal = arguments[0];
    request->overrides[SETTING_MODE] = arguments[2];
    request->bump = arguments[3];
    rows->count = 1;
    if (registry_propose(file->content.model, request, &source->proposal, error))
        return true;
    if (error->kind == ERROR_REFUSED)
        error->kind = ERROR_INPUT;
    return false;
}

static void give_semver_tag(const Source *source, const Release *release, Cell *cell) {
    Text name;
    Metadata metadata;
    if (release->is_unpublished ||
        !request_setting(&source->request, SETTING_METADATA, &name, &cell->error) ||
        !metadata_named(name, &metadata, &cell->error))
        return;
    release_write_semver_tag(&cell->scratch, release, metadata);
    cell_from_scratch(cell);
}

static void give_cell(const void *model, size_t row, int column, Cell *cell) {
    const Source *source = model;
    const Registry *registry = source->registry;
    if (registry && !registry_row_remains(row, registry->releases.count, cell))
        return;
    const Release *release = registry ? &registry->releases.items[row] : &source->proposal.release;
    switch (column) {
    case SEQ:
        cell_integer(cell, release->seq);
        break;
    case INTERNAL:
    case INTERNAL_TAG:
        buffer_add_string(&cell->scratch, column == INTERNAL_TAG ? "v" : "");
        release_write_internal(&cell->scratch, release);
        cell_from_scratch(cell);
        break;
    case SEMVER:
        cell_string(cell, release->semver);
        break;
    case MAJOR:
        cell_integer(cell, semver_numbers(release->semver).major);
        break;
    case MINOR:
        cell_integer(cell, semver_numbers(release->semver).minor);
        break;
    case PATCH:
        cell_integer(cell, semver_numbers(release->semver).patch);
        break;
    case MODE:
        cell_string(cell, release->mode->name);
        break;
    case SEMVER_TAG:
        give_semver_tag(source, release, cell);
        break;
    case PROBLEM:
        cell_string(cell, problem_name(release->problem));
        break;
    default:
        if (column >= RC && column <= BUILD)
            cell_integer(cell, release->internal[column - RC]);
    }
}

static bool read_row(sqlite3_value **values, Request *request, Error *error) {
    for (int column = 0; column < FILE_NAME; column++)
        if (column != INTERNAL && column != SEMVER && column != MODE &&
            sqlite3_value_type(values[column]) != SQLITE_NULL)
            return FAIL(error, ERROR_INPUT,
                        "%s is computed; an insert takes internal, semver, mode, bump and file",
                        release_columns[column].name);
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
    Source source = {0};
    Request *request = &source.request;
    TrackedFile *file = NULL;
    bool inserted = start_request(table, arguments[0], request, error) &&
                    read_row(values, request, error) &&
                    (file = registry_file_open(table, arguments[0], TO_EDIT, error)) != NULL &&
                    registry_propose(file->content.model, request, &source.proposal, error);
    if (inserted && !source.proposal.is_recorded)
        inserted = registry_record(file->content.model, request, &source.proposal, error) &&
                   transaction_add_change(&table->connection->workspace, file, error);
    clear_source(&source);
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
    .columns = release_columns,
    .touches_files = true,
    .is_costly = true,
    .usual_rows = 10000,
    .load = load_releases,
    .cell = give_cell,
    .release = release_source,
    .option_names = option_names,
    .check_option = check_option,
    .insert = insert,
    .begin = begin,
    .refusal = "a release is permanent: UPDATE and DELETE are refused",
};

const TableType preview_table = {
    .name = "version_preview",
    .columns = preview_columns,
    .needs_argument = true,
    .touches_files = true,
    .usual_rows = 1,
    .load = load_preview,
    .cell = give_cell,
    .release = release_source,
};
