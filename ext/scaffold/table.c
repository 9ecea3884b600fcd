/* What the methods of every table share. */
#include "ext/scaffold/module.h"

#include "core/base/hash.h"

int table_fail(Table *table, Error *error) {
    return error_to_sqlite(error, table->type->name, &table->base.zErrMsg);
}

void *rows_new_source(Rows *rows, size_t size, Error *error) {
    rows->source = calloc(1, size);
    if (!rows->source)
        fail_memory(error);
    return rows->source;
}

int64_t first_rowid(const Text *arguments) {
    uint64_t hash = 0;
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++)
        if (arguments[i].bytes)
            hash = hash_text(hash + i, arguments[i]);
    return (int64_t)(hash >> 2) + 1;
}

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
