#include "ext/connection.h"

#include "core/files/workspace.h"
#include "core/system/system.h"

enum { DEFAULT_LOCK_TIMEOUT = 5000, PULSE_MILLISECONDS = 50 };

/*
 * A progress handler hears only of the steps that statements take. So slow work keeps one statement
 * going, some 20,000 steps to a row. Being one, it is a single line in a trace.
 */
static const char pulse_sql[] = "WITH RECURSIVE versions_waiting(n) AS "
                                "(SELECT 1 UNION ALL SELECT n + 1 FROM versions_waiting) "
                                "SELECT n FROM versions_waiting WHERE n % 1000 = 0";

/* If an authorizer refuses the statement, only an interrupt can stop the work. */
static bool is_stopped_by_progress_handler(SqlHost *host) {
    int64_t now = clock_milliseconds();
    if (host->last_pulse == 0)
        host->last_pulse = now;
    if (now - host->last_pulse < PULSE_MILLISECONDS)
        return false;
    host->last_pulse = now;
    int status = SQLITE_OK;
    if (!host->pulse)
        status = sqlite3_prepare_v2(host->db, pulse_sql, -1, &host->pulse, NULL);
    if (status == SQLITE_OK)
        status = sqlite3_step(host->pulse);
    return status == SQLITE_INTERRUPT;
}

/* sqlite3_is_interrupted needs 3.41, but any tokenizer looks at the flag, and runs nothing. */
static bool is_interrupted(void *context) {
    SqlHost *host = context;
    sqlite3_stmt *nothing = NULL;
    if (sqlite3_prepare_v2(host->db, " ", -1, &nothing, NULL) == SQLITE_INTERRUPT)
        return true;
    return is_stopped_by_progress_handler(host);
}

static int lock_timeout(void *context) {
    const SqlHost *host = context;
    sqlite3_stmt *pragma = NULL;
    int status = sqlite3_prepare_v2(host->db, "PRAGMA busy_timeout", -1, &pragma, NULL);
    if (status == SQLITE_OK)
        status = sqlite3_step(pragma);
    int timeout = status == SQLITE_ROW ? sqlite3_column_int(pragma, 0) : 0;
    sqlite3_finalize(pragma);
    return timeout > 0 ? timeout : DEFAULT_LOCK_TIMEOUT;
}

static const struct {
    const char *name;
    const char *opener;
} schemas[MARKED_SCHEMAS] = {
    {"main", "PRAGMA main.schema_version"},
    {"temp", "PRAGMA temp.schema_version"},
};

static bool is_open(sqlite3 *db, const char *schema) {
    return sqlite3_txn_state(db, schema) > SQLITE_TXN_NONE;
}

static unsigned data_version(sqlite3 *db, const char *schema) {
    unsigned version = 0;
    int status = sqlite3_file_control(db, schema, SQLITE_FCNTL_DATA_VERSION, &version);
    return status == SQLITE_OK ? version : 0;
}

/* Opening a database that is no file keeps no one waiting. An authorizer may refuse even that. */
static bool mark_set(TransactionMark *mark, sqlite3 *db, Error *error) {
    for (size_t i = 0; i < MARKED_SCHEMAS; i++) {
        const char *name = schemas[i].name;
        bool is_private = text_of(sqlite3_db_filename(db, name)).length == 0;
        if (is_private && !is_open(db, name)) {
            if (sqlite3_exec(db, schemas[i].opener, NULL, NULL, NULL) == SQLITE_NOMEM)
                return fail_memory(error);
        }
        mark->is_open[i] = is_open(db, name);
        mark->data_version[i] = data_version(db, name);
    }
    mark->is_set = true;
    return true;
}

static bool mark_has_ended(const TransactionMark *mark, sqlite3 *db) {
    if (sqlite3_get_autocommit(db))
        return true;
    for (size_t i = 0; i < MARKED_SCHEMAS; i++)
        if (mark->is_open[i] && (!is_open(db, schemas[i].name) ||
                                 data_version(db, schemas[i].name) != mark->data_version[i]))
            return true;
    return false;
}

Connection *connection_new(sqlite3 *db) {
    Connection *connection = malloc(sizeof *connection);
    if (!connection)
        return NULL;
    *connection = (Connection){.db = db, .references = 1};
    connection->host =
        (SqlHost){.host = {is_interrupted, lock_timeout, &connection->host}, .db = db};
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
    if (connection->staged_release)
        connection->free_staged_release(connection->staged_release);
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
    SqlHost *host = &connection->host;
    sqlite3_finalize(host->pulse);
    host->pulse = NULL;
    host->last_pulse = 0;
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
