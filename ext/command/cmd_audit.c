/* audit: prints the audit's findings, and fails on its errors. */
#include "core/release/audit.h"
#include "ext/command/project.h"

enum { STRICT, ALL };

/* Or an audit in the wrong folder would pass. */
static bool require_project(const ProjectState *state, Error *error) {
    if (state->misplaced)
        return FAIL(error, ERROR_REFUSED, "%s", state->misplaced);
    return state->has_repository || state->files.count > 0 || state->changelog.path ||
           state->changelog.problem || state_is_configured(state) ||
           FAIL(error, ERROR_REFUSED,
                "there is no repository, manifest, changelog or registry here to audit");
}

static Status run(Database *database, const Arguments *arguments, Buffer *out, Error *error) {
    OpenProject project = {0};
    Findings findings = {0};
    progress_step(&database->progress, "Auditing");
    bool has_run = project_open(&project, &database->progress, READ_FOR_AUDIT, error) &&
                   require_project(&project.state, error) &&
                   audit_project(&findings, &project.state, error);
    bool has_passed = has_run;
    FOR_EACH (const Finding, finding, &findings.list) {
        const char *message = arguments->options[ALL] ? finding->message : finding->folded;
        if (has_run && message)
            write_line(out, "%s: %s: %s [%s]", severity_name(finding->severity),
                       either(finding->subject, ""), message, finding->code);
        has_passed &= finding->severity != SEVERITY_ERROR && !arguments->options[STRICT];
    }
    findings_free(&findings);
    project_close(&project);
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
