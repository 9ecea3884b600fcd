/* latest: one version, for scripts. */
#include "ext/command/command.h"

enum { COMPONENT, PRERELEASE, REACHABLE };

static bool write_latest(Database *database, const Arguments *arguments, Rows *rows, Buffer *out,
                         Error *error) {
    static const char answer[] =
        "SELECT answer.version, shallow, note, warning FROM answer, source "
        "LEFT JOIN source_warnings AS w ON w.component IS answer.component AND w.version = answer.version "
        "LEFT JOIN source_outdated AS old ON is_project AND old.version = answer.version";
    const char *const *options = arguments->options;
    if (!source_read_tags(database, arguments->operand, options[REACHABLE], error))
        return false;
    if (!database_refuse_if(database, embedded_file("ext/command/latest.sql"),
                            BIND({":component", options[COMPONENT]},
                                 {":prerelease", options[PRERELEASE]},
                                 {":reachable", options[REACHABLE]}),
                            error))
        return false;
    if (!database_query(database, answer, NO_PARAMETERS, rows, error))
        return false;
    progress_end(&database->progress);
    if (rows_size(rows, 0, 1))
        print_note("this is a shallow clone, so later releases may be missing");
    if (rows_text(rows, 0, 2).bytes)
        print_note("this may be out of date: %s", rows_text(rows, 0, 2).bytes);
    if (rows_text(rows, 0, 3).bytes)
        print_note("this may be wrong: %s", rows_text(rows, 0, 3).bytes);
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
    .summary = "Print the latest version, for scripts",
    .details = "Prints the project's highest stable version, from the tags of the git repository\n"
               "at DIR or of the present one. It has no v and no other prefix.\n",
    .options =
        {
            [COMPONENT] = {"component", .value = "NAME",
                           .help = "that of a component, as the report names it"},
            [PRERELEASE] = {"prerelease", .help = "count pre-releases too"},
            [REACHABLE] = {"reachable", .help = "count only the tags that HEAD contains"},
        },
    .run = run,
};
