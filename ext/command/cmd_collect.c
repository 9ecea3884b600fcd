/* collect: the releases of many repositories, in one file that opens without the extension. */
#include "ext/command/collect/collect.h"

#include "core/history/git/repository.h"
#include "core/system/system.h"
#include "ext/versions.h"

enum { COMMITS };
enum { PROJECT, PATH, WITH_COMMITS, FINGERPRINT }; /* the columns of projects.sql */

/* Gives the one name of a folder, with no slash at its end. That of `x/.git` is x's. */
static bool resolve_folder(Buffer *out, Text parent, Text name, Error *error) {
    Buffer named = {0};
    Buffer absolute = {0};
    Buffer real = {0};
    bool is_resolved =
        path_join(&named, parent, name, error) && path_make_absolute(&absolute, named.bytes, error);
    named.length = 0;
    is_resolved = is_resolved && path_join(&named, buffer_text(&absolute), TEXT("."), error) &&
                  path_resolve(&real, named.bytes, error);
    Text folder = path_folder(buffer_text(&real));
    if (text_ends_with(folder, "/.git/"))
        folder = path_parent(folder);
    folder.length -= folder.length > path_root_length(folder);
    is_resolved = is_resolved && path_copy(out, folder, error);
    buffer_free(&real);
    buffer_free(&absolute);
    buffer_free(&named);
    return is_resolved;
}

static bool add_found(Database *database, const char *path, Error *error) {
    return database_run(database, "INSERT OR IGNORE INTO found VALUES (:path)",
                        BIND({":path", path}), error);
}

/* What cannot be looked into may be a repository, and reading it will say what is wrong. */
static bool may_be_repository(const char *path, bool *may_be, Error *error) {
    if (repository_is_at(path, may_be, error))
        return true;
    if (error_kind(error) == ERROR_MEMORY)
        return false;
    error_clear(error);
    *may_be = true;
    return true;
}

static bool add_those_inside(Database *database, const char *path, size_t *count, Error *error) {
    Folder folder = {0};
    bool succeeded = disk_list(path, &folder, error);
    for (size_t i = 0; succeeded && i < folder.entries.count; i++) {
        Buffer inner = {0};
        bool may_be = false;
        succeeded = resolve_folder(&inner, text_of(path), folder.entries.items[i].name, error) &&
                    may_be_repository(inner.bytes, &may_be, error) &&
                    (!may_be || add_found(database, inner.bytes, error));
        *count += may_be;
        buffer_free(&inner);
    }
    folder_free(&folder);
    return succeeded &&
           database_run(database, "INSERT INTO searched VALUES (rtrim(:path, '/') || '/')",
                        BIND({":path", path}), error);
}

/* A folder that is no repository and holds none becomes a project with that problem. */
static bool add_folder(Database *database, Text name, Error *error) {
    Buffer path = {0};
    size_t count = 0;
    bool may_be = false;
    bool succeeded = resolve_folder(&path, NO_TEXT, name, error) &&
                     may_be_repository(path.bytes, &may_be, error);
    if (succeeded && !may_be)
        succeeded = add_those_inside(database, path.bytes, &count, error);
    if (succeeded && count == 0)
        succeeded = add_found(database, path.bytes, error);
    buffer_free(&path);
    return succeeded;
}

static bool add_listed(Database *database, Error *error) {
    Buffer list = {0};
    bool succeeded = console_read(NULL, &list, error);
    for (Text rest = buffer_text(&list), line; succeeded && text_split(&rest, '\n', &line);) {
        line.length -= text_ends_with(line, "\r");
        succeeded = line.length == 0 || add_folder(database, line, error);
    }
    buffer_free(&list);
    return succeeded;
}

static bool find_repositories(Database *database, const Arguments *arguments, Error *error) {
    bool succeeded = database_run(
        database, "CREATE TEMP TABLE found(path PRIMARY KEY); CREATE TEMP TABLE searched(folder)",
        NO_PARAMETERS, error);
    if (succeeded && arguments->more.count == 0)
        succeeded = add_listed(database, error);
    for (size_t i = 0; succeeded && i < arguments->more.count; i++) {
        Text name = text_of(arguments->more.items[i]);
        succeeded =
            text_is(name, "-") ? add_listed(database, error) : add_folder(database, name, error);
    }
    return succeeded &&
           database_refuse_if(database,
                              "SELECT 'no repository is named, as an argument or on standard "
                              "input' WHERE NOT EXISTS (SELECT 1 FROM found)",
                              NO_PARAMETERS, error);
}

/* The file has none of our names, or all as we made them. `ours` is a JSON array of them. */
static bool make_or_check_schema(Database *database, const char *file, const char *ours,
                                 Error *error) {
    static const char look[] = "CREATE TEMP TABLE ours AS SELECT value AS name, "
                               "  instr(sql, '-- made by sqlite-versions collect') AS is_marked "
                               "FROM json_each(:ours) AS j "
                               "LEFT JOIN main.sqlite_schema AS s "
                               "  ON s.name = value COLLATE NOCASE;"
                               "SELECT 1 FROM ours WHERE name = 'collect_format' AND is_marked";
    static const char of_another_format[] =
        "SELECT format('%s has format %s, and this version knows only 1; upgrade " PROGRAM "', "
        ":file, format) FROM collect_format WHERE format IS NOT 1";
    static const char in_the_way[] =
        "SELECT format(iif(is_marked IS NULL, '%s has lost its table %s; collect into a new file', "
        "'%s has a %s that collect did not make; rename it, or collect into another file'), "
        ":file, name) FROM ours WHERE is_marked = 0 "
        "OR is_marked IS NULL AND EXISTS (SELECT 1 FROM ours WHERE is_marked) "
        "ORDER BY is_marked IS NULL";
    Parameters parameters = BIND({":file", file}, {":ours", ours});
    Rows format = {0};
    bool succeeded = database_query(database, look, parameters, &format, error);
    bool is_new = format.count == 0;
    rows_free(&format);
    return succeeded &&
           (is_new || database_refuse_if(database, of_another_format, parameters, error)) &&
           database_refuse_if(database, in_the_way, parameters, error) &&
           (!is_new || database_read(database, "ext/command/collect/schema.sql", error));
}

/* Opens the file, and gives the rows of projects.sql. */
static bool list_projects(Database *database, const Arguments *arguments, Rows *projects,
                          Error *error) {
    static const char list_names[] =
        "SELECT json_group_array(name) FROM sqlite_schema WHERE sql NOTNULL";
    Rows ours = {0};
    bool succeeded =
        database_read(database, "ext/command/collect/schema.sql", error) &&
        database_query(database, list_names, NO_PARAMETERS, &ours, error) &&
        database_open_file(database, arguments->operand, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE,
                           error) &&
        find_repositories(database, arguments, error) &&
        database_run(database, "BEGIN IMMEDIATE", NO_PARAMETERS, error) &&
        make_or_check_schema(database, arguments->operand, rows_text(&ours, 0, 0).bytes, error) &&
        database_query(database, embedded_file("ext/command/collect/projects.sql"),
                       BIND({":commits", arguments->options[COMMITS]}), projects, error) &&
        database_run(database, "COMMIT", NO_PARAMETERS, error);
    rows_free(&ours);
    return succeeded;
}

/* Sets the job's fingerprint, or else its problem. */
static bool take_fingerprint(Job *job) {
    bool is_one = false;
    job->is_missing = !path_require_folder(job->path, &job->problem);
    if (job->is_missing || !repository_is_at(job->path, &is_one, &job->problem))
        return false;
    if (!is_one)
        return FAIL(&job->problem, ERROR_INPUT, "%s is no git repository, and has none in it",
                    job->path);
    return repository_fingerprint(&job->fingerprint, job->path, &job->problem);
}

static bool list_changed(const Rows *projects, Jobs *jobs, Error *error) {
    for (size_t row = 0; row < projects->count; row++) {
        Job job = {.project = rows_text(projects, row, PROJECT).bytes,
                   .path = rows_text(projects, row, PATH).bytes,
                   .with_commits = rows_size(projects, row, WITH_COMMITS) > 0};
        Buffer now = {0};
        if (take_fingerprint(&job))
            write_fingerprint(&now, job.fingerprint);
        bool is_unchanged =
            now.length > 0 && text_equal(buffer_text(&now), rows_text(projects, row, FINGERPRINT));
        buffer_free(&now);
        if (!is_unchanged && !ARRAY_PUSH(jobs, job)) {
            error_clear(&job.problem);
            return fail_memory(error);
        }
    }
    return true;
}

/* The user may have changed the pins, so a file that has some gets new reports every time. */
static bool update_reports(Database *database, Error *error) {
    static const char are_current[] =
        "BEGIN IMMEDIATE; SELECT 1 FROM collect_format "
        "WHERE reported_by = :version AND NOT EXISTS (SELECT 1 FROM release_pins)";
    Parameters version = BIND({":version", SQLITE_VERSIONS_VERSION});
    Rows current = {0};
    progress_step(&database->progress, "Writing the reports");
    bool succeeded = database_query(database, are_current, version, &current, error);
    if (succeeded && current.count == 0)
        succeeded = source_read_history(database, error) &&
                    database_run(database, embedded_file("ext/command/collect/reports.sql"),
                                 version, error);
    else if (succeeded)
        succeeded = database_read(database, "ext/command/collect/ages.sql", error);
    rows_free(&current);
    return succeeded && database_run(database, "COMMIT", NO_PARAMETERS, error);
}

/* Also those of the repositories that have not changed. */
static bool tell_warnings(Database *database, Error *error) {
    static const char sql[] = "SELECT project, warning FROM found JOIN projects USING (path) "
                              "JOIN collect_state USING (project) WHERE warning NOTNULL ORDER BY 1";
    Rows rows = {0};
    bool succeeded = database_query(database, sql, NO_PARAMETERS, &rows, error);
    for (size_t row = 0; succeeded && row < rows.count; row++)
        print_note("%s: %s", rows_text(&rows, row, 0).bytes, rows_text(&rows, row, 1).bytes);
    rows_free(&rows);
    return succeeded;
}

/* Gives how many could not be read. */
static size_t tell_outcome(const Jobs *jobs, size_t projects, Buffer *out) {
    size_t failed = 0;
    for (size_t i = 0; i < jobs->count; i++) {
        const Job *job = &jobs->items[i];
        bool has_failed = job->problem.kind != ERROR_NONE;
        if (has_failed)
            print_note("%s: %s", job->project, job->problem.message.bytes);
        failed += has_failed;
    }
    buffer_format(out, "%zu read, %zu unchanged, %zu with a problem\n", jobs->count - failed,
                  projects - jobs->count, failed);
    return failed;
}

static Status run(Database *database, const Arguments *arguments, Buffer *out, Error *error) {
    DiskKind kind = DISK_FOLDER;
    if (arguments->operand && !disk_kind(arguments->operand, &kind, error))
        return STATUS_FAILED;
    if (kind == DISK_FOLDER) {
        error_set(error, ERROR_INPUT,
                  "name the file first, as in " PROGRAM " collect releases.db .");
        return STATUS_USAGE;
    }
    Rows projects = {0};
    Jobs jobs = {0};
    bool succeeded = list_projects(database, arguments, &projects, error) &&
                     list_changed(&projects, &jobs, error) &&
                     collect_jobs(database, &jobs, error) && update_reports(database, error);
    progress_end(&database->progress);
    succeeded = succeeded && tell_warnings(database, error) &&
                tell_outcome(&jobs, projects.count, out) == 0;
    for (size_t i = 0; i < jobs.count; i++)
        error_clear(&jobs.items[i].problem);
    free(jobs.items);
    rows_free(&projects);
    return status_of(succeeded);
}

const Verb collect_verb = {
    .name = "collect",
    .operand = "FILE.db",
    .more = "DIR",
    .summary = "Gather the releases of many repositories into one database",
    .details = "Builds or refreshes FILE.db from each DIR that is a git repository, and from the\n"
               "repositories directly inside any other. With no DIR, or for -, it reads a list\n"
               "of folders from standard input. The file holds the reports too, and opens\n"
               "without the extension. If a repository cannot be read, it keeps its earlier\n"
               "rows, the others go on, and the exit status is 1.\n",
    .options =
        {
            [COMMITS] = {"commits", .help = "collect commits and lead times too, from now on"},
        },
    .run = run,
};
