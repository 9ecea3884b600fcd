#include "ext/scaffold/module.h"

#include "ext/scaffold/options.h"
#include "ext/scaffold/query/cursor.h"
#include "ext/scaffold/query/plan.h"
#include "ext/scaffold/writing.h"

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
    int status = SQLITE_NOMEM;
    if (buffer_string(&sql))
        status = sqlite3_declare_vtab(db, sql.bytes);
    buffer_free(&sql);
    if (status == SQLITE_OK)
        status = sqlite3_vtab_config(db, table->type->touches_files ? SQLITE_VTAB_DIRECTONLY
                                                                    : SQLITE_VTAB_INNOCUOUS);
    if (status == SQLITE_OK && table->type->refusal)
        status = sqlite3_vtab_config(db, SQLITE_VTAB_CONSTRAINT_SUPPORT, 1);
    return status;
}

static int table_disconnect(sqlite3_vtab *base) {
    Table *table = (Table *)base;
    snapshot_release(((QueriedTable *)table)->kept, table->type);
    arena_free(&table->arena);
    sqlite3_free(table->quoted_name);
    sqlite3_free(table->base.zErrMsg);
    free(table);
    return SQLITE_OK;
}

static int table_destroy(sqlite3_vtab *base) {
    int status = writing_leave((Table *)base);
    if (status != SQLITE_OK)
        return status;
    return table_disconnect(base);
}

enum { MODULE_NAME, DATABASE_NAME, TABLE_NAME, FIRST_OPTION };

static int set_up(Table *table, int count, const char *const *arguments, char **message) {
    table->quoted_name = sqlite3_mprintf("%Q", arguments[TABLE_NAME]);
    if (!table->quoted_name)
        return SQLITE_NOMEM;
    Error error = {0};
    if (!options_read(table, count - FIRST_OPTION, arguments + FIRST_OPTION, &error))
        return error_to_sqlite(&error, table->type->name, message);
    return declare(table);
}

/* This must touch no file: a stranger's database can have SQLite connect any table. */
static int table_connect(sqlite3 *db, void *user_data, int count, const char *const *arguments,
                         sqlite3_vtab **result, char **message) {
    (void)db;
    const Binding *binding = user_data;
    QueriedTable *queried = malloc(sizeof *queried);
    if (!queried)
        return SQLITE_NOMEM;
    *queried =
        (QueriedTable){.table = {.type = binding->definition, .connection = binding->connection}};
    Table *table = &queried->table;
    int status = set_up(table, count, arguments, message);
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

/* With xCreate the same as xConnect, a table has its module's name and can also be created. */
#define CREATING_METHODS .xCreate = table_connect, .xDestroy = table_destroy

#define WRITING_METHODS                                                                            \
    .iVersion = 2, .xUpdate = writing_update, .xBegin = writing_begin, .xSync = writing_sync,      \
    .xCommit = writing_commit, .xRollback = writing_roll_back, .xSavepoint = writing_save,         \
    .xRelease = writing_release, .xRollbackTo = writing_roll_back_to

static const sqlite3_module *module_for(const TableType *type) {
    static const sqlite3_module read_only = {READING_METHODS};
    static const sqlite3_module creatable = {READING_METHODS, CREATING_METHODS};
    static const sqlite3_module writable = {READING_METHODS, WRITING_METHODS};
    static const sqlite3_module complete = {READING_METHODS, CREATING_METHODS, WRITING_METHODS};
    if (type->option_names)
        return type->refusal ? &complete : &creatable;
    return type->refusal ? &writable : &read_only;
}

static int register_one(Connection *connection, const TableType *type) {
    Binding *binding = binding_new(connection, type);
    if (!binding)
        return SQLITE_NOMEM;
    return sqlite3_create_module_v2(connection->db, type->name, module_for(type), binding,
                                    binding_free);
}

int tables_register(Connection *connection, const TableType *const *list) {
    int status = SQLITE_OK;
    for (; status == SQLITE_OK && *list; list++)
        status = register_one(connection, *list);
    return status;
}
