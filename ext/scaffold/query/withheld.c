#include "ext/scaffold/query/withheld.h"

static bool is_name_byte(char c) {
    return is_alphanumeric(c) || c == '_' || (unsigned char)c > 0x7F;
}

static Text after(Text sql, size_t start, const char *closer) {
    size_t end = text_search(sql, start, closer);
    return text_from(sql, end < sql.length ? end + strlen(closer) : end);
}

static Text skip_space_and_comments(Text sql) {
    for (;;) {
        sql = text_from(sql, text_skip(sql, 0, is_space));
        if (text_starts_with(sql, "--"))
            sql = after(sql, 2, "\n");
        else if (text_starts_with(sql, "/*"))
            sql = after(sql, 2, "*/");
        else
            return sql;
    }
}

/* A word, a parameter, something in quotes with its quotes, or one other byte. Empty at the end. */
static Text take_token(Text *sql) {
    Text rest = skip_space_and_comments(*sql);
    char first = text_at(rest, 0);
    if (is_one_of(first, "'\"`["))
        *sql = after(rest, 1, (const char[]){(char)(first == '[' ? ']' : first), '\0'});
    else if (is_name_byte(first) || is_one_of(first, ":@$"))
        *sql = text_from(rest, text_skip(rest, 1, is_name_byte));
    else
        *sql = text_from(rest, rest.length > 0);
    return text_slice(rest, 0, rest.length - sql->length);
}

static bool is_name(Text token, const char *name) {
    bool is_quoted = token.length > 2 && is_one_of(token.bytes[0], "\"`[");
    return text_is_word(is_quoted ? text_slice(token, 1, token.length - 1) : token, name);
}

/* An argument that is left out is NULL, so a test for that is sound. A dot follows a table's name.
 */
static bool is_harmless_before(Text sql) {
    static const char *const harmless[] = {"isnull", "notnull", "null", ".", NULL};
    Text token = take_token(&sql);
    if (text_is_word(token, "is"))
        token = take_token(&sql);
    if (text_is_word(token, "not"))
        token = take_token(&sql);
    return text_is_any_word(token, harmless);
}

static bool names_in_a_condition(Text sql, const char *name) {
    static const char *const openers[] = {"where", "on", "having", NULL};
    static const char *const closers[] = {"select",    "join", "group", "order",
                                          "returning", ",",    NULL};
    int depth = 1;
    int condition_depth = 0; /* of the brackets around the outermost open condition */
    for (Text token = take_token(&sql); token.length > 0; token = take_token(&sql)) {
        depth += text_is(token, "(") - text_is(token, ")");
        if (depth < condition_depth ||
            (depth == condition_depth && text_is_any_word(token, closers)))
            condition_depth = 0;
        else if (condition_depth == 0 && text_is_any_word(token, openers))
            condition_depth = depth;
        else if (condition_depth > 0 && is_name(token, name) && !is_harmless_before(sql))
            return true;
    }
    return false;
}

static bool has_word(Text sql, const char *word) {
    for (Text token = take_token(&sql); token.length > 0; token = take_token(&sql))
        if (text_is_word(token, word))
            return true;
    return false;
}

/* Each branch of an OR is planned alone, and may give a later argument that another leaves out. */
static bool withholds(Text sql, const char *name, int argument) {
    return names_in_a_condition(sql, name) && (argument == 0 || !has_word(sql, "or"));
}

static bool fail_showing_form(const Table *table, int argument, Error *error) {
    const Column *arguments = &table->type->columns[table->first_argument];
    error_set(error, ERROR_INPUT,
              "SQLite does not pass this condition on %s to the table; give it as an argument: %s(",
              arguments[argument].name, table->type->name);
    for (int i = 0; i <= argument; i++)
        buffer_format(&error->message, "%s%s", arguments[i].name, i < argument ? ", " : ")");
    if (table->type->update)
        buffer_format(&error->message, ", or in an UPDATE as WHERE %s = '...' AND the rest",
                      arguments[argument].name);
    return false;
}

bool withheld_check(const Table *table, int argument, Error *error) {
    const char *name = table->type->columns[table->first_argument + argument].name;
    sqlite3 *db = table->connection->db;
    for (sqlite3_stmt *statement = sqlite3_next_stmt(db, NULL); statement;
         statement = sqlite3_next_stmt(db, statement))
        if (sqlite3_stmt_busy(statement) &&
            withholds(text_of(sqlite3_sql(statement)), name, argument))
            return fail_showing_form(table, argument, error);
    return true;
}
