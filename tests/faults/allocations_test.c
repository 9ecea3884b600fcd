/* Counting allocations shows what work is never done. */
#include "core/version/order.h"
#include "tests/faults/faults.h"

TEST(comparing_allocates_nothing) {
    /* Between them, valid in every order. */
    static const char *const shapes[][2] = {{" 1.0-", "a1."}, {"1", ".1"}, {"1-a", ".a"}};
    Buffer text = {0};
    for (size_t shape = 0; shape < COUNT_OF(shapes); shape++) {
        text.length = 0;
        while (text.length < 1000000)
            buffer_add_string(&text, shapes[shape][text.length > 0]);
        buffer_add_string(&text, "11");
        long before = allocation_count();
        for (size_t i = 0; order_at(i); i++)
            assert_true(order_compare(order_at(i), buffer_text(&text),
                                      (Text){text.bytes, text.length - 1}) > 0);
        assert_int_equal(allocation_count(), before);
    }
    buffer_free(&text);
}

static long allocations_of(sqlite3 *db, const char *sql, const char *rows) {
    long before = allocation_count();
    EXPECT_ON(db, sql, rows);
    return allocation_count() - before;
}

#define THOUSAND "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 1000) "

/* Parsing allocates, so few allocations show that nothing was parsed again. */
TEST(a_join_parses_each_range_once) {
    sqlite3 *db = open_linked();
    const char *join = THOUSAND "SELECT sum(version_satisfies(i, column1)) "
                                "FROM n CROSS JOIN (VALUES ('<3'), ('7 - 9'), ('^5'))";
    assert_in_range(allocations_of(db, join, "6"), 1, 100);
    sql_close(db);
}

TEST(an_unchanged_registry_is_parsed_once) {
    sqlite3 *db = open_linked();
    EXPECT_ON(db, THOUSAND "INSERT INTO version_releases(internal) SELECT '0.1.1.1+' || i FROM n",
              "");
    assert_in_range(allocations_of(db, "SELECT count(*) FROM version_releases", "1000"), 1, 100);
    shell("echo '# changed' >> " REGISTRY);
    assert_true(allocations_of(db, "SELECT count(*) FROM version_releases", "1000") > 1000);
    sql_close(db);
}

int main(void) {
    faults_install();
    const struct CMUnitTest tests[] = {
        SQL_TEST(comparing_allocates_nothing),
        SQL_TEST(a_join_parses_each_range_once),
        SQL_TEST(an_unchanged_registry_is_parsed_once),
    };
    return cmocka_run_group_tests_name("allocations", tests, NULL, NULL);
}
