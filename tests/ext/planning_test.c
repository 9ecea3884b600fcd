/* What SQLite passes to a table, or keeps from it, and what one cursor leaves to the next. */
#include "tests/support/sql.h"

#define PLANNING_TEST(name) cmocka_unit_test_setup_teardown(name, make_projects, sql_teardown)
#define FORM(table, argument) "give it as an argument: " table "(" argument ")"

static int make_projects(void **state) {
    sql_setup(state);
    shell("for p in a b .; do git init -q $p; git -C $p commit -q --allow-empty -m first; done;"
          "for p in a b; do git -C $p tag x; echo 'version: 1.0.0' > $p/pubspec.yaml; done;"
          "for tag in cli@0.2.0 CLI@0.3.0 v1.9; do git tag $tag; done");
    RUN("INSERT INTO version_releases(internal, file) VALUES ('0.6.1.1+1', 'a.yaml');"
        "CREATE TABLE w(e, n); INSERT INTO w VALUES (6, 1.9), (7, '1.9')");
    return 0;
}

TEST(in_neither_drops_nor_doubles_rows) {
    static const Case cases[] = {
        {"(component, version) IN (VALUES ('cli', '0.2'))", "cli@0.2.0"},
        {"(component, version) IN (SELECT 'cli' COLLATE NOCASE, '0.3')", "CLI@0.3.0"},
        {"component IN (SELECT 'cli' COLLATE NOCASE)", "CLI@0.3.0\ncli@0.2.0"},
        {"version IN (SELECT n FROM w)", "v1.9"},
        {"(version, annotated) IN (SELECT n, 0 FROM w)", "v1.9"},
        {"(repo, version) IN (VALUES ('.', '0.2'))", "cli@0.2.0"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer sql = replaced("SELECT tag FROM version_tags WHERE ?", "?", cases[i].value);
        EXPECT(sql.bytes, cases[i].expected);
        buffer_free(&sql);
    }
}

TEST(an_argument_may_be_given_by_is_or_in_branches) {
    EXPECT("SELECT epic FROM version_releases WHERE file IS 'a.yaml'", "6");
    EXPECT(
        "SELECT repo FROM version_tags WHERE (repo = 'a' OR (repo = 'b' AND annotated = 0)) AND tag = 'x'",
        "a\nb");
    EXPECT("SELECT count(*) FROM version_tags WHERE repo IS NULL", "3");
    EXPECT("SELECT count(*) FROM version_tags WHERE repo IS (SELECT NULL)", "3");
}

TEST(an_argument_reaches_the_table_beside_a_join_or_an_or) {
    EXPECT("SELECT epic FROM version_releases((SELECT 'a.yaml')) WHERE epic = 6 OR task = 9", "6");
    EXPECT(
        "SELECT epic FROM version_releases CROSS JOIN w ON epic = e WHERE file IN ('a.yaml', NULL)",
        "6");
}

TEST(a_comparison_that_cannot_give_an_argument_is_an_error) {
    EXPECT_ERROR("SELECT * FROM version_tags WHERE \"Repo\" LIKE 'a'",
                 FORM("version_tags", "repo"));
    EXPECT_ERROR("SELECT * FROM version_files WHERE dir <> 'a'", FORM("version_files", "dir"));
    EXPECT_ERROR("SELECT * FROM version_preview('0.6.1.1+1') WHERE file > 'a'",
                 FORM("version_preview", "of_internal, file"));
    EXPECT("SELECT count(*) FROM version_tags('a') WHERE repo LIKE 'a'", "1");
    EXPECT("SELECT e, semver FROM w LEFT JOIN version_releases('a.yaml') r ON r.epic = w.e",
           "6|0.1.1+1\n7|NULL");
}

TEST(an_argument_that_is_left_out_reads_as_null) {
    EXPECT("SELECT repo FROM version_tags UNION SELECT repo FROM version_tags WHERE repo = 'a'",
           "NULL\na");
    EXPECT(
        "SELECT x.repo FROM version_tags x, version_tags y WHERE y.repo = 'a' AND x.tag = 'v1.9'",
        "NULL");
    RUN("CREATE TABLE o(repo, tag UNIQUE); INSERT INTO o SELECT repo, tag FROM version_tags WHERE 1 "
        "ON CONFLICT DO UPDATE SET repo = excluded.repo");
    EXPECT("SELECT DISTINCT repo FROM version_tags WHERE tag <> 'repo' -- repo\n ORDER BY repo",
           "NULL");
    EXPECT(
        "SELECT repo FROM w LEFT JOIN version_tags ON version = '1.9' WHERE repo IS NULL AND e = 6",
        "NULL");
}

TEST(an_update_changes_the_folders_that_it_names) {
    write_file("pubspec.yaml", "version: 7.0.0\n");
    EXPECT("UPDATE version_files SET version = '2.0.0' WHERE dir IN ('a', 'b') AND role = 'semver';"
           "SELECT version FROM version_files WHERE dir IN ('a', 'b', '.')",
           "7.0.0\n2.0.0\n2.0.0");
    RUN("CREATE TABLE x AS SELECT 'b' AS dir, '3.0.0' AS v");
    EXPECT("UPDATE version_files SET version = x.v FROM x WHERE x.dir = 'b';"
           "SELECT version FROM version_files",
           "3.0.0");
    EXPECT("UPDATE version_files SET version = (SELECT version FROM version_files WHERE dir = 'a');"
           "SELECT version FROM version_files",
           "2.0.0");
}

static sqlite3_stmt *stepped_once(sqlite3 *db, const char *sql) {
    sqlite3_stmt *statement = NULL;
    assert_int_equal(sqlite3_prepare_v2(db, sql, -1, &statement, NULL), SQLITE_OK);
    assert_int_equal(sqlite3_step(statement), SQLITE_ROW);
    return statement;
}

/* The later statement opens its cursor at once, and first uses it for its second row. */
TEST(a_statement_inherits_no_rows_from_an_older_one) {
    sqlite3_stmt *older = stepped_once(DB, "SELECT * FROM version_releases('a.yaml')");
    sqlite3 *other = sql_open(":memory:");
    EXPECT_ON(other, "INSERT INTO version_releases(internal, file) VALUES ('0.7.1.1+1', 'a.yaml')",
              "");
    sql_close(other);
    sqlite3_stmt *later =
        stepped_once(DB, "SELECT r.epic FROM w LEFT JOIN version_releases r "
                         "ON r.file IN (SELECT 'a.yaml' WHERE w.e = 7) AND r.epic = 7");
    sqlite3_finalize(older);
    assert_int_equal(sqlite3_step(later), SQLITE_ROW);
    assert_int_equal(sqlite3_column_int(later, 0), 7);
    sqlite3_finalize(later);
}

TEST(a_kept_index_follows_rollbacks_and_settings) {
#define FIND(column, value) "SELECT count(*) FROM version_releases WHERE " column " = " value ";"
#define STORIES(epic) "SELECT count(*) FROM version_registry WHERE epic = " epic ";"
    EXPECT("BEGIN;" RECORD("('0.1.1.1+1')") FIND("epic", "1") STORIES("1") "ROLLBACK", "1\n1");
    EXPECT("BEGIN;" RECORD("('0.2.1.1+1')") FIND("epic", "2") STORIES("2") "COMMIT", "1\n1");
    EXPECT(FIND("semver_tag", "'v0.1.1+1'"), "1");
    write_file(CONFIG, "semver_metadata: valid\n");
    EXPECT(FIND("semver_tag", "'v0.1.1+rc.0.e2.s1.t1.b1'"), "1");
}

TEST(a_column_of_the_same_name_fails_no_query) {
    RUN("CREATE TABLE docs(file); INSERT INTO docs VALUES ('a.txt'), ('b.txt');" RECORD(
        "('0.1.1.1+1')"));
    sqlite3_stmt *other = stepped_once(DB, "SELECT file FROM docs WHERE file LIKE '%.txt'");
    EXPECT("SELECT file FROM version_releases", "NULL");
    sqlite3_finalize(other);
    EXPECT(
        "SELECT file FROM version_releases WHERE EXISTS (SELECT * FROM docs WHERE file LIKE 'a%')",
        "NULL");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PLANNING_TEST(in_neither_drops_nor_doubles_rows),
        PLANNING_TEST(an_argument_may_be_given_by_is_or_in_branches),
        PLANNING_TEST(an_argument_reaches_the_table_beside_a_join_or_an_or),
        PLANNING_TEST(a_comparison_that_cannot_give_an_argument_is_an_error),
        PLANNING_TEST(an_argument_that_is_left_out_reads_as_null),
        PLANNING_TEST(an_update_changes_the_folders_that_it_names),
        PLANNING_TEST(a_statement_inherits_no_rows_from_an_older_one),
        PLANNING_TEST(a_kept_index_follows_rollbacks_and_settings),
        PLANNING_TEST(a_column_of_the_same_name_fails_no_query),
    };
    return cmocka_run_group_tests_name("planning", tests, NULL, NULL);
}
