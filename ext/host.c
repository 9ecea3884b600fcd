#include "ext/host.h"

#include "core/system/clock.h"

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

/* sqlite3_is_interrupted needs 3.41. Every version's tokenizer looks at the flag, and runs nothing.
 */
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

void sql_host_init(SqlHost *host, sqlite3 *db) {
    *host = (SqlHost){.host = {is_interrupted, lock_timeout, host}, .db = db};
}

void sql_host_rest(SqlHost *host) {
    sqlite3_finalize(host->pulse);
    host->pulse = NULL;
    host->last_pulse = 0;
}
