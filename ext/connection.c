#include "ext/connection.h"

#include "core/files/workspace/transaction.h"

Connection *connection_new(sqlite3 *db) {
    Connection *connection = malloc(sizeof *connection);
    if (!connection)
        return NULL;
    *connection = (Connection){.db = db, .references = 1};
    sql_host_init(&connection->host, db);
    connection->workspace = workspace_new(&connection->host.host);
    if (!connection->workspace) {
        free(connection);
        return NULL;
    }
    return connection;
}

void connection_release(Connection *connection) {
    if (--connection->references > 0)
        return;
    range_cache_clear(&connection->ranges);
    workspace_free(connection->workspace);
    free(connection);
}

static void forget_ended_reading(Connection *connection) {
    if (connection->reading.is_set && mark_has_ended(&connection->reading, connection->db)) {
        transaction_commit(connection->workspace);
        connection->reading.is_set = false;
    }
}

/* From here on SQLite tells us when the transaction ends, and it needs no mark. */
void connection_begin_writing(Connection *connection) {
    forget_ended_reading(connection);
    connection->reading.is_set = false;
    transaction_begin_writing(connection->workspace);
}

bool connection_enter(Connection *connection, Error *error) {
    TransactionMark *mark = &connection->reading;
    if (connection->transaction_members > 0)
        return true;
    forget_ended_reading(connection);
    if (mark->is_set || sqlite3_get_autocommit(connection->db))
        return true;
    if (!mark_set(mark, connection->db, error))
        return false;
    transaction_begin_reading(connection->workspace);
    return true;
}

void connection_leave(Connection *connection) {
    sql_host_rest(&connection->host);
    workspace_trim(connection->workspace);
}

Binding *binding_new(Connection *connection, const void *definition) {
    Binding *binding = malloc(sizeof *binding);
    if (binding) {
        *binding = (Binding){connection, definition};
        connection->references++;
    }
    return binding;
}

void binding_free(void *binding) {
    connection_release(((Binding *)binding)->connection);
    free(binding);
}
