/* latest: one version, for scripts. */
#include "ext/command/verb.h"

#include "core/system/console.h"

enum { COMPONENT, PRERELEASE };

static const char latest_sql[] =
    "SELECT iif(?2, latest, latest_stable) AS wanted FROM release_latest "
    "WHERE component IS ?1 AND wanted IS NOT NULL";

static bool write_latest(Database *database, const Arguments *arguments, Rows *rows, Buffer *out,
                         Error *error) {
    if (arguments->operand && !console_enter(arguments->operand, error))
        return false;
    progress_step(&database->progress, "Reading tags");
    if (!database_read(database, "sql/reports.sql", error))
        return false;
    Bindings bindings = BIND(arguments->options[COMPONENT], arguments->options[PRERELEASE]);
    if (!database_query(database, latest_sql, bindings, rows, error))
        return false;
    if (rows->count == 0)
        return FAIL(error, ERROR_INPUT, "no tag names such a release");
    write_printable(out, rows_text(rows, 0, 0));
    buffer_add_char(out, '\n');
    return true;
}

static Status run(Database *database, const Arguments *arguments, Buffer *out, Error *error) {
    Rows rows = {0};
    bool succeeded = write_latest(database, arguments, &rows, out, error);
    rows_free(&rows);
    return status_of(succeeded);
}

const Verb latest_verb = {
    .name = "latest",
    .operand = "DIR",
    .summary = "Print the latest version",
    .details = "Prints the highest stable version among the tags of the repository at DIR.\n",
    .options =
        {
            [COMPONENT] = {"component", .value = "NAME", .help = "of this component"},
            [PRERELEASE] = {"prerelease", .help = "count pre-releases too"},
        },
    .run = run,
};
