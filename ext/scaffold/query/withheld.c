#include "ext/scaffold/query/withheld.h"

#include "ext/scaffold/query/tokens.h"

typedef struct {
    Text sql;
    Text table;
    Text column;
    bool skips_subqueries;
    bool passes_equalities; /* it has nothing that could keep a plain one from its table */
} Search;

/* An argument that is left out is NULL, so a test for that is sound. A dot follows a table. */
static bool is_harmless_before(Text rest) {
    static const char *const harmless[] = {"isnull", "notnull", "null", ".", NULL};
    Text token = token_take(&rest);
    if (text_is_word(token, "is"))
        token = token_take(&rest);
    if (text_is_word(token, "not"))
        token = token_take(&rest);
    return text_is_any_word(token, harmless);
}

/* Its name, or an alias that follows its name, its arguments or a subquery. */
static bool may_be_the_table(const Search *search, Text qualifier) {
    Text rest = search->sql;
    bool follows_it = false;
    for (Text token = token_take(&rest); token.length > 0; token = token_take(&rest)) {
        if (follows_it && token_names(token, qualifier))
            return true;
        if (!text_is_word(token, "as"))
            follows_it = text_is(token, ")") || token_names(token, search->table);
    }
    return token_names(qualifier, search->table);
}

static bool is_plain_equality(Text before, Text rest) {
    static const char *const starts[] = {"where", "and", "on", NULL};
    static const char *const operators[] = {"=", "is", "in", NULL};
    return text_is_any_word(before, starts) && text_is_any_word(token_take(&rest), operators);
}

/* `recent` has the last tokens, the newest first. */
static bool may_be_withheld(const Search *search, const Text *recent, Text rest) {
    bool is_qualified = text_is(recent[1], ".");
    if (!token_names(recent[0], search->column) || is_harmless_before(rest))
        return false;
    if (search->passes_equalities && is_plain_equality(recent[is_qualified ? 3 : 1], rest))
        return false;
    return !is_qualified || may_be_the_table(search, recent[2]);
}

static bool is_in_a_condition(const Search *search) {
    static const char *const openers[] = {"where", "on", "using", "having", NULL};
    static const char *const closers[] = {"select", "join",      "group", "order",
                                          "set",    "returning", ",",     NULL};
    int depth = 1;
    int condition_depth = 0; /* of the brackets around the outermost open one; else 0 */
    int subquery_depth = 0;  /* the same for one that is being skipped */
    Text recent[4] = {{0}};
    for (Text rest = search->sql, token = token_take(&rest); token.length > 0;
         token = token_take(&rest)) {
        memmove(recent + 1, recent, sizeof recent - sizeof *recent);
        recent[0] = token;
        depth += text_is(token, "(") - text_is(token, ")");
        if (depth < subquery_depth)
            subquery_depth = 0;
        if (search->skips_subqueries && subquery_depth == 0 && text_is_word(token, "select"))
            subquery_depth = depth;
        if (subquery_depth > 0)
            continue;
        if (depth < condition_depth ||
            (depth == condition_depth && text_is_any_word(token, closers)))
            condition_depth = 0;
        else if (condition_depth == 0 && text_is_any_word(token, openers))
            condition_depth = depth;
        else if (condition_depth > 0 && may_be_withheld(search, recent, rest))
            return true;
    }
    return false;
}

static bool has_word(Text sql, const char *const *words) {
    for (Text token = token_take(&sql); token.length > 0; token = token_take(&sql))
        if (text_is_any_word(token, words))
            return true;
    return false;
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

bool withheld_check(const Table *table, int argument, bool is_updated, Error *error) {
    static const char *const branching[] = {"or", NULL};
    static const char *const obstacles[] = {"or",       "not",   "case", "left",  "right",
                                            "full",     "cross", "with", "limit", "group",
                                            "distinct", "over",  NULL};
    Text quoted = text_of(table->quoted_name);
    Search search = {.table = text_slice(quoted, 1, quoted.length - 1),
                     .column = text_of(table->type->columns[table->first_argument + argument].name),
                     .skips_subqueries = is_updated};
    sqlite3 *db = table->connection->db;
    for (sqlite3_stmt *statement = sqlite3_next_stmt(db, NULL); statement;
         statement = sqlite3_next_stmt(db, statement)) {
        if (!sqlite3_stmt_busy(statement) || (is_updated && sqlite3_stmt_readonly(statement)))
            continue;
        search.sql = text_of(sqlite3_sql(statement));
        search.passes_equalities = !has_word(search.sql, obstacles);
        /* Each branch of an OR is planned alone, and may give a later argument that another lacks.
         */
        if (is_in_a_condition(&search) && (argument == 0 || !has_word(search.sql, branching)))
            return fail_showing_form(table, argument, error);
    }
    return true;
}
