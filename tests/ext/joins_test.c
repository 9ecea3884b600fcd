/* Wherever SQLite asks whether two values are equal, a collation answers as its keys do. */
#include "core/version/order.h"
#include "tests/support/random.h"
#include "tests/support/sql.h"

/* Enough rows, and few enough that match, for SQLite to want its Bloom filters. */
enum { ROWS = 100 };

/* $ is the column v, which has the collation, or k, which holds its key. */
static const char *const queries[] = {
    "SELECT a.id, b.id FROM a JOIN b USING ($) ORDER BY 1, 2",
    "SELECT a.id, b.id FROM a LEFT JOIN b ON b.$ = a.$ AND b.id % 3 = 0 ORDER BY 1, 2",
    "SELECT a.id, b.id FROM a CROSS JOIN b WHERE b.$ = a.$ AND b.kind = 1 ORDER BY 1, 2",
    ("SELECT a.id, b.id, c.id FROM a CROSS JOIN b CROSS JOIN a AS c "
     "WHERE b.$ = a.$ AND c.$ = b.$ AND b.kind = 1 AND c.kind = 2 ORDER BY 1, 2, 3"),
    "SELECT a.id, s.n FROM a JOIN (SELECT $, count(*) AS n FROM b GROUP BY $) AS s USING ($) ORDER BY 1",
    "SELECT id FROM a WHERE $ IN (SELECT $ FROM b WHERE kind = 1) ORDER BY 1",
    "SELECT id FROM a WHERE $ NOT IN (SELECT $ FROM b WHERE kind = 1) ORDER BY 1",
    "SELECT id FROM a WHERE EXISTS (SELECT * FROM b WHERE b.$ = a.$ AND b.kind = 1) ORDER BY 1",
    "SELECT count(DISTINCT $), (SELECT count(*) FROM (SELECT DISTINCT $ FROM b)) FROM a",
    "SELECT min(id), count(*) FROM a GROUP BY $ ORDER BY $",
    "SELECT count(*) FROM (SELECT $ FROM a UNION SELECT $ FROM b)",
    "SELECT count(*) FROM (SELECT $ FROM a INTERSECT SELECT $ FROM b)",
    "SELECT count(*) FROM (SELECT $ FROM a EXCEPT SELECT $ FROM b WHERE kind = 1)",
    "SELECT id, count(*) OVER (PARTITION BY $), dense_rank() OVER (ORDER BY $) FROM a ORDER BY 1",
};

/* With neither statistics nor indexes, with the first, with both, and with the second. */
static const char *const steps[] = {
    "",
    "ANALYZE",
    "CREATE INDEX av ON a(v); CREATE INDEX bv ON b(v); ANALYZE",
    "DELETE FROM sqlite_stat1; ANALYZE sqlite_schema",
};

/* Those in b are always longer, by zeros before the first number. To Composer those make a date. */
static void fill(sqlite3 *db, const char *collation, Random *random) {
    const char *padding =
        strcmp(collation, "composer") == 0 ? "        ,         " : "00000000,000000000";
    Buffer sql = {0};
    buffer_format(&sql, "DROP TABLE IF EXISTS a; DROP TABLE IF EXISTS b;");
    for (const char *table = "ab"; *table; table++) {
        buffer_format(&sql,
                      "CREATE TABLE %c(id INTEGER PRIMARY KEY, v TEXT COLLATE %s, k TEXT, kind);",
                      *table, collation);
        for (int row = 0; row < ROWS * (*table == 'a' ? 4 : 1); row++) {
            buffer_format(&sql, "INSERT INTO %c(kind, v) VALUES (%zu, '", *table,
                          random_below(random, 8));
            random_choice(random, &sql, *table == 'a' ? ",,0,v" : padding);
            buffer_format(&sql, "%zu.%zu", 1 + random_below(random, 6), random_below(random, 6));
            random_choice(random, &sql, ",,,.0,-rc1,+7");
            buffer_add_string(&sql, "');");
        }
        buffer_format(&sql, "UPDATE %c SET k = version_key(v, '%s');", *table, collation);
    }
    EXPECT_ON(db, buffer_string(&sql), "");
    EXPECT_ON(db, "SELECT count(*) > 100 FROM a JOIN b USING (k) WHERE length(a.v) < length(b.v)",
              "1");
    buffer_free(&sql);
}

static void compare(sqlite3 *db, const char *query, const char *collation, const char *step) {
    Buffer on_keys = replaced(query, "$", "k");
    Buffer on_versions = replaced(query, "$", "v");
    Buffer expected = {0};
    Buffer rows = {0};
    assert_int_equal(sql_query(db, on_keys.bytes, &expected), SQLITE_OK);
    assert_int_equal(sql_query(db, on_versions.bytes, &rows), SQLITE_OK);
    REQUIRE(expected.length > 0 && strcmp(rows.bytes, expected.bytes) == 0,
            "%s\nunder %s, after \"%s\", differs from the same on keys", on_versions.bytes,
            collation, step);
    buffer_free(&on_keys);
    buffer_free(&on_versions);
    buffer_free(&expected);
    buffer_free(&rows);
}

TEST(equal_versions_of_different_lengths_meet) {
    Random random = {38};
    for (size_t i = 0; order_at(i); i++) {
        fill(DB, order_at(i)->name, &random);
        for (size_t step = 0; step < COUNT_OF(steps); step++) {
            RUN(steps[step]);
            for (size_t query = 0; query < COUNT_OF(queries); query++)
                compare(DB, queries[query], order_at(i)->name, steps[step]);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(equal_versions_of_different_lengths_meet),
    };
    return cmocka_run_group_tests_name("joins", tests, NULL, NULL);
}
