#include "ext/scaffold/query/cursor.h"

#include "ext/scaffold/query/snapshot.h"
#include "ext/scaffold/trust.h"

enum { USUAL_CELL_SIZE = 128 };

typedef struct Cursor {
    sqlite3_vtab_cursor base;
    Snapshots snapshots;
    Snapshot *snapshot;
    bool is_lookup; /* it walks `found`, not all the rows */
    RowNumbers found;
    size_t position;
    size_t end;
} Cursor;

static Table *table_of(const Cursor *cursor) {
    return (Table *)cursor->base.pVtab;
}

static size_t current_row(const Cursor *cursor) {
    return cursor->is_lookup ? cursor->found.items[cursor->position] : cursor->position;
}

int cursor_open(sqlite3_vtab *base, sqlite3_vtab_cursor **result) {
    Error error = {0};
    if (!trust_check_caller((Table *)base, &error))
        return table_fail((Table *)base, &error);
    Cursor *cursor = calloc(1, sizeof *cursor);
    if (!cursor)
        return SQLITE_NOMEM;
    ((Table *)base)->unstarted_cursor = cursor;
    *result = &cursor->base;
    return SQLITE_OK;
}

int cursor_close(sqlite3_vtab_cursor *base) {
    Cursor *cursor = (Cursor *)base;
    Table *table = table_of(cursor);
    Cursor *heir = table->unstarted_cursor;
    table->unstarted_cursor = NULL;
    /* A correlated subquery opens its next cursor and then closes the last: keep its rows. */
    if (heir && heir != cursor)
        heir->snapshots = cursor->snapshots;
    else
        snapshots_free(&cursor->snapshots, table);
    free(cursor->found.items);
    free(cursor);
    return SQLITE_OK;
}

static bool start(Cursor *cursor, int given, const char *plan, sqlite3_value **values,
                  Error *error) {
    Table *table = table_of(cursor);
    const TableType *type = table->type;
    sqlite3_value *arguments[MOST_TABLE_ARGUMENTS] = {0};
    for (int i = 0; i < table->argument_count; i++)
        if (given & (1 << i))
            arguments[i] = *values++;
    if (!arguments[0] && type->needs_argument)
        return FAIL(error, ERROR_INPUT, "the first argument is missing: write %s(%s)", type->name,
                    type->columns[table->first_argument].name);
    if (arguments[0] && sqlite3_value_type(arguments[0]) == SQLITE_NULL)
        return true;

    Snapshot *snapshot = cursor->snapshot =
        snapshots_get(&cursor->snapshots, table, arguments, error);
    if (!snapshot)
        return false;
    cursor->is_lookup = lookup_can_answer(type, plan, values);
    if (cursor->is_lookup && !lookup_rows(&snapshot->lookups, type, &snapshot->rows, plan, values,
                                          &cursor->found, error))
        return false;
    cursor->end = cursor->is_lookup ? cursor->found.count : snapshot->rows.count;
    return true;
}

int cursor_filter(sqlite3_vtab_cursor *base, int given, const char *plan, int count,
                  sqlite3_value **values) {
    (void)count;
    Cursor *cursor = (Cursor *)base;
    table_of(cursor)->unstarted_cursor = NULL;
    cursor->position = cursor->end = 0;
    Error error = {0};
    return start(cursor, given, plan, values, &error) ? SQLITE_OK
                                                      : table_fail(table_of(cursor), &error);
}

int cursor_next(sqlite3_vtab_cursor *base) {
    ((Cursor *)base)->position++;
    return SQLITE_OK;
}

int cursor_at_end(sqlite3_vtab_cursor *base) {
    const Cursor *cursor = (const Cursor *)base;
    return cursor->position >= cursor->end;
}

/*
 * Applications mostly ask for a cell as a C string, and SQLite allocates again for that unless it
 * was given one. This saves a tenth of the work in `SELECT *`.
 */
static void result_terminated(sqlite3_context *context, Text text) {
    char terminated[USUAL_CELL_SIZE];
    if (!text.bytes || text.length >= sizeof terminated || memchr(text.bytes, '\0', text.length)) {
        result_text(context, text);
        return;
    }
    memcpy(terminated, text.bytes, text.length);
    terminated[text.length] = '\0';
    sqlite3_result_text(context, terminated, -1, SQLITE_TRANSIENT);
}

int cursor_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
    const Cursor *cursor = (const Cursor *)base;
    Table *table = table_of(cursor);
    if (table->type->columns[column].role == COLUMN_ARGUMENT) {
        sqlite3_value *argument = cursor->snapshot->values[column - table->first_argument];
        if (argument)
            sqlite3_result_value(context, argument);
        return SQLITE_OK;
    }
    char storage[USUAL_CELL_SIZE];
    Cell cell = {.scratch = BUFFER_IN(storage)};
    table->type->cell(cursor->snapshot->rows.source, current_row(cursor), column, &cell);
    int status = SQLITE_OK;
    if (!buffer_check(&cell.scratch, &cell.error) || cell.error.kind != ERROR_NONE)
        status = table_fail(table, &cell.error);
    else if (cell.is_integer)
        sqlite3_result_int64(context, cell.integer);
    else
        result_terminated(context, cell.text);
    buffer_free(&cell.scratch);
    return status;
}

int cursor_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
    const Cursor *cursor = (const Cursor *)base;
    *rowid = first_rowid(cursor->snapshot->arguments) + (int64_t)current_row(cursor);
    return SQLITE_OK;
}
