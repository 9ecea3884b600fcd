/* A database from a stranger reaches no file and starts no git, even with trusted_schema on. */
#include "tests/support/sql.h"

#define NAMED "CREATE VIRTUAL TABLE named USING version_releases(file='target.yaml');"

/* Writes the schema directly, as a stranger would, and expects `use` to fail on opening it. */
static void expect_refused(const char *type, const char *schema, const char *table, const char *use,
                           const char *words) {
    Buffer sql = replaced(schema, "?", table);
    char *planting = sqlite3_mprintf(
        NAMED "CREATE TABLE t(x); CREATE TABLE bait(x); PRAGMA writable_schema = ON;"
              "UPDATE sqlite_schema SET type = %Q, sql = %Q, tbl_name = iif(%Q IN ('trigger', "
              "'index'), 't', 'bait'),rootpage = iif(%Q IN ('trigger', 'view'), 0, rootpage) "
              "WHERE name = 'bait'",
        type, sql.bytes, type, type);
    sqlite3 *db = sql_open("stranger.db");
    EXPECT_ON(db, planting, "");
    sql_close(db);
    db = sql_open("stranger.db");
    EXPECT_ON(db, "PRAGMA trusted_schema = ON", "");
    EXPECT_ERROR_ON(db, use, words);
    sql_close(db);
    assert_int_equal(remove("stranger.db"), 0);
    sqlite3_free(planting);
    buffer_free(&sql);
}

TEST(no_part_of_a_schema_reads_a_file_or_starts_git) {
    static const char unsafe[] = "unsafe use of virtual table";
    static const char no_subquery[] = "subqueries prohibited";
    Buffer names = {0};
    assert_int_equal(
        sql_query(
            DB,
            "SELECT 'named' UNION SELECT name FROM (" OUR_TABLES
            ") WHERE name NOT IN ('version_range', 'version_spelling', "
            "'release_pins', 'release_schemes', 'release_tag_list', "
            "'version_advisory', 'version_cyclonedx', 'version_inventory', 'version_purl', 'version_schemes')",
            &names),
        SQLITE_OK);
    assert_non_null(strstr(names.bytes, "version_tags"));
    char *rest = NULL;
    for (char *table = strtok_r(names.bytes, "\n", &rest); table;
         table = strtok_r(NULL, "\n", &rest)) {
        expect_refused("view", "CREATE VIEW bait AS SELECT * FROM ?", table, "SELECT * FROM bait",
                       unsafe);
        expect_refused("trigger",
                       "CREATE TRIGGER bait AFTER INSERT ON t BEGIN SELECT * FROM ?; END", table,
                       "INSERT INTO t VALUES (1)", unsafe);
        expect_refused("index", "CREATE INDEX bait ON t((SELECT count(*) FROM ?))", table,
                       "INSERT INTO t VALUES (1)", no_subquery);
        expect_refused("table", "CREATE TABLE bait(x CHECK ((SELECT count(*) FROM ?)))", table,
                       "INSERT INTO bait VALUES (1)", no_subquery);
        expect_refused("table", "CREATE TABLE bait(x, y AS ((SELECT count(*) FROM ?)))", table,
                       "SELECT y FROM bait", no_subquery);
    }
    buffer_free(&names);
}

TEST(no_trigger_writes_a_file) {
    static const char *const writes[] = {
        RECORD("('0.1.1.1+1')"),
        "INSERT INTO named(internal) VALUES ('0.1.1.1+1');",
        "UPDATE version_files SET version = '6.6.6';",
    };
    write_file("pubspec.yaml", "version: 1.0.0\n");
    /* Before 3.40.1 it is the extension that refuses. */
    const char *words =
        sqlite3_libversion_number() >= 3040001 ? "unsafe use of virtual table" : "has triggers";
    for (size_t i = 0; i < COUNT_OF(writes); i++)
        expect_refused("trigger", "CREATE TRIGGER bait AFTER INSERT ON t BEGIN ? END", writes[i],
                       "INSERT INTO t VALUES (1)", words);
    assert_shell_prints("ls -A; cat pubspec.yaml", "pubspec.yaml\nversion: 1.0.0\n");
}

/* A view may use a full-text table, and that runs statements of its own. */
TEST(no_full_text_table_is_a_way_around) {
    /* The SQLite that is built for other platforms has no full-text tables. */
    if (!sqlite3_compileoption_used("ENABLE_FTS5"))
        skip();
    write_file("CHANGELOG.md", "## 1.0\nprivate\n");
    RUN("CREATE VIRTUAL TABLE five USING fts5(body, content=VERSION_CHANGELOG);"
        "CREATE VIRTUAL TABLE four USING fts4(body, content=version_changelog);"
        "CREATE VIEW of_five AS SELECT * FROM five; CREATE VIEW of_four AS SELECT * FROM four");
    EXPECT_ERROR("SELECT * FROM of_five", "unsafe use of virtual table");
    EXPECT_ERROR("SELECT * FROM of_four", "SQL logic error"); /* FTS4 drops our message */
    RUN("CREATE VIRTUAL TABLE \"it's\" USING version_releases");
    EXPECT_ERROR("INSERT INTO 'main'.'it''s'(internal) VALUES ('0.1.1.1+1')",
                 "unsafe use of virtual table");
    EXPECT("CREATE VIRTUAL TABLE own USING fts5(body); "
           "INSERT INTO own SELECT body FROM main.version_changelog;"
           "SELECT version FROM own('private') JOIN version_changelog USING (body)",
           "1.0");
}

/* Indexes, CHECK and generated columns can call functions, so none of ours may have effects. */
TEST(every_function_is_deterministic_and_innocuous) {
    EXPECT("SELECT DISTINCT flags & 0x200800 = 0x200800 FROM pragma_function_list "
           "WHERE name GLOB 'version_*'",
           "1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(no_part_of_a_schema_reads_a_file_or_starts_git),
        SQL_TEST(no_trigger_writes_a_file),
        SQL_TEST(no_full_text_table_is_a_way_around),
        SQL_TEST(every_function_is_deterministic_and_innocuous),
    };
    return cmocka_run_group_tests_name("trust", tests, NULL, NULL);
}
