#include "ext/scaffold/trust.h"

enum { FIRST_SQLITE_THAT_GUARDS_TRIGGERS = 3040001 };

static bool mentions(const char *sql, const char *quoted_name) {
    int length = (int)strlen(quoted_name);
    for (const char *at = sql; at && (at = strstr(at, "'.'")) != NULL; at++)
        if (sqlite3_strnicmp(at + strlen("'."), quoted_name, length) == 0)
            return true;
    return false;
}

/*
 * FTS reaches its content and shadow tables through statements of its own, which SQLite takes for
 * the user's. They give themselves away by writing 'schema'.'table' in single quotes.
 */
bool trust_check_caller(const Table *table, Error *error) {
    if (!table->type->touches_files)
        return true;
    sqlite3 *db = table->connection->db;
    for (sqlite3_stmt *statement = NULL; (statement = sqlite3_next_stmt(db, statement)) != NULL;)
        if (sqlite3_stmt_busy(statement) && mentions(sqlite3_sql(statement), table->quoted_name))
            return FAIL(error, ERROR_INPUT,
                        "unsafe use of virtual table by another one; name it directly, and without "
                        "single quotes");
    return true;
}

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
bool trust_check_triggers(sqlite3 *db, Error *error) {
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
