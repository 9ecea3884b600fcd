/* report: what a project, or all in a database, have released, when and how fast. */
#include "ext/command/report/report.h"

#include "core/system/system.h"

enum { CHANGELOG, FORMAT };

static const char *const format_names[] = {"markdown", "json", "html", "svg", NULL};
static ReportWriter *const project_writers[] = {report_as_markdown, report_as_json, report_as_html,
                                                report_as_svg};
static ReportWriter *const database_writers[] = {portfolio_as_markdown, portfolio_as_json,
                                                 portfolio_as_html, report_as_svg};

static bool read_project(Database *database, const Arguments *arguments, ReportWriter *write,
                         Error *error) {
    if (arguments->options[CHANGELOG])
        return source_read_changelog(database, arguments->operand, error);
    if (!source_read_tags(database, arguments->operand, NULL, error))
        return false;
    return write == report_as_svg || source_read_commits(database, error);
}

/* On standard error, since the report itself often goes to a file or a program. */
static void tell_of_rejected(const Page *page) {
    Rows rows = page_query(page, "SELECT count(*) FROM source_rejected");
    size_t count = rows.count > 0 ? rows_size(&rows, 0, 0) : 0;
    progress_end(&page->database->progress);
    if (count > 0)
        print_note("%zu %s left out or without a date; release_rejected says why", count,
                   count == 1 ? "row was rejected, and is" : "rows were rejected, and are");
    rows_free(&rows);
}

static Status run(Database *database, const Arguments *arguments, Buffer *out, Error *error) {
    size_t format = 0;
    while (arguments->options[FORMAT] && arguments->options[FORMAT] != format_names[format])
        format++;
    DiskKind kind = DISK_FOLDER;
    if (arguments->operand && !arguments->options[CHANGELOG] &&
        !disk_kind(arguments->operand, &kind, error))
        return STATUS_FAILED;
    bool is_database = kind == DISK_FILE;
    ReportWriter *write = is_database ? database_writers[format] : project_writers[format];
    if (is_database ? !source_read_database(database, arguments->operand, error)
                    : !read_project(database, arguments, write, error))
        return STATUS_FAILED;
    progress_step(&database->progress, "Writing the report");
    Page page = {.database = database, .out = out, .error = error};
    if (write == project_writers[format])
        page_run(&page, "ext/command/report/facts.sql");
    write(&page);
    if (is_database)
        tell_of_rejected(&page);
    if (!page_ok(&page))
        out->length = 0;
    return status_of(page_ok(&page));
}

const Verb report_verb = {
    .name = "report",
    .operand = "DIR|FILE.db",
    .summary = "Report on the releases of a project or a database",
    .details = "Reports on the releases of the git repository at DIR, or of the present one: the\n"
               "latest versions, release lines, cadence and lead time, and which tags were\n"
               "merged or skipped. For a database that has a release_history, it gives each\n"
               "component's latest version, age and pace, the lag of any pins, and the rows\n"
               "that were rejected.\n",
    .options =
        {
            [CHANGELOG] = {"changelog", .help = "read the changelog in DIR, and not the tags"},
            [FORMAT] = {"format", .choices = format_names,
                        .help = "markdown by default; svg is the timeline alone"},
        },
    .run = run,
};
