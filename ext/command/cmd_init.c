/* init: starts dual versioning, and says what it wrote. */
#include "core/dual/mode.h"
#include "core/release/init.h"
#include "ext/command/project.h"

enum { MODE };

static int by_bytes(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void write_summary(Buffer *out, const InitPlan *plan, Strings *written) {
    ARRAY_SORT(written, by_bytes);
    for (size_t i = 0; i < written->count; i++) {
        const char *path = written->items[i];
        if (same(path, REGISTRY_FILE_NAME) && plan->imports.count > 0)
            write_line(out, "%s: tags taken in: %zu", path, plan->imports.count);
        else if (!same(path, CONFIG_FILE_NAME))
            write_line(out, "%s: created", path);
    }
    FOR_EACH (const InitSetting, setting, &plan->settings)
        write_line(out, CONFIG_FILE_NAME ": %s: %s", setting->key, setting->value);
    write_line(out, "The internal version is %s. Next: " PROGRAM " release%s", plan->internal,
               same(plan->internal, plan->newest) ? " task" : "");
}

static bool init(OpenProject *project, InitPlan *plan, const char *mode, Buffer *out,
                 Error *error) {
    if (!plan_init(plan, &project->state, mode, error))
        return false;
    if (plan->refusal)
        return FAIL(error, ERROR_REFUSED, "%s", plan->refusal);
    transaction_begin_writing(project->workspace);
    Strings written = {0};
    bool is_synced = init_stage(plan, &project->state, project->workspace, error) &&
                     written_paths(&written, &plan->arena, project->workspace, error) &&
                     transaction_sync(project->workspace, error);
    if (is_synced) {
        transaction_commit(project->workspace);
        write_summary(out, plan, &written);
    }
    free(written.items);
    return is_synced;
}

static Status run(Database *database, const Arguments *arguments, Buffer *out, Error *error) {
    const char *mode = arguments->options[MODE];
    if (mode && !mode_named(text_of(mode), error))
        return STATUS_USAGE;
    OpenProject project = {0};
    InitPlan plan = {0};
    progress_step(&database->progress, "Reading the project");
    bool succeeded = project_open(&project, &database->progress, READ_FOR_INIT, error) &&
                     init(&project, &plan, mode, out, error);
    init_plan_free(&plan);
    project_close(&project);
    return status_of(succeeded);
}

const Verb init_verb = {
    .name = "init",
    .summary = "Start dual versioning",
    .details = "Gives the project in the working directory a version file, a configuration and\n"
               "a registry that takes in its tags and continues above its manifests' version.\n"
               "It keeps what is there, and the next release commits the rest. A project with\n"
               "plain SemVer needs no init.\n",
    .options = {[MODE] = {"mode", .value = "MODE",
                          .help = "how SemVer is derived; task_touch by default"}},
    .run = run,
};
