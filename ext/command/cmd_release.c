/* release: carries out what sql/release_plan.sql and sql/release_write.sql decide. */
#include "ext/command/command.h"
#include "ext/command/release/script.h"

#include "core/release/pending.h"
#include "core/release/record.h"

enum { BUMP, MESSAGE, DRY_RUN };

static const char refusal_sql[] = "SELECT message FROM release_findings WHERE severity = 'refusal'";

static const char warnings_sql[] =
    "SELECT 'warning: ' || message FROM release_findings WHERE severity = 'warning' UNION ALL "
    "SELECT ifnull(internal, semver) || ' is released already; name a part to release more' "
    "FROM release_plan WHERE action = 'done' AND NOT EXISTS (SELECT * FROM release_pending)";

typedef struct {
    Database *database;
    Pending pending;
    Rows rows;
    Error *error;
} Run;

/* The rows last until the next query. */
static bool query(Run *run, const char *sql) {
    return database_query(run->database, sql, NO_BINDINGS, &run->rows, run->error);
}

static bool plan_and_stage(Run *run, const Arguments *arguments) {
    Bindings request = BIND({":target", arguments->operand}, {":bump", arguments->options[BUMP]},
                            {":message", arguments->options[MESSAGE]});
    progress_step(&run->database->progress, "Planning the release");
    if (!script_open_project(run->database, run->error))
        return false;
    if (!query(run, "BEGIN"))
        return false;
    if (!database_run(run->database, embedded_file("sql/release_plan.sql"), request, run->error))
        return false;
    if (!database_read(run->database, "sql/release_write.sql", run->error))
        return false;
    if (!database_refuse_if(run->database, refusal_sql, NO_BINDINGS, run->error))
        return false;
    if (!query(run, warnings_sql))
        return false;
    progress_end(&run->database->progress);
    for (size_t i = 0; i < run->rows.count; i++)
        print_note("%s", rows_text(&run->rows, i, 0).bytes);
    return true;
}

static void print_lines(Text text, Buffer *out) {
    text = text_trim_end(text, is_space);
    for (Text line; text.length > 0 && text_split(&text, '\n', &line);) {
        /* Tabs may indent code in the notes. */
        size_t indent = text_skip_byte(line, 0, '\t');
        buffer_add(out, text_slice(line, 0, indent));
        write_printable(out, text_from(line, indent));
        buffer_add_char(out, '\n');
    }
}

typedef bool Record(Names names, Text message, Buffer *said, Error *error);

static bool record(Run *run, Record *step, const char *names_sql, const char *message_sql) {
    Rows message = {0};
    Buffer said = {0};
    ARRAY(Text) names = {0};
    bool recorded = database_query(run->database, message_sql, NO_BINDINGS, &message, run->error);
    if (recorded)
        recorded = query(run, names_sql);
    for (size_t i = 0; recorded && i < run->rows.count; i++)
        recorded = ARRAY_PUSH(&names, rows_text(&run->rows, i, 0)) || fail_memory(run->error);
    if (recorded && message.count > 0)
        recorded =
            step((Names){names.items, names.count}, rows_text(&message, 0, 0), &said, run->error);
    print_message(buffer_text(&said));
    buffer_free(&said);
    free(names.items);
    rows_free(&message);
    return recorded;
}

static bool commit_and_tag(Run *run) {
    if (!record(run, record_commit, "SELECT path FROM release_commit",
                "SELECT commit_message FROM release_plan WHERE action = 'release'"))
        return false;
    return record(run, record_tags, "SELECT tag FROM release_new_tags",
                  "SELECT commit_message || ifnull(char(10, 10) || notes, '') "
                  "FROM release_plan LEFT JOIN release_notes");
}

static bool carry_out(Run *run) {
    if (!query(run, "SELECT plan FROM release_journal"))
        return false;
    if (run->rows.count > 0 &&
        !pending_write(&run->pending, rows_text(&run->rows, 0, 0), run->error))
        return false;
    if (!query(run, "COMMIT"))
        return false;
    if (!commit_and_tag(run)) {
        buffer_add_string(&run->error->message,
                          "; mend that, and run " PROGRAM " release to finish this release");
        return false;
    }
    if (!query(run, "SELECT * FROM release_journal UNION ALL SELECT 1 FROM release_pending"))
        return false;
    if (run->rows.count == 0)
        return true;
    return pending_write(&run->pending, TEXT(""), run->error);
}

static bool release(Run *run, const Arguments *arguments, Buffer *out) {
    bool is_dry_run = arguments->options[DRY_RUN] != NULL;
    if (!is_dry_run && !pending_lock(&run->pending, run->error))
        return false;
    if (!plan_and_stage(run, arguments))
        return false;
    if (is_dry_run)
        return script_write_lines(run->database,
                                  "SELECT format('%-8s', what), detail FROM release_summary", out,
                                  run->error);
    if (!carry_out(run))
        return false;
    if (!query(run, "SELECT text FROM release_announcement"))
        return false;
    print_lines(rows_text(&run->rows, 0, 0), out);
    return true;
}

static Status run_release(Database *database, const Arguments *arguments, Buffer *out,
                          Error *error) {
    Run run = {.database = database, .error = error};
    bool succeeded = release(&run, arguments, out);
    rows_free(&run.rows);
    pending_free(&run.pending);
    return status_of(succeeded);
}

const Verb release_verb = {
    .name = "release",
    .operand = "PART | VERSION",
    .summary = "Raise the version, commit and tag",
    .details = "Releases the project in the working directory: writes the manifests and the\n"
               "changelog, commits them, makes the tags and prints the notes. It never pushes.\n"
               "\n"
               "PART is major, minor, patch, prerelease or another part of the project's scheme,\n"
               "and in a dual project rc, epic, story, task or build. With neither PART nor\n"
               "VERSION it releases the present version, or finishes a release that was cut\n"
               "short.\n",
    .options =
        {
            [BUMP] = {"bump", .choices = (const char *const[]){"major", "minor", "patch", NULL},
                      .help = "move a dual project's SemVer"},
            [MESSAGE] = {"message", .value = "TEXT", .help = "for the commit and the tags"},
            [DRY_RUN] = {"dry-run", .help = "print the plan, and change nothing"},
        },
    .run = run_release,
};
