/* The entry point: registers every collation, function and table. */
#include "core/version/order.h"
#include "ext/functions/function.h"
#include "ext/scaffold/module.h"
#include "ext/tables/history/lookback.h"
#include "ext/tables/tables.h"
#include "ext/versions.h"

enum { OLDEST_SQLITE = 3038000 };

static const TableType *const *const table_lists[] = {
    version_tables,
    history_tables,
    dual_tables,
    manifest_tables,
};

/* version_info comes last, because it marks a complete load. */
static const Function *const function_lists[] = {
    changing_functions,
    range_functions,
    dual_functions,
    reading_functions,
};

static int collate(void *order, int a_length, const void *a, int b_length, const void *b) {
    return order_compare(order, (Text){a, (size_t)a_length}, (Text){b, (size_t)b_length});
}

static int register_all(Connection *connection) {
    int status = SQLITE_OK;
    for (size_t i = 0; status == SQLITE_OK && order_at(i); i++)
        status = sqlite3_create_collation(connection->db, order_at(i)->name, SQLITE_UTF8,
                                          (void *)order_at(i), collate);
    for (size_t i = 0; status == SQLITE_OK && i < COUNT_OF(table_lists); i++)
        status = tables_register(connection, table_lists[i]);
    if (status == SQLITE_OK)
        status = lookback_register(connection->db);
    for (size_t i = 0; status == SQLITE_OK && i < COUNT_OF(function_lists); i++)
        status = functions_register(connection, function_lists[i]);
    return status;
}

/* Registering again would fail inside a statement, and would drop an open transaction's state. */
static bool is_loaded(sqlite3 *db) {
    sqlite3_stmt *probe = NULL;
    int status = sqlite3_prepare_v2(db, "SELECT version_key(version_info())", -1, &probe, NULL);
    sqlite3_finalize(probe);
    return status == SQLITE_OK;
}

int sqlite3_versions_init(sqlite3 *db, char **error_message, const sqlite3_api_routines *api) {
    SQLITE_EXTENSION_INIT2(api)
    if (sqlite3_libversion_number() < OLDEST_SQLITE) {
        if (error_message)
            *error_message = sqlite3_mprintf(
                "sqlite-versions needs SQLite 3.38 or later, and this is %s", sqlite3_libversion());
        return SQLITE_ERROR;
    }
    if (is_loaded(db))
        return SQLITE_OK;
    Connection *connection = connection_new(db);
    if (!connection)
        return SQLITE_NOMEM;
    int status = register_all(connection);
    connection_release(connection);
    if (status != SQLITE_OK && error_message)
        *error_message = sqlite3_mprintf("sqlite-versions could not register its names: %s",
                                         sqlite3_errstr(status));
    return status;
}
