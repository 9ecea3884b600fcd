/*
 * The threads that read repositories. Each has a database of its own in memory, reads one
 * repository into that, and then waits for its turn to copy the rows into the file.
 */
#include "ext/command/collect/collect.h"

#include "core/history/git/repository.h"
#include "core/system/system.h"
#include "ext/versions.h"

#include <inttypes.h>

/* A reader mostly waits for git, and git for the disk, so this does not follow the processors. */
enum { MOST_READERS = 8, PAUSE_MICROSECONDS = 2000 };

typedef struct {
    const char *file;
    Jobs *jobs;
    sqlite3_mutex *writing;  /* held to write to the file */
    sqlite3_mutex *counting; /* held to use the rest */
    size_t taken;
    size_t done;
    bool has_failed;
} Queue;

typedef struct {
    Queue *queue;
    Database database;
    bool has_reports;
    Thread thread;
    Error error;
} Reader;

/* What is known of a repository besides the rows in the reader's tables. */
typedef struct {
    Buffer head;
    Rows settings;
    bool has_commits;
    const char *left_out; /* a warning, or NULL */
} Reading;

void write_fingerprint(Buffer *out, uint64_t fingerprint) {
    buffer_format(out, "%s %016" PRIx64, SQLITE_VERSIONS_VERSION, fingerprint);
}

static bool read_repository(Reader *reader, Job *job, Reading *reading) {
    static const char read_tags[] =
        "DELETE FROM temp.release_tags; DELETE FROM temp.version_commits;"
        "INSERT INTO temp.release_tags SELECT *, is_project, warning FROM main.release_tags(:path);"
        "SELECT scheme, (SELECT max(is_project) = 0 FROM temp.release_tags WHERE skipped IS NULL) "
        "FROM main.release_settings(:path)";
    static const char read_commits[] =
        "INSERT INTO temp.version_commits SELECT * FROM main.version_commits(:path)";
    Parameters where = BIND({":path", job->path});
    bool is_shallow = false;
    if (!repository_read_head(&reading->head, &is_shallow, job->path, NULL, &job->problem))
        return false;
    if (!database_query(&reader->database, read_tags, where, &reading->settings, &job->problem))
        return false;
    if (is_shallow)
        reading->left_out =
            job->with_commits
                ? "a shallow clone, so releases may be missing and commits are left out"
                : "a shallow clone, so releases may be missing";
    else if (job->with_commits && rows_size(&reading->settings, 0, 1))
        reading->left_out = "only components have releases, so commits are left out";
    reading->has_commits = job->with_commits && !reading->left_out;
    return !reading->has_commits ||
           database_run(&reader->database, read_commits, where, &job->problem);
}

static bool store_lead_time(Reader *reader, Parameters project) {
    static const char sql[] =
        "INSERT INTO file.release_lead_time SELECT :project, * FROM temp.release_lead_time";
    if (!reader->has_reports)
        reader->has_reports = database_read(&reader->database, "sql/reports.sql", &reader->error);
    return reader->has_reports && database_run(&reader->database, sql, project, &reader->error);
}

static bool store_rows(Reader *reader, const Job *job, const Reading *reading) {
    Buffer fingerprint = {0};
    write_fingerprint(&fingerprint, job->fingerprint);
    Parameters project = BIND({":project", job->project}, {":head", reading->head.bytes},
                              {":scheme", rows_text(&reading->settings, 0, 0).bytes},
                              {":fingerprint", fingerprint.bytes}, {":left_out", reading->left_out},
                              {":commits", job->with_commits ? "1" : "0"});
    bool is_stored = buffer_check(&fingerprint, &reader->error) &&
                     database_run(&reader->database, embedded_file("ext/command/collect/store.sql"),
                                  project, &reader->error) &&
                     (!reading->has_commits || store_lead_time(reader, project)) &&
                     database_run(&reader->database, "COMMIT", NO_PARAMETERS, &reader->error);
    buffer_free(&fingerprint);
    return is_stored;
}

static bool store_problem(Reader *reader, Job *job) {
    const char *problem = buffer_string(&job->problem.message);
    if (error_kind(&job->problem) == ERROR_MEMORY)
        return fail_memory(&reader->error);
    /* A mistyped folder is told of, and not kept. */
    static const char sql[] =
        "DELETE FROM file.projects WHERE project = :project AND collected_at IS NULL AND :missing;"
        "UPDATE file.projects SET problem = :problem WHERE project = :project";
    return database_run(&reader->database, sql,
                        BIND({":project", job->project}, {":problem", problem},
                             {":missing", job->is_missing ? "1" : NULL}),
                        &reader->error);
}

static bool do_job(Reader *reader, Job *job) {
    Reading reading = {0};
    bool is_read = job->problem.kind == ERROR_NONE && read_repository(reader, job, &reading);
    sqlite3_mutex_enter(reader->queue->writing);
    bool is_stored = is_read ? store_rows(reader, job, &reading) : store_problem(reader, job);
    /* This rolls back, so that the others do not wait for a transaction that will never end. */
    if (!is_stored)
        database_close(&reader->database);
    sqlite3_mutex_leave(reader->queue->writing);
    buffer_free(&reading.head);
    rows_free(&reading.settings);
    return is_stored;
}

/* Counts the job that has ended, if any, and gives the next or NULL. */
static Job *next_job(Queue *queue, const Job *ended, bool has_failed) {
    sqlite3_mutex_enter(queue->counting);
    queue->done += ended != NULL;
    queue->has_failed |= has_failed;
    bool has_more = !queue->has_failed && queue->taken < queue->jobs->count;
    Job *job = has_more ? &queue->jobs->items[queue->taken++] : NULL;
    sqlite3_mutex_leave(queue->counting);
    return job;
}

static void work(void *context) {
    Reader *reader = context;
    bool is_well = database_open(&reader->database, &reader->error) &&
                   database_run(&reader->database, embedded_file("ext/command/collect/reader.sql"),
                                BIND({":file", reader->queue->file}), &reader->error);
    for (Job *job = NULL; (job = next_job(reader->queue, job, !is_well));)
        is_well = do_job(reader, job);
    database_close(&reader->database);
}

static void show_progress_to_the_end(Queue *queue, Progress *progress) {
    Buffer step = {0};
    for (bool is_over = !console_shows_progress(); !is_over; clock_sleep(PAUSE_MICROSECONDS)) {
        sqlite3_mutex_enter(queue->counting);
        size_t done = queue->done;
        is_over = queue->has_failed || done == queue->jobs->count;
        sqlite3_mutex_leave(queue->counting);
        step.length = 0;
        buffer_format(&step, "Read %zu of %zu repositories", done, queue->jobs->count);
        progress_step(progress, buffer_string(&step));
        progress_tick(progress);
    }
    progress_step(progress, "Reading repositories");
    buffer_free(&step);
}

static bool run_readers(Queue *queue, Progress *progress, Error *error) {
    Reader readers[MOST_READERS] = {0};
    size_t started = 0;
    for (size_t i = 0; i < MOST_READERS; i++)
        readers[i] = (Reader){.queue = queue, .thread = {.work = work, .context = &readers[i]}};
    while (started < MOST_READERS && started < queue->jobs->count && sqlite3_threadsafe() &&
           thread_start(&readers[started].thread))
        started++;
    if (started == 0)
        work(&readers[0]);
    show_progress_to_the_end(queue, progress);
    for (size_t i = 0; i < started; i++)
        thread_join(&readers[i].thread);
    for (size_t i = 0; i < MOST_READERS; i++) {
        if (error->kind == ERROR_NONE)
            *error = readers[i].error;
        else
            error_clear(&readers[i].error);
    }
    return !queue->has_failed;
}

bool collect_jobs(Database *database, Jobs *jobs, Error *error) {
    if (jobs->count == 0)
        return true;
    Queue queue = {.file = sqlite3_db_filename(database->db, "main"),
                   .jobs = jobs,
                   .writing = sqlite3_mutex_alloc(SQLITE_MUTEX_FAST),
                   .counting = sqlite3_mutex_alloc(SQLITE_MUTEX_FAST)};
    bool succeeded = queue.writing && queue.counting
                         ? run_readers(&queue, &database->progress, error)
                         : fail_memory(error);
    sqlite3_mutex_free(queue.writing);
    sqlite3_mutex_free(queue.counting);
    return succeeded;
}
