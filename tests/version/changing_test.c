#include "tests/support/sql.h"

TEST(convert_keeps_the_order_or_gives_null) {
    static const Case cases[] = {
        {"v1.02", "1.2.0|1.02|1.2.0|1.2.0.0+0"},
        {"1.0rc1", "1.0.0-rc1|1.0-rc1|1.0.0-rc1|NULL"},
        {"1.2.3.0", "1.2.3|1.2.3.0|1.2.3|1.2.3.0+0"},
        {"1.2.3.4+5", "NULL|1.2.3.4+5|1.2.3.4+5|1.2.3.4+5"},
        {"9.3p1", "NULL|9.3_p1|NULL|NULL"},
        {"1-rc.01+a_b", "1.0.0-rc.1+a-b|1.0-rc.1+a-b|1.0.0-rc.1+a-b|NULL"},
        {"1.2.3.4.5", "NULL|NULL|NULL|NULL"},
        {"pkg-1.0", "NULL|NULL|NULL|NULL"},
    };
    EXPECT_CASES("SELECT version_convert(?, 'semver'), version_convert(?, 'dynaver'), "
                 "version_convert(?, 'rapid'), version_convert(?, 'kanban')",
                 cases);
}

TEST(coerce_moves_the_rest_into_the_build) {
    static const Case cases[] = {
        {"pkg@1.2.3.4-rc1", "1.2.3-rc1+4"},
        {"curl-7_88", "7.88.0"},
        {"0.6.7.12+3", "0.6.7+12.3"},
        {"2.0-rc2_1", "2.0.0-rc2+1"},
        {"1.1.1w", "1.1.1+w"},
        {"1.0-a..01~b", "1.0.0-a.01-b"},
        {"nightly", "NULL"},
    };
    EXPECT_CASES("SELECT version_coerce(?)", cases);
}

TEST(semver_bumps_finish_a_prerelease_first) {
    static const Case cases[] = {
        {"major", "5.0.0|4.0.0|5.0.0"},
        {"minor", "4.6.0|4.0.0|4.6.0"},
        {"PATCH", "4.5.7|4.0.0|4.5.7"},
        {"premajor", "5.0.0-0|5.0.0-0|5.0.0-0"},
        {"preminor", "4.6.0-0|4.1.0-0|4.6.0-0"},
        {"prepatch", "4.5.7-0|4.0.1-0|4.5.7-0"},
        {"prerelease", "4.5.7-0|4.0.0-rc.10.x|4.5.6.7-rc.0"},
        {"release", "NULL|4.0.0|4.5.6.7"},
    };
    EXPECT_CASES("SELECT version_bump('v4.5.6+b', ?), version_bump('4.0.0-rc.9.x', ?, 'semver'), "
                 "version_bump('4.5.6.7rc', ?)",
                 cases);
    EXPECT("SELECT version_bump('1.0.0-rc.1', 'prerelease', 'semver', 'rc'), "
           "version_bump('1.0.0-b.4', 'prerelease', 'semver', 'rc')",
           "1.0.0-rc.2|1.0.0-rc.0");
}

TEST(dynaver_bumps_drop_later_numbers) {
    static const Case cases[] = {
        {"disruptive", "2.0|3.0|4.0"},          {"breaking", "1.3|2.1|3.2"},
        {"compatible", "1.2.2|2.0.1|3.1.1"},    {"patch", "1.2.1.1|2.0.0.1|3.1.0.1"},
        {"pre", "1.2.2-pre1|2.0-rc10|3.1_n-6"}, {"post", "1.2.1_1|2.0-rc9_2|3.1_n1"},
        {"release", "NULL|2.0|3.1_n"},
    };
    EXPECT_CASES("SELECT version_bump('1.2.1', ?, 'dynaver'), "
                 "version_bump('2.0-rc9_1', ?, 'dynaver'), version_bump('3.1_n-5', ?, 'dynaver')",
                 cases);
    EXPECT("SELECT version_bump('1.0-beta3', 'pre', 'dynaver', 'rc'), "
           "version_bump('1.0-rc.3', 'pre', 'dynaver', 'rc')",
           "1.0-rc1|1.0-rc.4");
}

TEST(rapid_and_kanban_bump_by_their_specs) {
    static const Case rapid[] = {{"1.0.1", "1.0.1.1|1.0.2"},
                                 {"1.0.1.9", "1.0.1.10|1.0.2"},
                                 {"1.0.1.2-a", "1.0.1.2|1.0.2"},
                                 {"1.0", "NULL|NULL"}};
    EXPECT_CASES("SELECT version_bump(?, 'update', 'rapid'), version_bump(?, 'patch', 'rapid')",
                 rapid);
    static const Case kanban[] = {
        {"rc", "1.1.1.1+1"},    {"epic", "0.7.1.1+1"},   {"story", "0.6.8.1+1"},
        {"task", "0.6.7.13+1"}, {"build", "0.6.7.12+4"},
    };
    EXPECT_CASES("SELECT version_bump('0.6.7.12+3', ?, 'kanban')", kanban);
}

TEST(numbers_beyond_64_bits_bump) {
    EXPECT("SELECT version_bump('1.99999999999999999999.3', 'minor'), "
           "version_bump('1.0.0-18446744073709551615', 'prerelease')",
           "1.100000000000000000000.0|1.0.0-18446744073709551616");
}

TEST(a_mistake_in_a_bump_is_an_error) {
    EXPECT_ERROR("SELECT version_bump('junk', 'minor', 'kanban')",
                 "unknown part 'minor'; choose rc, epic, story, task or build");
    EXPECT_ERROR("SELECT version_bump('1.0.0', 'prerelease', 'semver', 'a b')",
                 "bad identifier 'a b': unexpected white space");
    EXPECT_ERROR("SELECT version_bump('0.1.1.1+1', 'task', 'kanban', 'x')",
                 "kanban takes no identifier");
}

TEST(diff_names_the_first_part_that_differs) {
    static const Case cases[] = {
        {"2.2.3", "major|disruptive"},
        {"1.3", "minor|breaking"},
        {"1.2.4-rc", "patch|compatible"},
        {"1.2.3.1", "update|patch"},
        {"1.2.3-rc", "prerelease|pre"},
        {"1.2.3_1", "post|post"},
        {"1.2.3+b", "build|metadata"},
        {"v1.2.3.0", "NULL|NULL"},
        {"junk", "NULL|NULL"},
    };
    EXPECT_CASES("SELECT version_diff('1.2.3', ?), version_diff(?, '1.2.3', 'dynaver')", cases);
    EXPECT("SELECT version_diff('0.6.7.12+3', '0.4.7.12+3', 'kanban')", "epic");
}

TEST(truncation_names_a_line) {
    static const Case cases[] = {
        {"'v1.2.3-rc.1', 'minor'", "1.2"},
        {"'1.02', 'MAJOR'", "1"},
        {"'3', 'patch'", "3.0.0"},
        {"'1:2.4.1-3', 'major', 'debian'", "1:2"},
        {"'0:2.4.1-3', 'minor', 'rpm'", "2.4"},
        {"'2!1.4rc1', 'minor', 'pypi'", "2!1.4"},
        {"'0.6.7.12+3', 'story', 'kanban'", "0.6.7"},
        {"'nginx/1.18.0 (Ubuntu)', 'minor', 'loose'", "1.18"},
        {"'junk', 'major'", "NULL"},
        {"'junk', 'major', 'maven'", "NULL"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer sql = replaced("SELECT version_truncate(?)", "?", cases[i].value);
        EXPECT(sql.bytes, cases[i].expected);
        buffer_free(&sql);
    }
    EXPECT_ERROR("SELECT version_truncate('junk', 'epic')",
                 "unknown part 'epic'; choose major, minor or patch");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(convert_keeps_the_order_or_gives_null),
        SQL_TEST(coerce_moves_the_rest_into_the_build),
        SQL_TEST(semver_bumps_finish_a_prerelease_first),
        SQL_TEST(dynaver_bumps_drop_later_numbers),
        SQL_TEST(rapid_and_kanban_bump_by_their_specs),
        SQL_TEST(numbers_beyond_64_bits_bump),
        SQL_TEST(a_mistake_in_a_bump_is_an_error),
        SQL_TEST(diff_names_the_first_part_that_differs),
        SQL_TEST(truncation_names_a_line),
    };
    return cmocka_run_group_tests_name("changing", tests, NULL, NULL);
}
