/* The collations and functions wherever a schema can hold them. */
#include "tests/support/sql.h"

static void use_in_every_part_of_a_schema(void **state) {
    RUN("PRAGMA trusted_schema = OFF;"
        "CREATE TABLE r(v TEXT COLLATE version UNIQUE CHECK (version_valid(v)), "
        "k AS (version_key(v)) STORED);CREATE INDEX by_major ON r(version_major(v));"
        "CREATE VIEW stable AS SELECT v FROM r, version_range('1') "
        "WHERE version_stage(v) = 'stable';"
        "INSERT INTO r VALUES ('1.10'), ('1.9'), ('1.10-rc1'), ('v1.2')");
    EXPECT("SELECT v FROM r ORDER BY v", "v1.2\n1.9\n1.10-rc1\n1.10");
    EXPECT("SELECT v, k FROM r ORDER BY k LIMIT 2", "v1.2|12)\n1.9|19)");
    EXPECT("SELECT min(v), max(v), count(*) FROM stable", "v1.2|1.10|3");
    EXPECT("SELECT v FROM r INDEXED BY sqlite_autoindex_r_1 WHERE v = '1.09.0'", "1.9");
    EXPECT_ERROR("INSERT INTO r VALUES ('1.9.0+b')", "UNIQUE");
    EXPECT_ERROR("INSERT INTO r VALUES ('junk')", "CHECK");
    EXPECT("PRAGMA integrity_check", "ok");
}

TEST(they_work_in_utf8) {
    use_in_every_part_of_a_schema(state);
}

TEST(they_work_in_utf16) {
    RUN("PRAGMA encoding = 'UTF-16be'");
    use_in_every_part_of_a_schema(state);
    EXPECT("PRAGMA encoding; SELECT version_key('\xC3\xA9-1')", "UTF-16be\n!{C3{A9]!1)");
}

TEST(loading_again_is_harmless) {
    char *sql = sqlite3_mprintf("SELECT load_extension(%Q), version_key('1')", getenv("EXTENSION"));
    EXPECT(sql, "NULL|1)");
    sqlite3_free(sql);
    assert_int_equal(sqlite3_load_extension(DB, getenv("EXTENSION"), NULL, NULL), SQLITE_OK);
    EXPECT("SELECT version_satisfies('1.2.3', '^1')", "1");
}

static sqlite3 *open_without_the_extension(void) {
    sqlite3 *db = NULL;
    assert_int_equal(sqlite3_open(":memory:", &db), SQLITE_OK);
    assert_int_equal(sqlite3_enable_load_extension(db, 1), SQLITE_OK);
    return db;
}

static void do_nothing(sqlite3_context *context, int count, sqlite3_value **values) {
    (void)context, (void)count, (void)values;
}

TEST(a_load_that_fails_midway_leaves_nothing_dangling) {
    sqlite3 *db = open_without_the_extension();
    assert_int_equal(
        sqlite3_create_function(db, "version_info", 0, SQLITE_UTF8, NULL, do_nothing, NULL, NULL),
        SQLITE_OK);
    /* A copy, because the test's own connection keeps the original in memory. */
    shell("cp \"$EXTENSION\" .");
    EXPECT_ERROR_ON(db, "SELECT load_extension('./versions')", "could not register");
    EXPECT_ON(db, "SELECT version_major('4.1')", "4");
    sql_close(db);
}

TEST(only_the_entry_point_is_exported) {
    assert_shell_prints(
        "nm -D --defined-only \"$EXTENSION\" | awk '$3 !~ /^_/ { print $3 }'",
        "sqlite3_extension_init\nsqlite3_versions_init\nsqlite3_versions_pure_init\n");
}

TEST(a_copy_loads_under_any_name) {
    sqlite3 *db = open_without_the_extension();
    shell("cp \"$EXTENSION\" \"sqlite-versions-2.${EXTENSION##*.}\"");
    EXPECT_ON(db, "SELECT load_extension('./sqlite-versions-2')", "NULL");
    EXPECT_ON(db, "SELECT version_major('4.1'), count(*) FROM version_releases", "4|0");
    sql_close(db);
}

TEST(the_pure_entry_point_leaves_out_the_tables_of_files) {
    sqlite3 *db = open_without_the_extension();
    const char *path = getenv("EXTENSION");
    for (int load = 0; load < 2; load++)
        assert_int_equal(sqlite3_load_extension(db, path, "sqlite3_versions_pure_init", NULL),
                         SQLITE_OK);
    EXPECT_ON(
        db, OUR_TABLES " ORDER BY 1",
        "release_pins\nrelease_schemes\nrelease_tag_list\n"
        "version_advisory\nversion_cyclonedx\nversion_inventory\nversion_purl\nversion_range\nversion_schemes\nversion_spelling");
    EXPECT_ON(db, "SELECT max FROM version_range('^1') WHERE '1.10' > '1.9' COLLATE version",
              "2.0.0-0");
    EXPECT_ERROR_ON(db, "SELECT * FROM version_tags", "no such table");
    assert_int_equal(sqlite3_load_extension(db, path, NULL, NULL), SQLITE_OK);
    EXPECT_ON(db, RECORD("('0.1.1.1+1')") "SELECT semver FROM version_releases", "0.1.1+1");
    sql_close(db);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(they_work_in_utf8),
        SQL_TEST(they_work_in_utf16),
        SQL_TEST(loading_again_is_harmless),
        SQL_TEST(a_load_that_fails_midway_leaves_nothing_dangling),
        SQL_TEST(only_the_entry_point_is_exported),
        SQL_TEST(a_copy_loads_under_any_name),
        SQL_TEST(the_pure_entry_point_leaves_out_the_tables_of_files),
    };
    return cmocka_run_group_tests_name("schema", tests, NULL, NULL);
}
