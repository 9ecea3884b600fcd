#include "ext/connection.h"

enum { DEFAULT_LOCK_TIMEOUT = 5000 };

/* sqlite3_is_interrupted needs 3.41, but every version refuses to start a statement. */
static bool is_interrupted(void *db) {
    return sqlite3_exec(db, "SELECT 1", NULL, NULL, NULL) == SQLITE_INTERRUPT;
}

static int lock_timeout(void *db) {
    sqlite3_stmt *pragma = NULL;
    int timeout = 0;
    if (sqlite3_prepare_v2(db, "PRAGMA busy_timeout", -1, &pragma, NULL) == SQLITE_OK &&
        sqlite3_step(pragma) == SQLITE_ROW)
        timeout = sqlite3_column_int(pragma, 0);
    sqlite3_finalize(pragma);
    return timeout > 0 ? timeout : DEFAULT_LOCK_TIMEOUT;
}

Connection *connection_new(sqlite3 *db) {
    Connection *connection = malloc(sizeof *connection);
    if (connection)
        *connection = (Connection){
            .db = db, .references = 1, .workspace.host = {is_interrupted, lock_timeout, db}};
    return connection;
}

void connection_release(Connection *connection) {
    if (--connection->references > 0)
        return;
    range_cache_clear(&connection->ranges);
    workspace_free(&connection->workspace);
    free(connection);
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
