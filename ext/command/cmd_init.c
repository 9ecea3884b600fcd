/* init: starts dual versioning, as sql/init.sql plans it. */
#include "ext/command/command.h"
#include "ext/command/release/script.h"

#include "core/dual/mode.h"

enum { MODE };

static const char refusal_sql[] = "SELECT refusal FROM init_plan WHERE refusal NOT NULL";

static const char done_sql[] =
    "SELECT path || ': ' || iif(path = 'semver-registry.yaml' AND imported, "
    "                           format('tags taken in: %d', imported), 'created') "
    "FROM (SELECT path FROM version_writes ORDER BY path), init_plan WHERE path <> 'rw-config.yaml' "
    "UNION ALL SELECT format('rw-config.yaml: %s: %s', key, value) FROM init_settings "
    "UNION ALL SELECT format('The internal version is %s. Next: sqlite-versions release%s', "
    "                        internal, iif(internal = newest, ' task', '')) FROM init_plan";

static bool init(Database *database, const char *mode, Buffer *out, Error *error) {
    progress_step(&database->progress, "Reading the project");
    if (!script_open_project(database, error))
        return false;
    if (!database_run(database, "BEGIN", NO_BINDINGS, error))
        return false;
    if (!database_run(database, embedded_file("sql/init.sql"), BIND({":mode", mode}), error))
        return false;
    if (!database_refuse_if(database, refusal_sql, NO_BINDINGS, error))
        return false;
    if (!script_write_lines(database, done_sql, out, error))
        return false;
    if (database_run(database, "COMMIT", NO_BINDINGS, error))
        return true;
    out->length = 0;
    return false;
}

static Status run(Database *database, const Arguments *arguments, Buffer *out, Error *error) {
    const char *name = arguments->options[MODE];
    const Mode *mode = name ? mode_named(text_of(name), error) : NULL;
    if (name && !mode)
        return STATUS_USAGE;
    return status_of(init(database, mode ? mode->name : NULL, out, error));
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
