/* What each mode gives, with every worked example of the specifications. */
#include "tests/support/sql.h"

#define HISTORY                                                                                    \
    "SELECT group_concat(semver || ifnull(':' || problem, ''), ' ') FROM version_releases"
#define FIRST_TABLE                                                                                \
    "('0.6.7.12+1'), ('0.6.7.12+2'), ('0.6.8.5+1'), ('0.4.6.9+1'), ('0.9.1.8+1'), ('0.6.7.12+3')"

/* Both in this connection, and in one that has only the file. */
static void expect_stored(void **state, const char *sql, const char *rows) {
    EXPECT(sql, rows);
    sqlite3 *other = sql_open(":memory:");
    EXPECT_ON(other, sql, rows);
    sql_close(other);
}

TEST(each_mode_numbers_the_same_history) {
    static const Case cases[] = {
        {"registry_epic_story", "0.1.1+1 0.1.1+2 0.1.2+1 0.2.3+1 0.3.4+1 0.1.1+3:regression"},
        {"hierarchical", "0.1.1+1 0.1.1+2 0.1.2+1 0.2.1+1 0.3.1+1 0.1.1+3:regression"},
        {"global_patch", "0.6.1+1 0.6.2+2 0.6.3+1 0.4.4+1:regression 0.9.5+1 0.6.6+3:regression"},
        {"task_touch", "0.0.1+1 0.0.2+2 0.0.3+1 0.0.4+1 0.0.5+1 0.0.6+3"},
        {"global_sequence", "0.0.0+1 0.0.0+2 0.0.0+3 0.0.0+4 0.0.0+5 0.0.0+6"},
        {"direct",
         "0.6.712 0.6.712:collision 0.6.805 0.4.609:regression 0.9.108 0.6.712:collision"},
        {"compact", "0.67.121 0.67.122 0.68.51 0.46.91:regression 0.91.81 0.67.123:regression"},
        {"independent", "0.1.0 0.1.0 0.1.0 0.1.0 0.1.0 0.1.0"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer config = replaced("semver_mode: ?\n", "?", cases[i].value);
        shell("rm -f " REGISTRY);
        write_file(CONFIG, config.bytes);
        RUN(RECORD(FIRST_TABLE));
        expect_stored(state, HISTORY, cases[i].expected);
        buffer_free(&config);
    }
}

TEST(the_default_mode_numbers_epics_and_stories_as_first_seen) {
    RUN(RECORD("('0.6.7.12+1'), ('0.6.7.12+2'), ('0.9.1.8+1'), ('0.4.6.9+1'), ('0.6.7.12+3')"));
    EXPECT(HISTORY, "0.1.1+1 0.1.1+2 0.2.2+1 0.3.3+1 0.1.1+3:regression");
    EXPECT("SELECT internal_tag, semver_tag FROM version_releases WHERE semver = '0.1.1+3'",
           "v0.6.7.12+3|v0.1.1+3");
    RUN(RECORD("('1.9.1.1+1'), ('1.7.1.1+1'), ('1.7.1.2+1')"));
    expect_stored(state, "SELECT seq, semver, problem FROM version_releases WHERE rc = 1",
                  "1|1.1.1+1|NULL\n2|1.2.2+1|NULL\n3|1.2.2+1|collision");
    EXPECT("SELECT * FROM version_registry WHERE major = 0 AND minor = 2 AND patch = 2",
           "0|9|1|0|2|2|0.2.2");
}

TEST(independent_stands_until_it_is_told) {
    write_file(CONFIG, "semver_mode: independent\n");
    RUN(RECORD("('0.1.1.1+1'), ('0.1.1.1+2'), ('0.1.1.2+1')"));
    RUN("INSERT INTO version_releases(internal, bump) "
        "VALUES ('0.1.1.3+1', 'minor'), ('0.1.1.3+1', 'minor'), ('0.1.1.4+1', NULL);"
        "INSERT INTO version_releases(internal, semver) "
        "VALUES ('0.1.1.5+1', 'v3.0.0-rc.1')");
    expect_stored(
        state, "SELECT semver, semver_tag, problem FROM version_releases WHERE seq > 2",
        "0.1.0|NULL|NULL\n0.2.0|v0.2.0|NULL\n0.2.0|NULL|NULL\n3.0.0-rc.1|v3.0.0-rc.1|NULL");
    EXPECT_ERROR("INSERT INTO version_releases(internal, bump) VALUES ('0.1.1.4+1', 'patch')",
                 "no SemVer of its own");
}

TEST(hybrid_changes_over_at_rc_1) {
    EXPECT("SELECT semver FROM version_preview('0.1.1.1+1', NULL, 'hybrid')", "0.1.101");
    RUN("CREATE VIRTUAL TABLE temp.r "
        "USING version_releases(mode=hybrid, strategy='build_preserving');"
        "INSERT INTO r(internal, bump) "
        "VALUES ('0.1.1.1+1', NULL), ('1.1.1.1+1', NULL), ('1.1.1.2+1', NULL), "
        "('1.1.1.3+1', 'patch')");
    expect_stored(state, "SELECT semver, semver_tag FROM version_releases",
                  "0.101.101|v0.101.101\n1.0.0|v1.0.0\n1.0.0|NULL\n1.0.1|v1.0.1");
}

TEST(new_numbers_are_above_counters_and_history) {
    write_file(CONFIG, "semver_mapping_strategy: task_touch\n");
    write_file(REGISTRY,
               "rc_0:\n  task_touch_mode:\n    epic_count: 2\n    task_touch_counter: 5\n"
               "    mapping_history:\n    - {internal_version: 0.1.1.1+1, semver: 0.3.9+1}\n"
               "rc_1:\n  task_touch_mode: {task_touch_counter: 40}\n");
    RUN("INSERT INTO version_releases(internal, bump) "
        "VALUES ('0.1.1.2+1', NULL), ('0.1.1.3+1', 'minor'), ('1.1.1.1+1', NULL)");
    expect_stored(state, HISTORY, "0.3.9+1 0.3.10+1 0.4.11+1 1.0.41+1");
    assert_shell_prints(
        "grep -o '[a-z_]*count[er]*: [0-9]*' " REGISTRY,
        "epic_count: 4\ntask_touch_counter: 11\ntask_touch_counter: 41\nepic_count: 0\n");
}

TEST(the_global_sequence_rolls_over) {
    RUN("CREATE VIRTUAL TABLE temp.r USING version_releases(mode='global_sequence');"
        "INSERT INTO r(internal, semver) "
        "VALUES ('0.1.1.1+1', '0.0.99+8'), ('0.1.1.1+2', NULL), ('0.1.1.1+3', NULL)");
    EXPECT(HISTORY, "0.0.99+8 0.0.99+9 0.1.0+0");
}

TEST(recorded_order_survives_changes_of_mode_and_rc) {
    RUN("INSERT INTO version_releases(internal, mode) "
        "VALUES ('0.1.1.1+1', 'task_touch'), ('0.2.1.1+1', 'hierarchical'),"
        "('1.1.1.1+1', 'task_touch'), ('0.1.1.2+1', 'task_touch'), "
        "('0.3.1.1+1', 'global_patch'), ('1.1.1.2+1', 'task_touch')");
    expect_stored(state, "SELECT seq, internal FROM version_releases",
                  "1|0.1.1.1+1\n2|0.2.1.1+1\n1|1.1.1.1+1\n3|0.1.1.2+1\n4|0.3.1.1+1\n2|1.1.1.2+1");
}

TEST(an_imported_semver_assigns_its_story) {
    RUN("INSERT INTO version_releases(internal, semver) "
        "VALUES ('0.6.7.1+1', '0.5.9+1'), ('0.6.7.1+2', NULL), ('0.2.1.1+1', NULL)");
    expect_stored(state, HISTORY, "0.5.9+1 0.5.9+2 0.6.10+1");
}

TEST(a_preview_uses_no_number) {
    EXPECT("SELECT seq, semver, mode FROM version_preview('0.6.7.12+3')",
           "1|0.1.1+3|registry_epic_story");
    EXPECT("SELECT semver FROM version_preview('0.9.9.9+1')", "0.1.1+1");
    assert_shell_prints("ls -A", "");
    RUN(RECORD("('0.6.7.12+3')"));
    EXPECT("SELECT semver, problem FROM version_preview('0.6.7.13+3')", "0.1.1+3|collision");
    EXPECT("SELECT semver, problem FROM version_preview('v0.6.7.12+3', '" REGISTRY "', 'direct')",
           "0.1.1+3|NULL");
    EXPECT_ERROR("SELECT * FROM version_preview('1.2.3')",
                 "'1.2.3' is not RC.EPIC.STORY.TASK+BUILD: missing task at character 6");
}

TEST(a_release_is_permanent) {
    RUN(RECORD("('0.6.7.12+3')"));
    Buffer before = read_file(REGISTRY);
    RUN(RECORD("('v0.6.7.12+3')"));
    RUN("INSERT INTO version_releases(internal, semver) VALUES ('0.6.7.12+3', '0.1.1+3')");
    EXPECT_ERROR("INSERT INTO version_releases(internal, semver) VALUES ('0.6.7.12+3', '0.1.2')",
                 "is recorded as 0.1.1+3");
    assert_int_equal(sqlite3_errcode(DB), SQLITE_CONSTRAINT);
    RUN("INSERT OR IGNORE INTO version_releases(internal, semver) "
        "VALUES ('0.6.7.12+3', '0.1.2'), ('junk', NULL)");
    EXPECT_ERROR("UPDATE version_releases SET semver = '9.0.0'", "a release is permanent");
    EXPECT_ERROR("DELETE FROM version_releases", "a release is permanent");
    EXPECT_ERROR("INSERT INTO version_registry(rc) VALUES (1)", "may not be modified");
    EXPECT_ERROR("INSERT INTO version_releases(internal, patch) VALUES ('0.1.1.1+1', 4)",
                 "patch is computed");
    EXPECT_ERROR("INSERT INTO version_releases(internal, bump) VALUES ('0.1.1.1+1', 'minor')",
                 "takes no bump");
    EXPECT_ERROR(RECORD("('0.1.1.1+1000000000000000000')"), "over 18 digits");
    EXPECT_ERROR(RECORD("(NULL)"), "needs its internal version");
    assert_file_holds(REGISTRY, buffer_text(&before));
    buffer_free(&before);
}

TEST(strict_refuses_problems) {
    RUN("CREATE VIRTUAL TABLE temp.r "
        "USING version_releases(file = 'it''s.yaml', metadata = \"full\", strict = 1);"
        "INSERT INTO r(internal) VALUES ('0.6.7.1+1'), ('0.4.1.1+1')");
    EXPECT_ERROR("INSERT INTO r(internal) VALUES ('0.6.7.2+1')", "would get 0.1.1+1, a collision");
    EXPECT_ERROR("INSERT INTO r(internal) VALUES ('0.6.7.1+2')", "a regression from 0.2.2+1");
    EXPECT("SELECT max(semver_tag) FROM r; SELECT count(*) FROM version_releases('it''s.yaml')",
           "v0.2.2+1+rc.0.e4.s1.t1.b1\n2");
    write_file(CONFIG, "semver_strict: true\n");
    EXPECT_ERROR("INSERT INTO version_releases(internal, file) VALUES ('0.6.7.2+1', 'it''s.yaml')",
                 "strict");
    EXPECT_ERROR("CREATE VIRTUAL TABLE temp.x USING version_releases(mode='b')",
                 "unknown mode 'b'");
    EXPECT_ERROR("CREATE VIRTUAL TABLE temp.x USING version_registry(mode='direct')",
                 "unknown option 'mode'; choose file");
}

TEST(look_ups_find_what_a_scan_does) {
    RUN(RECORD(FIRST_TABLE));
    static const Case conditions[] = {
        {"internal = 'v0.6.8.5+01'", "3"},
        {"internal = '0.6.7.12' COLLATE version", "1,2,6"},
        {"internal = 'v0.6.8.5+1' COLLATE BINARY", "NULL"},
        {"semver = '0.1.1+2' COLLATE NOCASE", "2"},
        {"semver <> '0.1.1+1' AND epic = 6", "2,3,6"},
        {"epic = '4'", "4"},
        {"epic = 9.0", "5"},
        {"semver = NULL", "NULL"},
        {"semver IN ('0.1.2+1', '0.3.4+1')", "3,5"},
        {"minor = 1 AND patch = 1", "1,2,6"},
        {"seq = 1 OR epic = 6 AND story = 8", "1,3"},
    };
    for (size_t i = 0; i < COUNT_OF(conditions); i++) {
        Buffer sql = replaced(
            "SELECT group_concat(seq) FROM (SELECT seq FROM version_releases WHERE ? ORDER BY seq)",
            "?", conditions[i].value);
        EXPECT(sql.bytes, conditions[i].expected);
        buffer_free(&sql);
    }
#define BY_EPIC "SELECT group_concat(internal) FROM version_releases WHERE epic = 2;"
    EXPECT("BEGIN;" RECORD("('0.2.1.1+1')") BY_EPIC
           "ROLLBACK; BEGIN;" RECORD("('0.3.1.1+1'), ('0.2.2.2+2')") BY_EPIC "ROLLBACK;" BY_EPIC,
           "0.2.1.1+1\n0.2.2.2+2\nNULL");
    shell("cp " REGISTRY " copy.yaml");
    EXPECT("SELECT count(*) FROM version_releases WHERE file = 'copy.yaml' OR (file = '" REGISTRY
           "' AND seq > 0)",
           "12");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(each_mode_numbers_the_same_history),
        SQL_TEST(the_default_mode_numbers_epics_and_stories_as_first_seen),
        SQL_TEST(independent_stands_until_it_is_told),
        SQL_TEST(hybrid_changes_over_at_rc_1),
        SQL_TEST(new_numbers_are_above_counters_and_history),
        SQL_TEST(the_global_sequence_rolls_over),
        SQL_TEST(recorded_order_survives_changes_of_mode_and_rc),
        SQL_TEST(an_imported_semver_assigns_its_story),
        SQL_TEST(a_preview_uses_no_number),
        SQL_TEST(a_release_is_permanent),
        SQL_TEST(strict_refuses_problems),
        SQL_TEST(look_ups_find_what_a_scan_does),
    };
    return cmocka_run_group_tests_name("modes", tests, NULL, NULL);
}
