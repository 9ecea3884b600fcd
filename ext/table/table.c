/* Declaring a table to SQLite. */
#include "ext/table/table.h"

#include "ext/table/cursor.h"
#include "ext/table/lookup.h"
#include "ext/table/plan.h"

int table_fail(Table *table, Error *error) {
    return error_to_sqlite(error, table->type->name, &table->base.zErrMsg);
}

static int declare(Table *table) {
    Buffer sql = {0};
    for (int i = 0; table->type->columns[i].name; i++) {
        const Column *column = &table->type->columns[i];
        buffer_format(&sql, "%s\"%s\" %s%s", i == 0 ? "CREATE TABLE x(" : ", ", column->name,
                      column->role >= COLUMN_ARGUMENT ? "HIDDEN " : "", column->type);
        if (column->role == COLUMN_ARGUMENT && table->argument_count++ == 0)
            table->first_argument = i;
    }
    buffer_add_char(&sql, ')');
    sqlite3 *db = table->connection->db;
    int status = buffer_string(&sql) ? sqlite3_declare_vtab(db, sql.bytes) : SQLITE_NOMEM;
    buffer_free(&sql);
    if (status == SQLITE_OK)
        status = sqlite3_vtab_config(db, table->type->touches_files ? SQLITE_VTAB_DIRECTONLY
                                                                    : SQLITE_VTAB_INNOCUOUS);
    return status;
}

static int table_disconnect(sqlite3_vtab *base) {
    Table *table = (Table *)base;
    lookups_free(table->kept_lookups);
    sqlite3_free(table->base.zErrMsg);
    free(table);
    return SQLITE_OK;
}

static int table_connect(sqlite3 *db, void *user_data, int count, const char *const *arguments,
                         sqlite3_vtab **result, char **message) {
    (void)db, (void)count, (void)arguments, (void)message;
    const Binding *binding = user_data;
    Table *table = malloc(sizeof *table);
    if (!table)
        return SQLITE_NOMEM;
    *table = (Table){.type = binding->definition, .connection = binding->connection};
    int status = declare(table);
    if (status == SQLITE_OK)
        *result = &table->base;
    else
        table_disconnect(&table->base);
    return status;
}

#define READING_METHODS                                                                            \
    .xConnect = table_connect, .xDisconnect = table_disconnect, .xBestIndex = plan_choose,         \
    .xOpen = cursor_open, .xClose = cursor_close, .xFilter = cursor_filter, .xNext = cursor_next,  \
    .xEof = cursor_at_end, .xColumn = cursor_column, .xRowid = cursor_rowid

int table_register(Connection *connection, const TableType *type) {
    static const sqlite3_module module = {READING_METHODS};
    Binding *binding = binding_new(connection, type);
    if (!binding)
        return SQLITE_NOMEM;
    return sqlite3_create_module_v2(connection->db, type->name, &module, binding, binding_free);
}
