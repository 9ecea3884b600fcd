/* Declaring a table to SQLite. */
#include "ext/scaffold/module.h"

#include "core/base/choice.h"

/* SQLite's tokenizer has checked that the quotes are closed. */
static Text unquote(Arena *arena, Text value) {
    char quote = text_at(value, 0);
    if (!is_one_of(quote, "'\"") || value.length < 2 || value.bytes[value.length - 1] != quote)
        return arena_copy(arena, value);
    Buffer plain = {0};
    for (size_t i = 1; i + 1 < value.length; i += value.bytes[i] == quote ? 2 : 1)
        buffer_add_char(&plain, value.bytes[i]);
    Text copy = arena_take(arena, &plain);
    buffer_free(&plain);
    return copy;
}

/* One `name=value` of CREATE VIRTUAL TABLE. The value may be in single or double quotes. */
static bool read_option(Table *table, Text option, Error *error) {
    const TableType *type = table->type;
    size_t equals = text_find(option, 0, '=');
    size_t index = 0;
    if (equals == option.length)
        return FAIL(error, ERROR_INPUT,
                    "write the option " QUOTED " as name=value, such as file='...'", QUOTE(option));
    if (!choose("option", text_trim(text_slice(option, 0, equals)), type->option_names, &index,
                error))
        return false;
    if (table->options[index].bytes)
        return FAIL(error, ERROR_INPUT, "the option %s is given twice", type->option_names[index]);
    table->options[index] = unquote(&table->arena, text_trim(text_from(option, equals + 1)));
    if (table->arena.failed)
        return fail_memory(error);
    if (!type->check_option)
        return true;
    return type->check_option(index, table->options[index], error);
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
    snapshot_release(table->kept, table->type);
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
    for (int i = FIRST_OPTION; i < count; i++)
        if (!read_option(table, text_of(arguments[i]), &error))
            return error_to_sqlite(&error, table->type->name, message);
    return declare(table);
}

/* This must touch no file: a stranger's database can have SQLite connect any table. */
static int table_connect(sqlite3 *db, void *user_data, int count, const char *const *arguments,
                         sqlite3_vtab **result, char **message) {
    (void)db;
    const Binding *binding = user_data;
    Table *table = malloc(sizeof *table);
    if (!table)
        return SQLITE_NOMEM;
    *table = (Table){.type = binding->definition, .connection = binding->connection};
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

int table_register(Connection *connection, const TableType *type) {
    Binding *binding = binding_new(connection, type);
    if (!binding)
        return SQLITE_NOMEM;
    return sqlite3_create_module_v2(connection->db, type->name, module_for(type), binding,
                                    binding_free);
}
