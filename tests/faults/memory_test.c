/* Each allocation fails in turn, SQLite's and libyaml's too. The sanitizers watch for leaks. */
#include "tests/faults/survival.h"

#include <limits.h>

/* Long enough to outgrow every buffer that starts on the stack. */
#define LONG "'1.2.3-' || printf('%.200c', 'a') || '.1+b'"

static const SampleFile files[] = {
    {REGISTRY, "# caf\xE9\nall: &a [1, {b: 2}]\nagain: *a\nrc_0:\n"
               "  epic_to_minor: {6: 1, 8: 2}\n  story_to_patch:\n    (6,7): 1\n"
               "  task_touch_mode:\n    mapping_history:\n"
               "    - {internal_version: 0.1.1.1+1, semver: 0.1.5+1}\n"},
    {CONFIG, "semver_metadata: full\nsemver_strategy: unknown\nsemver_mode: Hierarchical\n"
             "version_file: version.py\n"},
    {"version.py",
     "VERSION_RC = 0\nVERSION_EPIC = 1\nVERSION_STORY = 1\nVERSION_TASK = 1\nVERSION_BUILD = 1\n"},
    {"package-lock.json",
     "{\"version\": \"1.0.0\", \"packages\": {\"\": {\"version\": \"1.0.0\"}}}"},
    {"pubspec.yaml", "version: 1.0.0\n"},
    {"Cargo.toml", "[package]\nversion = '1.0.0'\n"},
    {"pom.xml", "<project><version>${revision}</version></project>"},
    {"setup.py", "setup(version='1.0.0'"},
    {"README.md", "Version: v1.0.0\n"},
    {"CHANGELOG.md", "## [1.0.0] \x96 2024-01-31\r\nText\r\n## cli@0.9.0\r\n"},
};

static void survive(const char *sql, int expected_status) {
    survive_among(files, COUNT_OF(files), sql, expected_status);
}

TEST(every_function_survives) {
    survive("SELECT version_compare(v, 1), version_key(v), version_valid(v),"
            "version_error(v, 'kanban'), version_major(v), version_minor(v), version_patch(v),"
            "version_prerelease(v), version_build(v), version_parse(v), version_stage(v),"
            "version_extract(v), version_component('p-' || v), version_info(),"
            "version_convert(v || '_', 'semver'), version_coerce(v),"
            "version_bump(v, 'prerelease'), version_diff(v, 1),"
            "version_satisfies(v, '>=1.2.3-a !=1.5 || 3 - 4 || 7'),"
            "version_to_semver('0.1.2.3+4', 'direct'), version_from_semver('0.1.203', 'direct'),"
            "version_tag(v, '0.1.2.3+4', 'full'), version_tag_error('v1', '0.1.2.3+4'),"
            "version_tag_internal('v1.0.0+rc.0.e1.s2.t3.b4') FROM (SELECT " LONG " AS v)",
            SQLITE_OK);
    survive("SELECT version_bump('1', 'unknown')", SQLITE_ERROR);
    survive("SELECT version_satisfies('1', '1 || ?')", SQLITE_ERROR);
}

TEST(every_file_table_survives) {
    survive("SELECT * FROM version_range('^1 !=1.5.0 || 3')", SQLITE_OK);
    survive("SELECT * FROM version_registry LEFT JOIN version_releases ON internal = '0.1.1.1+1'",
            SQLITE_OK);
    survive("SELECT * FROM version_preview('0.9.9.9+9'), version_config('" CONFIG "')", SQLITE_OK);
    survive("SELECT *, component FROM version_changelog", SQLITE_OK);
    survive("SELECT * FROM version_files('.')", SQLITE_OK);
    survive("SELECT * FROM version_releases('README.md')", SQLITE_ERROR);
}

TEST(the_git_tables_survive) {
    shell("git init -q; git commit -q --allow-empty -m c; git tag -m one v1.0.0; "
          "git tag -m two v2.0.0 v1.0.0; mkdir below");
    survive("SELECT * FROM version_tags('.') WHERE version = '2'", SQLITE_OK);
    survive("SELECT * FROM release_history", SQLITE_OK);
    survive("SELECT *, folder FROM version_repository('below')", SQLITE_OK);
}

TEST(writing_survives_and_damages_no_file) {
    survive("BEGIN; CREATE VIRTUAL TABLE temp.r USING version_releases(mode='task_touch');"
            "INSERT INTO r(internal) VALUES ('0.2.2.2+2'); SAVEPOINT s;"
            "INSERT INTO version_releases(internal) VALUES ('0.3.3.3+3'); ROLLBACK TO s;"
            "INSERT INTO version_releases(internal) VALUES ('0.4.4.4+4'), ('1.1.1.1+1'); COMMIT",
            SQLITE_OK);
    survive(
        "UPDATE OR IGNORE version_files SET version = iif(role = 'semver', '2.0.0', '0.2.2.2+2')",
        SQLITE_OK);
}

static int notice_waiting(unsigned kind, void *has_waited, void *statement, void *sql) {
    (void)kind;
    (void)statement;
    *(bool *)has_waited |= strstr(sql, "versions_waiting") != NULL;
    return 0;
}

TEST(slow_work_survives) {
    static const char sql[] = "SELECT version FROM version_changelog('long.md')";
    shell("{ echo '## 1.0.0'; yes | head -n 17000; } > long.md");
    fault_set_pace(100);
    bool has_waited = false;
    sqlite3 *db = open_linked();
    assert_int_equal(sqlite3_trace_v2(db, SQLITE_TRACE_STMT, notice_waiting, &has_waited),
                     SQLITE_OK);
    fault_arm(FAULT_MEMORY, LONG_MAX);
    expect_rows(db, sql, "1.0.0", __FILE__, __LINE__);
    assert_false(fault_disarm());
    sql_close(db);
    assert_true(has_waited);
    survive(sql, SQLITE_OK);
    fault_set_pace(0);
}

TEST(loading_survives) {
    bool struck = true;
    for (long allocation = 0; struck; allocation++) {
        sqlite3 *db = NULL;
        fault_arm(FAULT_MEMORY, allocation);
        int status = sqlite3_open(":memory:", &db);
        struck = fault_disarm();
        assert_true(status == SQLITE_OK || (status == SQLITE_NOMEM && struck));
        if (status == SQLITE_OK)
            EXPECT_ON(db, "SELECT version_key(min) FROM version_range('1')", "1)");
        sql_close(db);
    }
}

int main(void) {
    faults_install();
    const struct CMUnitTest tests[] = {
        SQL_TEST(every_function_survives), SQL_TEST(every_file_table_survives),
        SQL_TEST(the_git_tables_survive),  SQL_TEST(writing_survives_and_damages_no_file),
        SQL_TEST(slow_work_survives),      SQL_TEST(loading_survives),
    };
    return cmocka_run_group_tests_name("memory faults", tests, NULL, NULL);
}
