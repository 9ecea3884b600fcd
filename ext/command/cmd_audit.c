/* audit: prints version_audit, and fails on its errors. */
#include "ext/command/command.h"
#include "ext/command/release/script.h"

enum { STRICT, ALL };

/* Or an audit in the wrong folder would pass. A tag shows a repository without asking git again. */
static const char no_project_sql[] =
    "SELECT refusal FROM version_project_misplaced UNION ALL "
    "SELECT 'there is no repository, manifest, changelog or registry here to audit' "
    "WHERE NOT EXISTS (SELECT 1 FROM project_tags UNION ALL SELECT 1 FROM version_repository "
    "  UNION ALL SELECT 1 FROM version_files UNION ALL SELECT 1 FROM version_changelog_file "
    "  UNION ALL SELECT 1 FROM version_releases "
    "  UNION ALL SELECT 1 FROM version_config WHERE source <> 'default')";

static const char folded_sql[] = "CREATE TEMP TABLE findings AS SELECT * FROM version_audit";
static const char all_sql[] = "CREATE TEMP TABLE findings AS SELECT * FROM version_findings";

static const char lines_sql[] =
    "SELECT format('%s: %s: %s [%s]', severity, subject, message, code) FROM findings";

static const char failing_sql[] = "SELECT * FROM findings WHERE severity = 'error' OR :strict";

static bool audit(Database *database, const Arguments *arguments, Rows *failing, Buffer *out,
                  Error *error) {
    progress_step(&database->progress, "Auditing");
    if (!script_open_project(database, error))
        return false;
    if (!database_refuse_if(database, no_project_sql, NO_BINDINGS, error))
        return false;
    if (!database_run(database, arguments->options[ALL] ? all_sql : folded_sql, NO_BINDINGS, error))
        return false;
    if (!script_write_lines(database, lines_sql, out, error))
        return false;
    return database_query(database, failing_sql, BIND({":strict", arguments->options[STRICT]}),
                          failing, error);
}

static Status run(Database *database, const Arguments *arguments, Buffer *out, Error *error) {
    Rows failing = {0};
    bool has_run = audit(database, arguments, &failing, out, error);
    bool has_passed = has_run && failing.count == 0;
    rows_free(&failing);
    return status_of(has_passed);
}

const Verb audit_verb = {
    .name = "audit",
    .summary = "Check that manifests, tags, changelog and registry agree",
    .details = "Prints a line for each fault of the project in the working directory, and\n"
               "nothing if it is sound. It exits 1 if one is an error.\n",
    .options = {[STRICT] = {"strict", .help = "exit 1 on warnings too"},
                [ALL] = {"all", .help = "list findings that have one cause one by one"}},
    .run = run,
};
