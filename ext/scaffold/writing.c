/* Writing to a table, and passing SQLite's transaction on to the workspace. */
#include "ext/scaffold/module.h"

#include "core/files/workspace.h"

enum { FIRST_SQLITE_THAT_GUARDS_TRIGGERS = 3040001 };

static int count_row(void *count, int columns, char **values, char **names) {
    (void)columns, (void)values, (void)names;
    (*(size_t *)count)++;
    return 0;
}

static int add_trigger_query(void *sql, int columns, char **values, char **names) {
    (void)columns, (void)names;
    if (strcmp(values[1], "temp") != 0)
        sqlite3_str_appendf(
            sql, "SELECT 1 FROM \"%w\".sqlite_schema WHERE type = 'trigger' LIMIT 1;", values[1]);
    return 0;
}

/* Older SQLite lets a trigger write to a direct-only table, and does not say who is writing. */
static bool trust_check_triggers(sqlite3 *db, Error *error) {
    if (sqlite3_libversion_number() >= FIRST_SQLITE_THAT_GUARDS_TRIGGERS)
        return true;
    size_t triggers = 0;
    sqlite3_str *queries = sqlite3_str_new(db);
    int status = sqlite3_exec(db, "PRAGMA database_list", add_trigger_query, queries, NULL);
    char *sql = sqlite3_str_finish(queries);
    if (status == SQLITE_OK && !sql)
        status = SQLITE_NOMEM;
    if (status == SQLITE_OK)
        status = sqlite3_exec(db, sql, count_row, &triggers, NULL);
    sqlite3_free(sql);
    if (status != SQLITE_OK)
        return fail_with_status(db, status, error);
    return triggers == 0 ||
           FAIL(error, ERROR_INPUT,
                "before SQLite 3.40.1, files are not written from a database that has triggers");
}

static Workspace *workspace_of(sqlite3_vtab *base) {
    return table_workspace((Table *)base);
}

/*
 * SQLite does not tell a table of a rollback to before its creation, nor of a commit after it is
 * dropped. A built-in table must hear those instead, and only a statement that writes to one makes
 * it join the transaction. These change no row, and an authorizer need allow only one of them.
 */
static bool enlist_listener(Connection *connection, Error *error) {
    static const char *const empty_writes[] = {
        "INSERT INTO main.version_releases(internal) SELECT NULL WHERE 0",
        "UPDATE main.version_files SET version = NULL WHERE 0",
    };
    size_t members_before = connection->transaction_members;
    for (size_t i = 0; i < COUNT_OF(empty_writes); i++) {
        int status = sqlite3_exec(connection->db, empty_writes[i], NULL, NULL, NULL);
        if (status == SQLITE_NOMEM || status == SQLITE_BUSY)
            return fail_with_status(connection->db, status, error);
        if (connection->transaction_members > members_before)
            return true;
    }
    return FAIL(error, ERROR_INPUT,
                "create or drop this table outside the transaction that writes to it");
}

static bool write_row(Table *table, int count, sqlite3_value **values, Error *error) {
    Connection *connection = table->connection;
    bool is_insert = count > 1 && sqlite3_value_type(values[0]) == SQLITE_NULL;
    bool is_update =
        count > 1 && !is_insert && sqlite3_value_int64(values[0]) == sqlite3_value_int64(values[1]);
    if (!(is_insert && table->type->insert) && !(is_update && table->type->update))
        return FAIL(error, ERROR_INPUT, "%s", table->type->refusal);
    if (!trust_check_triggers(connection->db, error))
        return false;
    if (connection->transaction_members == 0 && !enlist_listener(connection, error))
        return false;

    sqlite3_value **columns = values + 2;
    Text arguments[MOST_TABLE_ARGUMENTS] = {{0}};
    for (int i = 0; i < table->argument_count; i++)
        if (!value_to_text(columns[table->first_argument + i], &arguments[i], error))
            return false;
    if (is_insert)
        return table->type->insert(table, arguments, columns, error);
    size_t row = (size_t)sqlite3_value_int64(values[0]) - (size_t)first_rowid(arguments);
    return table->type->update(table, arguments, row, columns, error);
}

int writing_update(sqlite3_vtab *base, int count, sqlite3_value **values, sqlite3_int64 *rowid) {
    Table *table = (Table *)base;
    Error error = {0};
    *rowid = sqlite3_last_insert_rowid(table->connection->db);
    bool written = write_row(table, count, values, &error);
    connection_leave(table->connection);
    return written ? SQLITE_OK : table_fail(table, &error);
}

/* This comes before the statement reads anything, so all that it reads is locked first. */
int writing_begin(sqlite3_vtab *base) {
    Table *table = (Table *)base;
    Connection *connection = table->connection;
    Error error = {0};
    if (!trust_check_caller(table, &error))
        return table_fail(table, &error);
    connection_begin_writing(connection);
    table->is_in_transaction = true;
    connection->transaction_members++;
    return SQLITE_OK;
}

static void leave_transaction(Table *table) {
    table->connection->transaction_members -= table->is_in_transaction;
    table->is_in_transaction = false;
    connection_leave(table->connection);
}

/* A transaction that goes on must remember what it has read, also if it has changed nothing. */
static bool hand_over(Connection *connection, Error *error) {
    bool has_changes = transaction_has_changes(connection->workspace);
    bool goes_on = has_changes || !sqlite3_get_autocommit(connection->db);
    if (goes_on && enlist_listener(connection, error))
        return true;
    if (has_changes)
        return false;
    error_clear(error);
    transaction_roll_back(connection->workspace);
    return true;
}

int writing_leave(Table *table) {
    Connection *connection = table->connection;
    Error error = {0};
    bool is_last_member = table->is_in_transaction && connection->transaction_members == 1;
    if (is_last_member && !hand_over(connection, &error))
        return table_fail(table, &error);
    leave_transaction(table);
    return SQLITE_OK;
}

int writing_sync(sqlite3_vtab *base) {
    Table *table = (Table *)base;
    Error error = {0};
    bool is_synced = transaction_sync(workspace_of(base), &error);
    connection_leave(table->connection);
    return is_synced ? SQLITE_OK : table_fail(table, &error);
}

int writing_commit(sqlite3_vtab *base) {
    transaction_commit(workspace_of(base));
    leave_transaction((Table *)base);
    return SQLITE_OK;
}

int writing_roll_back(sqlite3_vtab *base) {
    transaction_roll_back(workspace_of(base));
    leave_transaction((Table *)base);
    return SQLITE_OK;
}

/* A table that never began hears of some savepoints and not of others, so it passes none on. */
static bool is_member(const sqlite3_vtab *base) {
    return ((const Table *)base)->is_in_transaction;
}

int writing_save(sqlite3_vtab *base, int savepoint) {
    if (is_member(base) && !transaction_save(workspace_of(base), savepoint))
        return SQLITE_NOMEM;
    return SQLITE_OK;
}

int writing_release(sqlite3_vtab *base, int savepoint) {
    if (is_member(base))
        transaction_release(workspace_of(base), savepoint);
    return SQLITE_OK;
}

int writing_roll_back_to(sqlite3_vtab *base, int savepoint) {
    if (is_member(base))
        transaction_roll_back_to(workspace_of(base), savepoint);
    return SQLITE_OK;
}
