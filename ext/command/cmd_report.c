/* report: what a project has released, when and how fast. */
#include "ext/command/report/report.h"

enum { CHANGELOG, FORMAT };

static const char *const format_names[] = {"markdown", "json", "html", "svg", NULL};
static ReportWriter *const format_writers[] = {report_as_markdown, report_as_json, report_as_html,
                                               report_as_svg};

static bool read_source(Database *database, const Arguments *arguments, ReportWriter *write,
                        Error *error) {
    if (arguments->options[CHANGELOG])
        return source_read_changelog(database, arguments->operand, error);
    if (!source_read_tags(database, arguments->operand, NULL, error))
        return false;
    return write == report_as_svg || source_read_commits(database, error);
}

static Status run(Database *database, const Arguments *arguments, Buffer *out, Error *error) {
    size_t format = 0;
    while (arguments->options[FORMAT] && arguments->options[FORMAT] != format_names[format])
        format++;
    if (!read_source(database, arguments, format_writers[format], error))
        return STATUS_FAILED;
    progress_step(&database->progress, "Writing the report");
    Page page = {.database = database, .out = out, .error = error};
    page_run(&page, "ext/command/report/facts.sql");
    format_writers[format](&page);
    if (!page_ok(&page))
        out->length = 0;
    return status_of(page_ok(&page));
}

const Verb report_verb = {
    .name = "report",
    .operand = "DIR",
    .summary = "Report on a project's releases",
    .details = "Reports on the releases of the git repository at DIR, or of the present one: the\n"
               "latest versions, release lines, cadence and lead time, and which tags were\n"
               "merged or skipped.\n",
    .options =
        {
            [CHANGELOG] = {"changelog", .help = "read the changelog in DIR, and not the tags"},
            [FORMAT] = {"format", .choices = format_names,
                        .help = "markdown by default; svg is the timeline alone"},
        },
    .run = run,
};
