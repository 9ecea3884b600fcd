#include "ext/connection.h"

Connection *connection_new(sqlite3 *db) {
    Connection *connection = malloc(sizeof *connection);
    if (connection)
        *connection = (Connection){.db = db, .references = 1};
    return connection;
}

void connection_release(Connection *connection) {
    if (--connection->references > 0)
        return;
    range_cache_clear(&connection->ranges);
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
