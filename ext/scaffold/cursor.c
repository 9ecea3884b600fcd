/* Reading a table: loading its rows, looking them up, and walking them. */
#include "ext/scaffold/module.h"

#include "core/base/array.h"
#include "core/base/hash.h"

/* Hash indexes over a table's rows, built when a plan first asks for one. */

typedef struct Lookup Lookup; /* a list */
typedef ARRAY(size_t) RowNumbers;

enum { USUAL_KEY_SIZE = 64 };

struct Lookup {
    Lookup *next;
    HashIndex index;
    char plan[];
};

/* False if a value's type is not its column's: SQLite may convert it, so only a scan is safe. */
static bool lookup_can_answer(const TableType *type, const char *plan, sqlite3_value **values) {
    size_t count = plan_lookup_count(plan);
    for (size_t i = 0; i < count; i++) {
        bool wants_integer = column_is_integer(&type->columns[plan_lookup_column(plan, i)]);
        int given = sqlite3_value_type(values[i]);
        if (given != SQLITE_NULL && given != (wants_integer ? SQLITE_INTEGER : SQLITE_TEXT))
            return false;
    }
    return count > 0;
}

/* Cells that are equal under the collation hash alike. Releases the cell. */
static bool hash_cell(uint64_t *hash, Cell *cell, const Order *collation, Error *error) {
    char storage[USUAL_KEY_SIZE];
    Buffer key = BUFFER_IN(storage);
    if (cell->is_integer) {
        *hash = hash_number(*hash, (uint64_t)cell->integer);
    } else if (collation) {
        order_write_key(&key, collation, cell->text);
        *hash = hash_text(*hash, buffer_text(&key));
    } else {
        *hash = hash_text(*hash, cell->text);
    }
    *error = cell->error;
    if (key.failed || cell->scratch.failed)
        fail_memory(error);
    buffer_free(&key);
    buffer_free(&cell->scratch);
    return error->kind == ERROR_NONE;
}

static bool index_new_rows(Lookup *lookup, const TableType *type, const Rows *rows, Error *error) {
    size_t count = plan_lookup_count(lookup->plan);
    while (lookup->index.count < rows->count) {
        uint64_t hash = 0;
        for (size_t i = 0; i < count; i++) {
            char storage[USUAL_KEY_SIZE];
            Cell cell = {.scratch = BUFFER_IN(storage)};
            type->cell(rows->source, lookup->index.count, plan_lookup_column(lookup->plan, i),
                       &cell);
            if (!hash_cell(&hash, &cell, plan_lookup_collation(lookup->plan, i), error))
                return false;
        }
        if (!hash_add(&lookup->index, hash))
            return fail_memory(error);
    }
    return true;
}

static Lookup *lookup_for(Lookup **lookups, const char *plan) {
    for (Lookup *lookup = *lookups; lookup; lookup = lookup->next)
        if (strcmp(lookup->plan, plan) == 0)
            return lookup;
    size_t size = strlen(plan) + 1;
    Lookup *lookup = calloc(1, sizeof *lookup + size);
    if (lookup) {
        memcpy(lookup->plan, plan, size);
        lookup->next = *lookups;
        *lookups = lookup;
    }
    return lookup;
}

static void reverse(RowNumbers *numbers) {
    for (size_t low = 0, high = numbers->count; low + 1 < high; low++, high--) {
        size_t swapped = numbers->items[low];
        numbers->items[low] = numbers->items[high - 1];
        numbers->items[high - 1] = swapped;
    }
}

/* Gives, in order, the rows that may equal `values` in the plan's columns. */
static bool lookup_rows(Lookup **lookups, const TableType *type, const Rows *rows, const char *plan,
                        sqlite3_value **values, RowNumbers *found, Error *error) {
    found->count = 0;
    uint64_t hash = 0;
    for (size_t i = 0; i < plan_lookup_count(plan); i++) {
        Cell cell = {0};
        if (sqlite3_value_type(values[i]) == SQLITE_NULL)
            return true;
        if (sqlite3_value_type(values[i]) == SQLITE_INTEGER)
            cell_integer(&cell, sqlite3_value_int64(values[i]));
        else if (!value_to_text(values[i], &cell.text, error))
            return false;
        if (!hash_cell(&hash, &cell, plan_lookup_collation(plan, i), error))
            return false;
    }
    Lookup *lookup = lookup_for(lookups, plan);
    if (!lookup)
        return fail_memory(error);
    if (!index_new_rows(lookup, type, rows, error))
        return false;
    FOR_EACH_CANDIDATE (row, &lookup->index, hash) {
        if (row < rows->count && !ARRAY_PUSH(found, row))
            return fail_memory(error);
    }
    reverse(found);
    return true;
}

static void lookups_free(Lookup *lookups) {
    while (lookups) {
        Lookup *next = lookups->next;
        hash_free(&lookups->index);
        free(lookups);
        lookups = next;
    }
}

/* The rows that a cursor has loaded, by their arguments, so that a join loads each set once. */

typedef struct Snapshot {
    sqlite3_value *values[MOST_TABLE_ARGUMENTS]; /* copies; NULL where left out */
    Text arguments[MOST_TABLE_ARGUMENTS];
    Rows rows;
    Lookup *lookups;
} Snapshot;

/* All zeros is none. */
typedef struct Snapshots {
    ARRAY(Snapshot *) list;
    HashIndex index;
    bool is_demanded; /* see Rows; all the plans of a cursor agree on it */
} Snapshots;

enum { MOST_SNAPSHOTS = 100000 };

void snapshot_release(Snapshot *snapshot, const TableType *type) {
    if (!snapshot)
        return;
    lookups_free(snapshot->lookups);
    if (snapshot->rows.source)
        type->release(snapshot->rows.source);
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++)
        sqlite3_value_free(snapshot->values[i]);
    free(snapshot);
}

/* Without kept indexes, each statement that looks up one release would first index them all. */
static void release_all(Snapshots *snapshots, Table *table) {
    const TableType *type = table->type;
    for (size_t i = 0; i < snapshots->list.count; i++) {
        Snapshot *snapshot = snapshots->list.items[i];
        if (type->continues && snapshot->lookups) {
            snapshot_release(table->kept, type);
            table->kept = snapshot;
        } else {
            snapshot_release(snapshot, type);
        }
    }
    snapshots->list.count = 0;
    hash_truncate(&snapshots->index, 0);
}

static void take_kept_lookups(Snapshot *snapshot, Table *table) {
    const TableType *type = table->type;
    Snapshot *kept = table->kept;
    if (!kept)
        return;
    if (type->continues(kept->rows.source, snapshot->rows.source)) {
        snapshot->lookups = kept->lookups;
        kept->lookups = NULL;
    }
    snapshot_release(kept, type);
    table->kept = NULL;
}

static bool load_rows(Snapshot *snapshot, Table *table, Error *error) {
    if (!table->type->touches_files)
        return table->type->load(table, snapshot->arguments, &snapshot->rows, error);
    bool loaded = connection_enter(table->connection, error);
    if (loaded)
        loaded = table->type->load(table, snapshot->arguments, &snapshot->rows, error);
    connection_leave(table->connection);
    return loaded;
}

static bool load(Snapshot *snapshot, Table *table, sqlite3_value *const *values, Error *error) {
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++) {
        if (!values[i])
            continue;
        snapshot->values[i] = sqlite3_value_dup(values[i]);
        if (!snapshot->values[i])
            return fail_memory(error);
        if (!value_to_text(snapshot->values[i], &snapshot->arguments[i], error))
            return false;
    }
    if (!load_rows(snapshot, table, error))
        return false;
    take_kept_lookups(snapshot, table);
    return true;
}

static bool store(Snapshots *snapshots, Snapshot *snapshot, uint64_t hash, Error *error) {
    if (!ARRAY_RESERVE(&snapshots->list))
        return fail_memory(error);
    if (!hash_add(&snapshots->index, hash))
        return fail_memory(error);
    snapshots->list.items[snapshots->list.count++] = snapshot;
    return true;
}

static bool has_arguments(const Snapshot *snapshot, const Text *arguments) {
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++)
        if (!snapshot->arguments[i].bytes != !arguments[i].bytes ||
            !text_equal(snapshot->arguments[i], arguments[i]))
            return false;
    return true;
}

/* Finds or loads the rows for `values`. To do so it may release those that it gave before. */
static Snapshot *snapshots_get(Snapshots *snapshots, Table *table, sqlite3_value *const *values,
                               Error *error) {
    const TableType *type = table->type;
    Text arguments[MOST_TABLE_ARGUMENTS] = {{0}};
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++)
        if (values[i] && !value_to_text(values[i], &arguments[i], error))
            return NULL;
    uint64_t hash = (uint64_t)first_rowid(arguments);
    FOR_EACH_CANDIDATE (position, &snapshots->index, hash) {
        if (has_arguments(snapshots->list.items[position], arguments))
            return snapshots->list.items[position];
    }
    if (!type->is_costly || snapshots->list.count == MOST_SNAPSHOTS)
        release_all(snapshots, table);
    Snapshot *snapshot = calloc(1, sizeof *snapshot);
    if (!snapshot) {
        fail_memory(error);
        return NULL;
    }
    snapshot->rows.is_demanded = snapshots->is_demanded;
    bool is_ready = load(snapshot, table, values, error);
    if (is_ready)
        is_ready = store(snapshots, snapshot, hash, error);
    if (is_ready)
        return snapshot;
    snapshot_release(snapshot, type);
    return NULL;
}

static void snapshots_free(Snapshots *snapshots, Table *table) {
    release_all(snapshots, table);
    free(snapshots->list.items);
    hash_free(&snapshots->index);
}

/* The cursor itself. */

enum { USUAL_CELL_SIZE = 128 };

typedef struct {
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

/* It changes whenever a statement gives control back to the application. */
static uint64_t activity_of(sqlite3 *db) {
    uint64_t activity = 0;
    for (sqlite3_stmt *statement = sqlite3_next_stmt(db, NULL); statement;
         statement = sqlite3_next_stmt(db, statement))
        activity += (unsigned)sqlite3_stmt_status(statement, SQLITE_STMTSTATUS_VM_STEP, 0);
    return activity;
}

int cursor_open(sqlite3_vtab *base, sqlite3_vtab_cursor **result) {
    Table *table = (Table *)base;
    Error error = {0};
    if (!trust_check_caller(table, &error))
        return table_fail(table, &error);
    Cursor *cursor = calloc(1, sizeof *cursor);
    if (!cursor)
        return SQLITE_NOMEM;
    table->successor = &cursor->snapshots;
    table->activity_at_open = activity_of(table->connection->db);
    *result = &cursor->base;
    return SQLITE_OK;
}

/*
 * For each outer row, a correlated subquery opens a cursor and then closes the last, in one step of
 * one statement. The new one inherits the rows, or git would run once for each outer row.
 */
int cursor_close(sqlite3_vtab_cursor *base) {
    Cursor *cursor = (Cursor *)base;
    Table *table = (Table *)base->pVtab;
    if (table->successor && table->successor != &cursor->snapshots &&
        table->activity_at_open == activity_of(table->connection->db))
        *table->successor = cursor->snapshots;
    else
        snapshots_free(&cursor->snapshots, table);
    table->successor = NULL;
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

/* An argument that is left out is NULL, so comparing it would give no rows, and no reason. */
static bool check_left_out(const Table *table, int number, Error *error) {
    const Column *arguments = &table->type->columns[table->first_argument];
    for (int argument = 0; argument < table->argument_count; argument++) {
        if (plan_argument(number, argument) != ARGUMENT_COMPARED)
            continue;
        error_set(error, ERROR_INPUT,
                  "only =, IS and IN can choose the %s; give it as an argument: %s(",
                  arguments[argument].name, table->type->name);
        for (int i = 0; i <= argument; i++)
            buffer_format(&error->message, "%s%s", arguments[i].name, i < argument ? ", " : ")");
        return false;
    }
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
    if (!check_left_out(table, number, error))
        return false;
    if (arguments[0] && sqlite3_value_type(arguments[0]) == SQLITE_NULL)
        return true;

    Snapshot *snapshot = snapshots_get(&cursor->snapshots, table, arguments, error);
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
    ((Table *)base->pVtab)->successor = NULL;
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
