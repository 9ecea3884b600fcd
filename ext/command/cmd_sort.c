/* sort: lines in version order. */
#include "ext/command/verb.h"

#include "core/system/console.h"

static const char sort_sql[] =
    "SELECT value FROM json_each('[' || replace(json_quote(?1), '\\n', '\",\"') || ']') "
    "WHERE value <> '' ORDER BY value COLLATE version_build";

static Status run(Database *database, const Arguments *arguments, Buffer *out, Error *error) {
    Buffer input = {0};
    Rows rows = {0};
    bool succeeded = console_read(arguments->operand, &input, error);
    if (succeeded)
        succeeded = database_query(database, sort_sql, BIND(buffer_string(&input)), &rows, error);
    for (size_t i = 0; succeeded && i < rows.count; i++) {
        buffer_add(out, rows_text(&rows, i, 0));
        buffer_add_char(out, '\n');
    }
    rows_free(&rows);
    buffer_free(&input);
    return status_of(succeeded);
}

const Verb sort_verb = {
    .name = "sort",
    .operand = "FILE",
    .summary = "Sort lines in version order",
    .details = "Sorts the lines of FILE, or of standard input.\n",
    .run = run,
};
