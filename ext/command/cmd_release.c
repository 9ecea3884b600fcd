/* release: plans a release, and then prints the plan or carries it out. */
#include "core/release/abort.h"
#include "core/release/apply.h"
#include "ext/command/project.h"

enum { BUMP, MESSAGE, DRY_RUN, ABORT };

static void add_step(Strings *steps, Arena *arena, const char *old, const char *fresh) {
    const char *step = string_format(arena, "%s -> %s", old, fresh);
    if (!strings_have(steps, step))
        APPEND(arena, steps, step);
}

static void write_file_line(Buffer *out, ReleasePlan *plan, const ProjectState *state,
                            const char *path) {
    Strings steps = {0};
    const ProjectFile *internal = state->internal_file;
    if (internal && internal->version && same(internal->path, path))
        add_step(&steps, &plan->arena, internal->version,
                 either(plan->next.internal, internal->version));
    FOR_EACH (const FileVersion, fresh, &plan->versions)
        if (same(fresh->file->path, path))
            add_step(&steps, &plan->arena, fresh->file->version, fresh->version);
    const char *list = strings_join(&plan->arena, &steps, ",");
    write_line(out, "write     %s%s%s", path, list ? ": " : "", either(list, ""));
    out->failed |= plan->arena.failed;
    free(steps.items);
}

static void write_plan(Buffer *out, ReleasePlan *plan, const ProjectState *state) {
    if (plan->next.internal)
        write_line(out, "internal  %s", plan->next.internal);
    if (plan->next.semver)
        write_line(out, "version   %s", plan->next.semver);
    bool commits = plan_writes(plan) && !state->head.commit;
    FOR_EACH (const ReleaseFile, file, &plan->files) {
        commits |= file->is_written || file->state;
        if (file->is_written)
            write_file_line(out, plan, state, file->path);
    }
    FOR_EACH (const ReleaseFile, file, &plan->files)
        if (file->state && !file->is_written)
            write_line(out, "add       %s", file->path);
    if (commits)
        write_line(out, "commit    %s", plan->commit_message);
    const char *tags[2];
    for (size_t i = 0, count = release_new_tags(plan, tags); i < count; i++)
        write_line(out, "tag       %s", tags[i]);
}

static void write_paragraph(Buffer *out, const char *paragraph) {
    Text text = text_trim_end(text_of(paragraph), is_space);
    buffer_add_string(out, text.length > 0 ? "\n" : "");
    for (Text line; text.length > 0 && text_split(&text, '\n', &line);) {
        /* Tabs may indent code in the notes. */
        size_t indent = text_skip_byte(line, 0, '\t');
        buffer_add(out, text_slice(line, 0, indent));
        write_printable(out, text_from(line, indent));
        buffer_add_char(out, '\n');
    }
}

static void write_announcement(Buffer *out, const ReleasePlan *plan) {
    write_line(out, "# %s",
               plan->found_semver_tag ? plan->found_semver_tag->name
                                      : either(plan->semver_tag, plan->internal_tag));
    if (plan->semver_tag && plan->next.internal)
        buffer_format(out, "\nInternal version: %s\n", plan->next.internal);
    write_paragraph(out, plan->request.message);
    write_paragraph(out, plan->changelog.notes);
}

/* Fails with the plan's refusal, or else prints its warnings. */
static bool stage(OpenProject *project, ReleasePlan *plan, Progress *progress,
                  ReleaseRequest request, Error *error) {
    progress_step(progress, "Planning the release");
    if (!project_open(project, progress, release_parts(request.target), error) ||
        !plan_release(plan, &project->state, request, error))
        return false;
    transaction_begin_writing(project->workspace);
    if (!release_stage(plan, &project->state, project->workspace, error))
        return false;
    if (plan_refusal(plan))
        return FAIL(error, ERROR_REFUSED, "%s", plan_refusal(plan));
    progress_end(progress);
    FOR_EACH (const PlanFinding, finding, &plan->findings)
        print_note("warning: %s", finding->message);
    if (plan->action == ACTION_DONE && !plan->is_resumed)
        print_note("%s is released already; name a part to release more",
                   either(plan->next.internal, plan->next.semver));
    return true;
}

static Status run_abort(Database *database, const Arguments *arguments, Error *error) {
    if (arguments->operand || arguments->options[BUMP] || arguments->options[MESSAGE] ||
        arguments->options[DRY_RUN]) {
        error_set(error, ERROR_INPUT, "--abort takes no other argument");
        return STATUS_USAGE;
    }
    ReleaseLock lock = {0};
    OpenProject project = {0};
    AbortResult result = {0};
    bool succeeded = release_lock(&lock, error) &&
                     project_start(&project, &database->progress, error) &&
                     release_abort(&result, project.workspace, &lock, error);
    print_message(buffer_text(&result.said));
    for (size_t i = 0; succeeded && i < result.warnings.count; i++)
        print_note("warning: %s", result.warnings.items[i]);
    if (succeeded)
        print_note("the release %s is given up", result.tag);
    abort_result_free(&result);
    project_close(&project);
    release_unlock(&lock);
    return status_of(succeeded);
}

static Status run_release(Database *database, const Arguments *arguments, Buffer *out,
                          Error *error) {
    if (arguments->options[ABORT])
        return run_abort(database, arguments, error);
    ReleaseRequest request = {arguments->operand, arguments->options[BUMP],
                              arguments->options[MESSAGE]};
    bool is_dry_run = arguments->options[DRY_RUN] != NULL;
    ReleaseLock lock = {0};
    OpenProject project = {0};
    ReleasePlan plan = {0};
    Buffer said = {0};
    bool succeeded = (is_dry_run || release_lock(&lock, error)) &&
                     stage(&project, &plan, &database->progress, request, error) &&
                     (is_dry_run || release_finish(&plan, &project.state, project.workspace, &lock,
                                                   &said, error));
    print_message(buffer_text(&said));
    if (succeeded && is_dry_run)
        write_plan(out, &plan, &project.state);
    else if (succeeded)
        write_announcement(out, &plan);
    buffer_free(&said);
    plan_free(&plan);
    project_close(&project);
    release_unlock(&lock);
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
            [ABORT] = {"abort", .help = "take back a release that was cut short"},
        },
    .run = run_release,
};
