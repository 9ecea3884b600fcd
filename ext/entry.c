/* The entry points, which register the collations, the functions and the tables. */
#include "core/version/order.h"
#include "ext/functions.h"
#include "ext/tables/history/lookback.h"
#include "ext/tables/tables.h"
#include "ext/versions.h"

enum { OLDEST_SQLITE = 3038000 };

static int collate(void *order, int a_length, const void *a, int b_length, const void *b) {
    return order_compare(order, (Text){a, (size_t)a_length}, (Text){b, (size_t)b_length});
}

/*
 * These releases put a Bloom filter before a join, and it hashes text by its length whatever the
 * collation. The join then loses `v1.2` against `1.2.0`, with no error.
 */
static void turn_off_bloom_filter(sqlite3 *db) {
    enum { FIRST_WITH_A_SOUND_FILTER = 3041002, BLOOM_FILTER = 0x80000 };
    if (sqlite3_libversion_number() < FIRST_WITH_A_SOUND_FILTER)
        sqlite3_test_control(SQLITE_TESTCTRL_OPTIMIZATIONS, db, BLOOM_FILTER);
}

static int register_tables(Connection *connection, bool that_touch_files) {
    int status = SQLITE_OK;
    for (size_t i = 0; status == SQLITE_OK && table_at(i); i++)
        if (table_at(i)->touches_files == that_touch_files)
            status = table_register(connection, table_at(i));
    return status;
}

static int register_pure_names(Connection *connection) {
    turn_off_bloom_filter(connection->db);
    int status = SQLITE_OK;
    for (size_t i = 0; status == SQLITE_OK && order_at(i); i++)
        status = sqlite3_create_collation(connection->db, order_at(i)->name, SQLITE_UTF8,
                                          (void *)order_at(i), collate);
    if (status == SQLITE_OK)
        status = register_tables(connection, false);
    if (status == SQLITE_OK)
        status = lookback_register(connection->db);
    return status == SQLITE_OK ? functions_register(connection) : status;
}

static bool knows_names_in(sqlite3 *db, const char *sql) {
    sqlite3_stmt *probe = NULL;
    int status = sqlite3_prepare_v2(db, sql, -1, &probe, NULL);
    sqlite3_finalize(probe);
    return status == SQLITE_OK;
}

static int load(sqlite3 *db, char **error_message, const sqlite3_api_routines *api, bool is_pure) {
    SQLITE_EXTENSION_INIT2(api)
    if (sqlite3_libversion_number() < OLDEST_SQLITE) {
        if (error_message)
            *error_message = sqlite3_mprintf(
                "sqlite-versions needs SQLite 3.38 or later, and this is %s", sqlite3_libversion());
        return SQLITE_ERROR;
    }
    /* Registering again would fail inside a statement, and drop an open transaction's state. */
    bool has_pure_names = knows_names_in(db, "SELECT version_key(version_info())");
    if (has_pure_names && (is_pure || knows_names_in(db, "SELECT 1 FROM version_preview('')")))
        return SQLITE_OK;

    Connection *connection = connection_new(db);
    if (!connection)
        return SQLITE_NOMEM;
    int status = has_pure_names ? SQLITE_OK : register_pure_names(connection);
    if (status == SQLITE_OK && !is_pure)
        status = register_tables(connection, true);
    connection_release(connection);
    if (status != SQLITE_OK && error_message)
        *error_message = sqlite3_mprintf("sqlite-versions could not register its names: %s",
                                         sqlite3_errstr(status));
    return status;
}

int sqlite3_versions_init(sqlite3 *db, char **error_message, const sqlite3_api_routines *api) {
    return load(db, error_message, api, false);
}

int sqlite3_versions_pure_init(sqlite3 *db, char **error_message, const sqlite3_api_routines *api) {
    return load(db, error_message, api, true);
}

/* What `.load` looks for under any file name. Linked in, it would clash with other extensions'. */
#ifndef SQLITE_CORE
SQLITE_VERSIONS_API int sqlite3_extension_init(sqlite3 *db, char **error_message,
                                               const sqlite3_api_routines *api);

int sqlite3_extension_init(sqlite3 *db, char **error_message, const sqlite3_api_routines *api) {
    return load(db, error_message, api, false);
}
#endif
