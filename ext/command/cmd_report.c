/* report: the reports on a repository. */
#include "ext/command/verb.h"

#include "core/system/console.h"

static Status run(Database *database, const Arguments *arguments, Buffer *out, Error *error) {
    if (arguments->operand && !console_enter(arguments->operand, error))
        return STATUS_FAILED;
    if (!database_read(database, "sql/reports.sql", error))
        return STATUS_FAILED;
    Rows rows = {0};
    bool succeeded = database_query(
        database, "SELECT ifnull(component || ' ', '') || latest FROM release_latest", NO_BINDINGS,
        &rows, error);
    for (size_t i = 0; succeeded && i < rows.count; i++) {
        write_printable(out, rows_text(&rows, i, 0));
        buffer_add_char(out, '\n');
    }
    rows_free(&rows);
    return status_of(succeeded);
}

const Verb report_verb = {
    .name = "report",
    .operand = "DIR",
    .summary = "Report on a project's releases",
    .details = "Prints the latest version of each component of the repository at DIR.\n",
    .run = run,
};
