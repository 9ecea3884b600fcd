#include "ext/scaffold/query/cursor.h"

#include "ext/scaffold/query/plan.h"
#include "ext/scaffold/query/withheld.h"
#include "ext/scaffold/trust.h"

enum { USUAL_CELL_SIZE = 128 };

typedef struct {
    sqlite3_vtab_cursor base;
    Snapshots snapshots;
    Snapshot *snapshot;
    bool is_lookup; /* it walks `found`, not all the rows */
    RowNumbers found;
    size_t position;
    size_t end;
    int checked_plan; /* the last that passed withheld_check */
} Cursor;

static Table *table_of(const Cursor *cursor) {
    return (Table *)cursor->base.pVtab;
}

static size_t current_row(const Cursor *cursor) {
    return cursor->is_lookup ? cursor->found.items[cursor->position] : cursor->position;
}

/* It changes whenever a statement gives control back to the application. */
static uint64_t activity_of(sqlite3 *db) {
    uint64_t activity = 0;
    for (sqlite3_stmt *statement = sqlite3_next_stmt(db, NULL); statement;
         statement = sqlite3_next_stmt(db, statement))
        activity += (unsigned)sqlite3_stmt_status(statement, SQLITE_STMTSTATUS_VM_STEP, 0);
    return activity;
}

int cursor_open(sqlite3_vtab *base, sqlite3_vtab_cursor **result) {
    QueriedTable *queried = (QueriedTable *)base;
    Error error = {0};
    if (!trust_check_caller(&queried->table, &error))
        return table_fail(&queried->table, &error);
    Cursor *cursor = calloc(1, sizeof *cursor);
    if (!cursor)
        return SQLITE_NOMEM;
    queried->heir = &cursor->snapshots;
    queried->activity_at_open = activity_of(queried->table.connection->db);
    *result = &cursor->base;
    return SQLITE_OK;
}

/*
 * For each outer row, a correlated subquery opens a cursor and then closes the last, in one step of
 * one statement. The new one inherits the rows, or git would run once for each outer row.
 */
int cursor_close(sqlite3_vtab_cursor *base) {
    Cursor *cursor = (Cursor *)base;
    QueriedTable *queried = (QueriedTable *)base->pVtab;
    if (queried->heir && queried->heir != &cursor->snapshots &&
        queried->activity_at_open == activity_of(queried->table.connection->db))
        *queried->heir = cursor->snapshots;
    else
        snapshots_free(&cursor->snapshots, queried);
    queried->heir = NULL;
    free(cursor->found.items);
    free(cursor);
    return SQLITE_OK;
}

/* Takes the arguments off the front of `*values`. */
static void take_arguments(const Table *table, int number, sqlite3_value ***values,
                           sqlite3_value **arguments) {
    for (int i = 0; i < table->argument_count; i++) {
        ArgumentUse use = plan_argument(number, i);
        if (use != ARGUMENT_EQUAL && use != ARGUMENT_IS)
            continue;
        sqlite3_value *value = *(*values)++;
        if (use == ARGUMENT_EQUAL || sqlite3_value_type(value) != SQLITE_NULL)
            arguments[i] = value;
    }
}

static bool check_left_out(Cursor *cursor, int number, Error *error) {
    for (int i = 0; i < table_of(cursor)->argument_count; i++) {
        ArgumentUse use = plan_argument(number, i);
        if (use >= ARGUMENT_READ &&
            !withheld_check(table_of(cursor), i, use == ARGUMENT_UNKNOWN, error))
            return false;
    }
    cursor->checked_plan = number;
    return true;
}

static bool start(Cursor *cursor, int number, const char *plan, sqlite3_value **values,
                  Error *error) {
    Table *table = table_of(cursor);
    const TableType *type = table->type;
    sqlite3_value *arguments[MOST_TABLE_ARGUMENTS] = {0};
    take_arguments(table, number, &values, arguments);
    if (!arguments[0] && type->needs_argument)
        return FAIL(error, ERROR_INPUT, "the first argument is missing: write %s(%s)", type->name,
                    type->columns[table->first_argument].name);
    if (number != cursor->checked_plan && !check_left_out(cursor, number, error))
        return false;
    if (arguments[0] && sqlite3_value_type(arguments[0]) == SQLITE_NULL)
        return true;

    Snapshot *snapshot = snapshots_get(&cursor->snapshots, (QueriedTable *)table, arguments, error);
    cursor->snapshot = snapshot;
    if (!snapshot)
        return false;
    cursor->is_lookup = lookup_can_answer(type, plan, values);
    if (cursor->is_lookup && !lookup_rows(&snapshot->lookups, type, &snapshot->rows, plan, values,
                                          &cursor->found, error))
        return false;
    cursor->end = cursor->is_lookup ? cursor->found.count : snapshot->rows.count;
    return true;
}

int cursor_filter(sqlite3_vtab_cursor *base, int number, const char *plan, int count,
                  sqlite3_value **values) {
    (void)count;
    Cursor *cursor = (Cursor *)base;
    ((QueriedTable *)base->pVtab)->heir = NULL;
    cursor->snapshots.is_demanded = plan_has_demand(number);
    cursor->position = cursor->end = 0;
    Error error = {0};
    if (!start(cursor, number, plan, values, &error))
        return table_fail(table_of(cursor), &error);
    return SQLITE_OK;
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
