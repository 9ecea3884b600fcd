/* Running SQL on the command's database, and showing progress while it runs. */
#include "ext/command/database.h"

#include "core/system/system.h"
#include "ext/versions.h"

enum { QUIET_MILLISECONDS = 1000, FRAME_MILLISECONDS = 125, STEPS_BETWEEN_TICKS = 10000 };

#define CLEAR_LINE "\r\033[K"

void progress_step(Progress *progress, const char *step) {
    if (!progress->step)
        progress->started_at = clock_milliseconds();
    progress->step = console_shows_progress() ? step : NULL;
}

int progress_tick(void *context) {
    Progress *progress = context;
    if (!progress->step)
        return 0;
    int64_t now = clock_milliseconds();
    int64_t elapsed = now - progress->started_at;
    if (elapsed < QUIET_MILLISECONDS || now - progress->drawn_at < FRAME_MILLISECONDS)
        return 0;
    progress->drawn_at = now;
    char spinner = "|/-\\"[elapsed / FRAME_MILLISECONDS % 4];
    Buffer line = {0};
    buffer_format(&line, CLEAR_LINE "%c %s (%d s)", spinner, progress->step, (int)(elapsed / 1000));
    (void)console_write(CONSOLE_MESSAGES, buffer_text(&line));
    buffer_free(&line);
    return 0;
}

void progress_end(Progress *progress) {
    if (progress->drawn_at != 0)
        (void)console_write(CONSOLE_MESSAGES, TEXT(CLEAR_LINE));
    *progress = (Progress){0};
}

static bool is_in_name(char c) {
    return is_letter(c) || c == '_';
}

/* Those who use the command do not know which table a message came through. */
static const char *without_table_name(const char *message) {
    Text text = text_of(message);
    Text rest = text_from(text, text_skip(text, 0, is_in_name));
    bool has_name = text_starts_with(text, "version_") || text_starts_with(text, "release_");
    return has_name && text_starts_with(rest, ": ") ? rest.bytes + 2 : message;
}

bool database_check(const Database *database, int status, Error *error) {
    if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE)
        return true;
    if (status == SQLITE_NOMEM)
        return fail_memory(error);
    return FAIL(error, ERROR_INPUT, "%s", without_table_name(sqlite3_errmsg(database->db)));
}

static bool open_with(Database *database, const char *name, int flags, Error *error) {
    if (!database_check(database, sqlite3_open_v2(name, &database->db, flags, NULL), error))
        return false;
    char *message = NULL;
    int status = sqlite3_versions_init(database->db, &message, NULL);
    if (status != SQLITE_OK) {
        error_set(error, ERROR_INPUT, "%s", message ? message : sqlite3_errstr(status));
        sqlite3_free(message);
        return false;
    }
    sqlite3_progress_handler(database->db, STEPS_BETWEEN_TICKS, progress_tick, &database->progress);
    return database_run(database, "PRAGMA temp_store = MEMORY", NO_PARAMETERS, error);
}

bool database_open(Database *database, Error *error) {
    return open_with(database, ":memory:", SQLITE_OPEN_READWRITE, error);
}

bool database_open_file(Database *database, const char *path, int flags, Error *error) {
    static const char first_read[] = "PRAGMA busy_timeout = 30000; SELECT 1 FROM sqlite_schema";
    sqlite3_close(database->db);
    database->db = NULL;
    /* SQLite gives a meaning to some relative names, such as those that start with "file:". */
    Buffer absolute = {0};
    Error cause = {0};
    bool is_open = path_make_absolute(&absolute, path, &cause) &&
                   open_with(database, absolute.bytes, flags, &cause) &&
                   database_run(database, first_read, NO_PARAMETERS, &cause);
    if (error_kind(&cause) == ERROR_MEMORY)
        fail_memory(error);
    else if (!is_open)
        error_set(error, ERROR_INPUT, "cannot open %s: %s", path, cause.message.bytes);
    error_clear(&cause);
    buffer_free(&absolute);
    return is_open;
}

void database_close(Database *database) {
    sqlite3_close(database->db);
    database->db = NULL;
    progress_end(&database->progress);
}

void rows_free(Rows *rows) {
    free(rows->names.items);
    free(rows->cells.items);
    arena_free(&rows->arena);
    *rows = (Rows){0};
}

static bool keep_names(sqlite3_stmt *statement, Rows *rows, Error *error) {
    rows_free(rows);
    for (int i = 0; i < sqlite3_column_count(statement); i++) {
        Text name = arena_copy(&rows->arena, text_of(sqlite3_column_name(statement, i)));
        if (!name.bytes || !ARRAY_PUSH(&rows->names, name))
            return fail_memory(error);
    }
    return !rows->arena.failed || fail_memory(error);
}

static bool keep_row(sqlite3_stmt *statement, Rows *rows, Error *error) {
    for (int i = 0; i < (int)rows->names.count; i++) {
        int type = sqlite3_column_type(statement, i);
        Text text = {(const char *)sqlite3_column_text(statement, i), 0};
        text.length = (size_t)sqlite3_column_bytes(statement, i);
        if (!text.bytes && type != SQLITE_NULL)
            return fail_memory(error);
        Cell cell = {arena_copy(&rows->arena, text),
                     type == SQLITE_INTEGER || type == SQLITE_FLOAT};
        if (!ARRAY_PUSH(&rows->cells, cell))
            return fail_memory(error);
    }
    rows->count++;
    return !rows->arena.failed || fail_memory(error);
}

static bool bind_parameters(Database *database, sqlite3_stmt *statement, Parameters parameters,
                            Error *error) {
    for (int index = 1; index <= sqlite3_bind_parameter_count(statement); index++) {
        const char *name = sqlite3_bind_parameter_name(statement, index);
        /* A statement that has only ?2 counts a first parameter too. */
        if (!name)
            continue;
        size_t i = 0;
        while (i < parameters.count && strcmp(parameters.items[i].name, name) != 0)
            i++;
        if (i == parameters.count)
            return FAIL(error, ERROR_INPUT, "the parameter %s has no value", name);
        int status =
            sqlite3_bind_text(statement, index, parameters.items[i].value, -1, SQLITE_STATIC);
        if (!database_check(database, status, error))
            return false;
    }
    return true;
}

static bool run_statement(Database *database, sqlite3_stmt *statement, Parameters parameters,
                          Rows *rows, Error *error) {
    if (!bind_parameters(database, statement, parameters, error))
        return false;
    if (!keep_names(statement, rows, error))
        return false;
    int status = SQLITE_OK;
    while ((status = sqlite3_step(statement)) == SQLITE_ROW)
        if (!keep_row(statement, rows, error))
            return false;
    return database_check(database, status, error);
}

bool database_query(Database *database, const char *sql, Parameters parameters, Rows *rows,
                    Error *error) {
    bool succeeded = true;
    while (succeeded && *sql != '\0') {
        sqlite3_stmt *statement = NULL;
        int status = sqlite3_prepare_v2(database->db, sql, -1, &statement, &sql);
        succeeded = database_check(database, status, error);
        if (statement)
            succeeded = run_statement(database, statement, parameters, rows, error);
        sqlite3_finalize(statement);
    }
    return succeeded;
}

bool database_run(Database *database, const char *sql, Parameters parameters, Error *error) {
    Rows unwanted = {0};
    bool succeeded = database_query(database, sql, parameters, &unwanted, error);
    rows_free(&unwanted);
    return succeeded;
}

bool database_refuse_if(Database *database, const char *sql, Parameters parameters, Error *error) {
    Rows reasons = {0};
    bool succeeded = database_query(database, sql, parameters, &reasons, error);
    if (succeeded && reasons.count > 0)
        succeeded = FAIL(error, ERROR_REFUSED, "%s", rows_text(&reasons, 0, 0).bytes);
    rows_free(&reasons);
    return succeeded;
}

const char *embedded_file(const char *path) {
    const EmbeddedFile *file = embedded_files;
    while (file->path && strcmp(file->path, path) != 0)
        file++;
    return (const char *)file->content;
}

bool database_read(Database *database, const char *path, Error *error) {
    const char *sql = embedded_file(path);
    if (!sql)
        return FAIL(error, ERROR_INPUT, "%s is not linked in", path);
    return database_run(database, sql, NO_PARAMETERS, error);
}
