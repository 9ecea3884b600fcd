#include "ext/scaffold/writing.h"

#include "core/files/workspace/transaction.h"
#include "ext/scaffold/query/snapshot.h"
#include "ext/scaffold/trust.h"

static Workspace *workspace_of(sqlite3_vtab *base) {
    return &((Table *)base)->connection->workspace;
}

/*
 * A table that was created in this transaction misses its savepoints, and one that is dropped
 * misses the commit. An empty write makes a built-in table join in, and hear them instead.
 */
static bool enlist_listener(Connection *connection, size_t members_before, Error *error) {
    int status =
        sqlite3_exec(connection->db, "DELETE FROM main.version_files WHERE 0", NULL, NULL, NULL);
    if (status != SQLITE_OK)
        return fail_with_status(connection->db, status, error);
    return connection->transaction_members > members_before ||
           FAIL(error, ERROR_INPUT,
                "create or drop this table outside the transaction that writes to it");
}

static bool write_row(Table *table, int count, sqlite3_value **values, Error *error) {
    Connection *connection = table->connection;
    bool is_insert = count > 1 && sqlite3_value_type(values[0]) == SQLITE_NULL;
    bool is_update =
        count > 1 && !is_insert && sqlite3_value_int64(values[0]) == sqlite3_value_int64(values[1]);
    if (!(is_insert && table->type->insert) && !(is_update && table->type->update))
        return FAIL(error, ERROR_INPUT, "%s", table->type->refusal);
    if (!trust_check_triggers(connection->db, error) ||
        (connection->transaction_members == 0 && !enlist_listener(connection, 0, error)))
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
    return write_row(table, count, values, &error) ? SQLITE_OK : table_fail(table, &error);
}

int writing_begin(sqlite3_vtab *base) {
    Table *table = (Table *)base;
    Error error = {0};
    if (!trust_check_caller(table, &error) ||
        (table->type->begin && !table->type->begin(table, &error)))
        return table_fail(table, &error);
    table->is_in_transaction = true;
    table->connection->transaction_members++;
    return SQLITE_OK;
}

static void leave_transaction(Table *table) {
    table->connection->transaction_members -= table->is_in_transaction;
    table->is_in_transaction = false;
}

int writing_leave(Table *table) {
    Connection *connection = table->connection;
    Error error = {0};
    if (table->is_in_transaction && connection->transaction_members == 1) {
        if (connection->workspace.journal.count == 0)
            transaction_roll_back(&connection->workspace);
        else if (!enlist_listener(connection, 1, &error))
            return table_fail(table, &error);
    }
    leave_transaction(table);
    return SQLITE_OK;
}

int writing_sync(sqlite3_vtab *base) {
    Error error = {0};
    return transaction_sync(workspace_of(base), &error) ? SQLITE_OK
                                                        : table_fail((Table *)base, &error);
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
    return !is_member(base) || transaction_save(workspace_of(base), savepoint) ? SQLITE_OK
                                                                               : SQLITE_NOMEM;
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
