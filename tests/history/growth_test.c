/* The reports and the audit lean on SQLite's planner. Counting its steps shows a quadratic plan. */
#include "tests/support/sql.h"

enum { SMALL = 150, LARGE = 10 * SMALL };

static int steps_of(sqlite3 *db, const char *sql) {
    sqlite3_stmt *statement = NULL;
    assert_int_equal(sqlite3_prepare_v2(db, sql, -1, &statement, NULL), SQLITE_OK);
    int status = SQLITE_ROW;
    while (status == SQLITE_ROW)
        status = sqlite3_step(statement);
    assert_int_equal(status, SQLITE_DONE);
    int steps = sqlite3_stmt_status(statement, SQLITE_STMTSTATUS_VM_STEP, 0);
    sqlite3_finalize(statement);
    return steps;
}

static void assert_linear(void **state, void (*grow_to)(void **state, int count),
                          const char *const *queries, size_t count) {
    int small[16];
    REQUIRE(count <= COUNT_OF(small), "too many queries");
    grow_to(state, SMALL);
    for (size_t i = 0; i < count; i++)
        small[i] = steps_of(DB, queries[i]);
    grow_to(state, LARGE);
    for (size_t i = 0; i < count; i++) {
        int large = steps_of(DB, queries[i]);
        REQUIRE(large <= 12 * small[i], "%s took %d steps, and %d for a tenth", queries[i], large,
                small[i]);
    }
}

static void run_for_each_number(void **state, int count, const char *select) {
    char *sql = sqlite3_mprintf(
        "WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n LIMIT %d) %s", count,
        select);
    RUN(sql);
    sqlite3_free(sql);
}

/* Each line's last release is a backport, so the next line has to look past it. */
static void grow_history(void **state, int count) {
    RUN("DELETE FROM history");
    run_for_each_number(state, count,
                        "INSERT INTO history SELECT 'p' || "
                        "(i / 30), format('1.%d.%d%s', i / 5, i % 5, iif(i % 2, '-a', '')),"
                        "date('2000-01-01', (i + iif(i % 5 = 4, 7, 0)) || ' days') FROM n");
}

static const char *const reports[] = {
    "SELECT * FROM release_latest",      "SELECT * FROM release_lines",
    "SELECT * FROM release_timeline",    "SELECT * FROM release_cadence",
    "SELECT * FROM release_prereleases", "SELECT * FROM release_epics",
    "SELECT * FROM release_pace",        "SELECT * FROM release_lag",
    "SELECT * FROM release_rejected",
};

TEST(the_reports_are_linear_on_a_table) {
    RUN("CREATE TABLE history(component, version, released_at); "
        "CREATE VIEW release_history AS SELECT * FROM history");
    sql_read(DB, "sql/reports.sql");
    assert_linear(state, grow_history, reports, COUNT_OF(reports));
}

TEST(the_reports_are_linear_with_schemes_and_pins) {
    RUN("CREATE TABLE history(component, version, released_at); "
        "CREATE VIEW release_history AS SELECT * FROM history;"
        "CREATE VIEW release_schemes AS SELECT component, 'npm' AS scheme FROM history;"
        "CREATE VIEW release_pins AS SELECT rowid AS consumer, component, version FROM history");
    sql_read(DB, "sql/reports.sql");
    assert_linear(state, grow_history, reports, COUNT_OF(reports));
}

TEST(one_components_latest_is_found_without_judging_the_others) {
    /* SQLite 3.38 does not take the condition into this view. */
    if (sqlite3_libversion_number() < 3039000)
        skip();
    RUN("CREATE TABLE history(component, version, released_at); "
        "CREATE VIEW release_history AS SELECT * FROM history");
    sql_read(DB, "sql/reports.sql");
    grow_history(state, LARGE);
    assert_true(10 * steps_of(DB, "SELECT * FROM release_latest WHERE component = 'p7'") <
                steps_of(DB, "SELECT * FROM release_latest"));
}

/* The lowest version came first and the rest from the top down, so each looks back past all. */
static void grow_reversed_history(void **state, int count) {
    RUN("DELETE FROM history");
    run_for_each_number(
        state, count,
        "INSERT INTO history SELECT 'p', format('1.%d.%d%s', i / 5, i % 5, iif(i % 2, '-a', '')),"
        "datetime('2020-01-01', -iif(i, i, 2000) || ' hours') FROM n");
}

TEST(the_reports_are_linear_where_dates_run_against_versions) {
    RUN("CREATE TABLE history(component, version, released_at); "
        "CREATE VIEW release_history AS SELECT * FROM history");
    sql_read(DB, "sql/reports.sql");
    assert_linear(state, grow_reversed_history, reports, COUNT_OF(reports));
    EXPECT("SELECT predecessor, count(*) FROM release_timeline GROUP BY 1", "NULL|1\n1.0.0|1499");
}

static void import_tags(void **state, const char *select) {
    Buffer commands = {0};
    assert_int_equal(sql_query(DB, select, &commands), SQLITE_OK);
    write_bytes("commands", buffer_text(&commands));
    shell("rm -rf .git; git init -q; git fast-import --quiet < commands");
    buffer_free(&commands);
}

#define COMMIT_WITH_TAG "'commit refs/tags/%s\ncommitter T <t@example.invalid> %d +0000\ndata 0\n'"

static void grow_tags(void **state, int count) {
    grow_history(state, count);
    import_tags(state, "SELECT format(" COMMIT_WITH_TAG ", component || '@' || version, "
                       "unixepoch(released_at)) FROM history");
}

TEST(the_reports_are_linear_on_tags) {
    RUN("CREATE TABLE history(component, version, released_at)");
    sql_read(DB, "sql/reports.sql");
    assert_linear(state, grow_tags, reports, COUNT_OF(reports));
}

static void grow_reversed_tags(void **state, int count) {
    grow_reversed_history(state, count);
    import_tags(state,
                "SELECT format(" COMMIT_WITH_TAG ", version, unixepoch(released_at)) FROM history");
}

TEST(the_lead_time_is_linear) {
    static const char *const queries[] = {
        "SELECT * FROM release_lead_time",
        "SELECT * FROM version_commits JOIN release_tags USING (commit_id)",
    };
    RUN("CREATE TABLE history(component, version, released_at)");
    sql_read(DB, "sql/reports.sql");
    assert_linear(state, grow_reversed_tags, queries, COUNT_OF(queries));
}

/* A third of the releases are sound, a third have tags on two commits, and a third a wrong tag. */
static void grow_project(void **state, int count) {
    run_for_each_number(
        state, count,
        "INSERT INTO version_releases(internal, mode) SELECT '0.1.1.1+' || i, 'task_touch' FROM n");
    import_tags(state, "SELECT format(" COMMIT_WITH_TAG ", internal_tag, seq) || "
                       "format('reset refs/tags/%s\nfrom refs/tags/v0.1.1.1+%d\n', "
                       "iif(seq % 3, semver_tag, 'v9.9.' || seq), build - (seq % 3 = 2)) "
                       "FROM version_releases");
}

TEST(the_audit_and_joins_with_the_registry_are_linear) {
    static const char *const queries[] = {
        "SELECT * FROM version_audit",
        "SELECT * FROM version_tags CROSS JOIN version_releases ON internal = version",
        "SELECT * FROM version_tags JOIN version_releases ON semver = version",
        "SELECT * FROM version_releases LEFT JOIN version_tags ON tag = semver_tag",
    };
    sql_read(DB, "sql/audit.sql");
    assert_linear(state, grow_project, queries, COUNT_OF(queries));
    EXPECT("SELECT code, substr(message, 1, 10) FROM version_audit ORDER BY 1",
           "missing_tag|500 in all\ntag_commit|500 in all\ntag_metadata|500 in all");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(the_reports_are_linear_on_a_table),
        SQL_TEST(the_reports_are_linear_with_schemes_and_pins),
        SQL_TEST(one_components_latest_is_found_without_judging_the_others),
        SQL_TEST(the_reports_are_linear_where_dates_run_against_versions),
        SQL_TEST(the_reports_are_linear_on_tags),
        SQL_TEST(the_lead_time_is_linear),
        SQL_TEST(the_audit_and_joins_with_the_registry_are_linear),
    };
    return cmocka_run_group_tests_name("growth", tests, NULL, NULL);
}
