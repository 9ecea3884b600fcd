/* Reading releases from tags, a changelog or a database, by the scripts in source/. */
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
    if (!database_refuse_if(database, no_repository, NO_PARAMETERS, error))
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
    if (!database_refuse_if(database, no_changelog, NO_PARAMETERS, error))
        return false;
    return database_refuse_if(database, embedded_file("ext/command/source/changelog.sql"),
                              NO_PARAMETERS, error);
}

/* Runs `sql` if `condition` gives a row. */
static bool run_if(Database *database, const char *condition, const char *sql, Error *error) {
    Rows rows = {0};
    bool succeeded = database_query(database, condition, NO_PARAMETERS, &rows, error) &&
                     (rows.count == 0 || database_run(database, sql, NO_PARAMETERS, error));
    rows_free(&rows);
    return succeeded;
}

bool source_read_history(Database *database, Error *error) {
    /* The extension's settings are those of the working directory, which has no part in this. */
    return run_if(database,
                  "SELECT 1 WHERE NOT EXISTS (SELECT 1 FROM main.sqlite_schema "
                  "WHERE name = 'release_settings' COLLATE NOCASE)",
                  "CREATE TEMP VIEW release_settings AS SELECT 'version' AS scheme", error) &&
           database_read(database, "sql/reports.sql", error) &&
           database_read(database, "ext/command/source/versions.sql", error);
}

bool source_read_database(Database *database, const char *path, Error *error) {
    static const char no_release[] =
        "CREATE TEMP TABLE source_rejected AS SELECT * FROM release_rejected;"
        "SELECT name || ' has no release' || ifnull((SELECT format('; of its %,d rejected rows, "
        "the first has %s', count(*) OVER (), reason) FROM source_rejected), '') "
        "FROM source WHERE NOT EXISTS (SELECT 1 FROM release_versions)";
    progress_step(&database->progress, "Reading the releases");
    /* In one transaction, so that all parts of the report are of one state of the file. */
    return database_open_file(database, path, SQLITE_OPEN_READONLY, error) &&
           database_run(database, "BEGIN", NO_PARAMETERS, error) &&
           database_run(database, embedded_file("ext/command/source/tables.sql"),
                        BIND({":folder", path_name(text_of(path)).bytes}), error) &&
           database_refuse_if(database, embedded_file("ext/command/source/database.sql"),
                              NO_PARAMETERS, error) &&
           run_if(database, "SELECT 1 FROM main.sqlite_schema WHERE name = 'collect_format'",
                  embedded_file("ext/command/source/collected.sql"), error) &&
           source_read_history(database, error) &&
           database_refuse_if(database, no_release, NO_PARAMETERS, error);
}

bool source_read_commits(Database *database, Error *error) {
    progress_step(&database->progress, "Reading commits");
    return database_read(database, "ext/command/source/commits.sql", error);
}
