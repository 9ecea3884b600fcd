/* Reading a project's releases from its tags or its changelog, by the scripts in source/. */
#include "ext/command/command.h"

#include "core/system/system.h"

static bool start(Database *database, const char *folder, Error *error) {
    if (folder && !console_enter(folder, error))
        return false;
    Buffer path = {0};
    bool succeeded = path_make_absolute(&path, "", error);
    if (succeeded)
        succeeded = database_run(database, embedded_file("ext/command/source/tables.sql"),
                                 BIND({":folder", path.bytes}), error);
    buffer_free(&path);
    return succeeded && database_read(database, "sql/reports.sql", error);
}

bool source_read_tags(Database *database, const char *folder, const char *reachable, Error *error) {
    static const char no_repository[] =
        "SELECT folder || ' is not in a git repository' FROM source "
        "WHERE NOT EXISTS (SELECT 1 FROM version_repository)";
    progress_step(&database->progress, "Reading tags");
    if (!start(database, folder, error))
        return false;
    if (!database_refuse_if(database, no_repository, NO_BINDINGS, error))
        return false;
    return database_refuse_if(database, embedded_file("ext/command/source/tags.sql"),
                              BIND({":reachable", reachable}), error);
}

bool source_read_changelog(Database *database, const char *folder, Error *error) {
    static const char no_changelog[] =
        "SELECT iif(path IS NULL, 'found no changelog in ' || folder || "
        "'; name yours as main_changelog in rw-config.yaml', problem) AS reason "
        "FROM source LEFT JOIN version_changelog_file WHERE reason NOTNULL";
    progress_step(&database->progress, "Reading the changelog");
    if (!start(database, folder, error))
        return false;
    if (!database_refuse_if(database, no_changelog, NO_BINDINGS, error))
        return false;
    return database_refuse_if(database, embedded_file("ext/command/source/changelog.sql"),
                              NO_BINDINGS, error);
}

bool source_read_commits(Database *database, Error *error) {
    progress_step(&database->progress, "Reading commits");
    return database_read(database, "ext/command/source/commits.sql", error);
}
