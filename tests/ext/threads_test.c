/* Connections on several threads share nothing but files. `make sanitize` runs this under TSan. */
#include "tests/support/sql.h"

#include <pthread.h>

enum { THREADS = 4, ROUNDS = 8 };

static const char work[] =
    "INSERT INTO version_releases(internal) "
    "SELECT version_bump(max(internal), 'build', 'kanban') FROM version_releases;"
    "UPDATE version_files SET version = (SELECT max(semver) FROM version_releases);"
    "SELECT version_satisfies(version, '^1 || 2'), version_key(tag), tagged_at "
    "FROM version_tags ORDER BY tag;"
    "SELECT * FROM version_changelog, version_range('~1'), version_config";

/* cmocka's assertions are for the main thread only. */
static void *run_worker(void *result) {
    sqlite3 *db = NULL;
    int status = sqlite3_open(":memory:", &db);
    status = status ? status : sqlite3_busy_timeout(db, 60000);
    status = status ? status : sqlite3_enable_load_extension(db, 1);
    status = status ? status : sqlite3_load_extension(db, getenv("EXTENSION"), NULL, NULL);
    for (int round = 0; status == SQLITE_OK && round < ROUNDS; round++)
        status = sqlite3_exec(db, work, NULL, NULL, NULL);
    int closed = sqlite3_close(db);
    *(int *)result = status ? status : closed;
    return NULL;
}

TEST(threads_take_turns) {
    shell("git init -q; git commit -q --allow-empty -m c; git tag v1.0; "
          "echo '## 1.0' > CHANGELOG.md; echo 'version: 0.0.0' > pubspec.yaml");
    RUN(RECORD("('0.1.1.1+1')"));
    pthread_t threads[THREADS];
    int results[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, run_worker, &results[i]), 0);
    for (size_t i = 0; i < THREADS; i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    for (size_t i = 0; i < THREADS; i++)
        assert_int_equal(results[i], SQLITE_OK);
    EXPECT("SELECT count(*), max(semver), count(problem) FROM version_releases", "33|0.1.1+33|0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(threads_take_turns),
    };
    return cmocka_run_group_tests_name("threads", tests, NULL, NULL);
}
