/*
 * Connections on several threads share nothing but files, and the threads of SQLite's sorter share
 * a collation. `make sanitize` runs this under TSan.
 */
#include "core/version/order.h"
#include "tests/support/random.h"
#include "tests/support/sql.h"

#include <pthread.h>
#include <stdatomic.h>

enum { THREADS = 4, ROUNDS = 8, SORTED_ROWS = 4000, ROW_PADDING = 150 };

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

/* A collation of bytes that notes whether a thread of the sorter called it. */
typedef struct {
    pthread_t main_thread;
    atomic_bool saw_worker;
} Witness;

static int compare_and_witness(void *data, int a_size, const void *a, int b_size, const void *b) {
    Witness *witness = data;
    /* Relaxed, or this would order the threads and hide their races. */
    if (!pthread_equal(pthread_self(), witness->main_thread))
        atomic_store_explicit(&witness->saw_worker, true, memory_order_relaxed);
    return text_compare((Text){a, (size_t)a_size}, (Text){b, (size_t)b_size});
}

/* Versions of the order's own kind, and any other text. */
static void fill_for(sqlite3 *db, const Order *order) {
    EXPECT_ON(db, "DELETE FROM t", "");
    sqlite3_stmt *insert = NULL;
    assert_int_equal(sqlite3_prepare_v2(db, "INSERT INTO t(v) VALUES (?)", -1, &insert, NULL),
                     SQLITE_OK);
    Random random = {1};
    Buffer next = {0};
    for (int row = 0; row < SORTED_ROWS; row++) {
        next.length = 0;
        if (row % 2)
            random_ecosystem_version(&random, &next, order->name);
        else
            random_text(&random, &next);
        Text text = buffer_text(&next);
        assert_int_equal(sqlite3_bind_text(insert, 1, text.bytes, (int)text.length, SQLITE_STATIC),
                         SQLITE_OK);
        assert_int_equal(sqlite3_step(insert), SQLITE_DONE);
        assert_int_equal(sqlite3_reset(insert), SQLITE_OK);
    }
    buffer_free(&next);
    assert_int_equal(sqlite3_finalize(insert), SQLITE_OK);
}

/* The witness breaks ties, so a thread that calls it has just called the collation. */
static void expect_threaded_sort(sqlite3 *db, const Order *order, Witness *witness) {
    char *by_key = sqlite3_mprintf("SELECT id FROM t ORDER BY version_key(v, %Q), CAST(id AS TEXT)",
                                   order->name);
    char *by_collation = sqlite3_mprintf(
        "SELECT id FROM t ORDER BY v COLLATE %s, CAST(id AS TEXT) COLLATE witness, zeroblob(%d)",
        order->name, ROW_PADDING);
    Buffer expected = {0};
    assert_int_equal(sql_query(db, by_key, &expected), SQLITE_OK);
    witness->saw_worker = false;
    EXPECT_ON(db, by_collation, expected.bytes);
    REQUIRE(witness->saw_worker, "no thread of the sorter called %s", order->name);
    buffer_free(&expected);
    sqlite3_free(by_collation);
    sqlite3_free(by_key);
}

/* Rows go to a worker once they fill the cache and 250 pages, so those are small
 * and rows padded. */
TEST(every_collation_sorts_on_the_sorters_threads) {
    RUN("PRAGMA page_size = 512; PRAGMA cache_size = 1; PRAGMA temp_store = FILE;"
        "CREATE TABLE t(id INTEGER PRIMARY KEY, v TEXT)");
    EXPECT("PRAGMA threads = 2", "2");
    Witness witness = {.main_thread = pthread_self()};
    assert_int_equal(
        sqlite3_create_collation(DB, "witness", SQLITE_UTF8, &witness, compare_and_witness),
        SQLITE_OK);
    for (size_t i = 0; order_at(i); i++) {
        fill_for(DB, order_at(i));
        expect_threaded_sort(DB, order_at(i), &witness);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(threads_take_turns),
        SQL_TEST(every_collation_sorts_on_the_sorters_threads),
    };
    return cmocka_run_group_tests_name("threads", tests, NULL, NULL);
}
