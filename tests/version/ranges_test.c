#include "tests/support/sql.h"

#define INTERVALS(arguments)                                                                       \
    "SELECT iif(min_inclusive, '[', '(') || ifnull(min, '') || ' ' || "                            \
    "ifnull(max, '') || iif(max_inclusive, ']', ')') FROM version_range(" arguments ")"

TEST(each_form_has_its_intervals) {
    static const Case cases[] = {
        {"", "( )"},
        {"*", "( )"},
        {"<*", ""},
        {">2 <1", ""},
        {"==v1.2.3+b", "[1.2.3 1.2.3]"},
        {"1.2", "[1.2.0 1.3.0-0)"},
        {"1.2.3.x", "[1.2.3 1.2.4-0)"},
        {">1.2", "[1.3.0 )"},
        {"<=1", "( 2.0.0-0)"},
        {"~1.2.3.4", "[1.2.3.4 1.3.0-0)"},
        {"^0.0.3", "[0.0.3 0.0.4-0)"},
        {"^0.2", "[0.2.0 0.3.0-0)"},
        {"1.2 - 2.3.4", "[1.2.0 2.3.4]"},
        {">1.0_1, <2.0rc1", "(1.0.0_1 2.0.0-rc1)"},
        {"1 - 3, != 2.5.0", "[1.0.0 2.5.0)\n(2.5.0 4.0.0-0)"},
        {"!=2.x", "( 2.0.0)\n[3.0.0-0 )"},
        {"^5 || <1.0.0 || >=1.0.0 <2.0.0 || 1.5", "( 2.0.0)\n[5.0.0 6.0.0-0)"},
    };
    EXPECT_CASES(INTERVALS("?"), cases);
    EXPECT(INTERVALS("'1.2', 1"), "[1.2.0-0 1.3.0-0)");
    EXPECT("SELECT min_inclusive, min_key, max_key FROM version_range('*')", "NULL|(0)|~");
    EXPECT(INTERVALS("NULL"), "");
}

TEST(a_prerelease_needs_a_comparator_with_its_numbers) {
    static const Case cases[] = {
        {"^1", "0|1"},
        {">=1.4.0-a", "1|1"},
        {">=1.3.0-a", "0|1"},
        {"<1.4.0-z", "1|1"},
        {">=1.4.0-a !=1.4.0-rc.2", "0|0"},
        {"!=1.4.0-a", "0|1"},
        {"^1 || 1.4.0-a", "0|1"},
        {"* || 1.4.0-rc.2", "0|1"},
    };
    EXPECT_CASES(
        "SELECT version_satisfies('1.4.0-rc.2', ?), version_satisfies('1.4.0-rc.2', ?, true)",
        cases);
}

TEST(any_row_can_be_matched) {
    static const Case cases[] = {
        {"v1.2", "1"}, {"1.2.3.4", "1"},   {"1.0_1", "1"}, {"nightly", "0"},
        {"", "0"},     {"pkg@1.2.3", "0"}, {"1.x", "0"},   {NULL, "NULL"},
    };
    EXPECT_CASES("SELECT version_satisfies(?, '^1')", cases);
    EXPECT("SELECT version_satisfies('99999999999999999999.5.0', '^99999999999999999999'), "
           "version_satisfies('100000000000000000000.0.0', '^99999999999999999999')",
           "1|0");
}

TEST(a_malformed_range_is_pointed_at) {
    EXPECT_ERROR("SELECT version_satisfies('junk', '>=1.0 <')",
                 "malformed range '>=1.0 <': expected a version, found end at character 8");
    EXPECT_ERROR("SELECT version_satisfies('1', 'latest')", "found 'l' at character 1");
    EXPECT_ERROR("SELECT version_satisfies('1', '1 | 2')", "found '|' at character 3");
    EXPECT_ERROR("SELECT version_satisfies('1', '1.x.3')",
                 "expected a wildcard, found '3' at character 5");
    EXPECT_ERROR("SELECT version_satisfies('1', '1.2.')",
                 "expected more of the version, found end at character 5");
    EXPECT_ERROR("SELECT version_satisfies('1', '1 - 2 - 3')", "found '-' at character 7");
    EXPECT_ERROR("SELECT version_satisfies('1', '>1,')", "found end at character 4");
    EXPECT_ERROR("SELECT version_satisfies('1', '>1<2')", "found '<' at character 3");
    EXPECT_ERROR("SELECT version_satisfies('1', '1', 'maybe')",
                 "unknown include_prerelease 'maybe'");
    EXPECT_ERROR("SELECT * FROM version_range('^^1')", "version_range: malformed range");
    EXPECT_ERROR("SELECT * FROM version_range", "write version_range(range)");
}

TEST(the_size_limit_is_exact) {
    RUN("CREATE TABLE big AS WITH RECURSIVE n(i) AS (SELECT 6000 UNION ALL SELECT i - 1 "
        "FROM n WHERE i > 1) SELECT printf('%-65536s', group_concat('!=1.0.' || "
        "i, ' ')) AS r FROM n");
    EXPECT("SELECT length(r), count(*), version_satisfies('1.0.77', r) FROM big, version_range(r)",
           "65536|6001|0");
    EXPECT_ERROR("SELECT version_satisfies('1', r || ' ') FROM big",
                 "65537 bytes, over the limit of 65536");
}

TEST(a_range_uses_an_index_on_the_key) {
    RUN("CREATE TABLE t(v TEXT); CREATE INDEX by_key ON t(version_key(v, 'semver'));"
        "INSERT INTO t VALUES ('1.1.0'), ('1.2.0'), ('1.2.5-rc'), ('1.2.9'), ('3.0.0')");
#define QUERY                                                                                      \
    "SELECT v FROM version_range('~1.2 || 3') "                                                    \
    "JOIN t ON version_key(v, 'semver') BETWEEN min_key AND max_key "                              \
    "WHERE version_satisfies(v, range)"
    EXPECT(QUERY, "1.2.0\n1.2.9\n3.0.0");
    Buffer plan = {0};
    assert_int_equal(sql_query(DB, "EXPLAIN QUERY PLAN " QUERY, &plan), SQLITE_OK);
    REQUIRE(strstr(plan.bytes, "SEARCH t USING INDEX by_key"), "%s", plan.bytes);
    buffer_free(&plan);
}

TEST(ranges_join_and_combine) {
    RUN("CREATE TABLE ranges(r); INSERT INTO ranges VALUES ('^1'), ('>=1.5 || 0.1'), (NULL);"
        "CREATE TABLE t(v); INSERT INTO t VALUES ('1.0.0'), ('1.6.0'), ('2.0.0')");
    EXPECT("SELECT r, count(*) FROM t CROSS JOIN ranges ON version_satisfies(v, r) GROUP BY 1",
           ">=1.5 || 0.1|2\n^1|2");
    EXPECT("SELECT count(*) FROM version_range(ranges.r), ranges", "3");
    EXPECT("SELECT (SELECT count(*) FROM version_range(r)) FROM ranges", "1\n2\n0");
    EXPECT("SELECT min FROM version_range "
           "WHERE range = '^1' OR (range = '^2' AND include_prerelease = 1)",
           "1.0.0\n2.0.0-0");
}

TEST(a_scheme_may_stand_in_the_place_of_include_prerelease) {
    EXPECT(
        "SELECT version_satisfies('1.5', '~> 1.0', 'gem'), version_satisfies('1.5', '~> 1.0', 'true')",
        "1|0");
    EXPECT(
        "SELECT version_satisfies('2.0rc1', '>=1', 'PyPI'), version_satisfies('2.0rc1', '>=1', 'PyPI', true)",
        "0|1");
    EXPECT(
        "SELECT version_intersects('~> 1.0', '1.5', 'gem'), version_subset('1.5', '~> 1.0', 'gem')",
        "1|1");
    EXPECT("SELECT min, max FROM version_range('~> 1.0', 'gem')", "1.0|2");
    EXPECT_ERROR("SELECT version_satisfies('1', '1', 'gemm')", "off or on, or name a scheme");
    EXPECT_ERROR("SELECT version_satisfies('1', '1', 'gem', 'rpm')",
                 "unknown include_prerelease 'rpm'");
}

TEST(a_range_can_be_checked_without_ending_the_query) {
    static const Case cases[] = {
        {"'^1.2'", "1|NULL"},
        {"'workspace:*'",
         "0|malformed range 'workspace:*': expected a version, found 'w' at character 1"},
        {"'~=1.2', 'pypi'", "1|NULL"},
        {"'^1', 'debian'", "0|malformed range '^1': expected a version, found '^' at character 1"},
        {"'vers:pypi/>=1', 'gem'", "0|the range 'vers:pypi/>=1' is of the scheme pep440, not gem"},
        {"NULL", "NULL|NULL"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer sql =
            replaced("SELECT version_range_valid(?), version_range_error(?)", "?", cases[i].value);
        EXPECT(sql.bytes, cases[i].expected);
        buffer_free(&sql);
    }
    EXPECT("SELECT version_range_valid(1.2), version_range_valid('vers:nope/1')", "0|0");
    EXPECT_ERROR("SELECT version_range_valid('1', 'nope')", "unknown scheme 'nope'");
}

TEST(free_text_has_ranges) {
    static const Case cases[] = {
        {">=1.2 <2", "1.2|Tool 1.2 (77)|1.2-alpine|1.2p1|1.10|2.0 Beta 1"},
        {"^1.2", "1.2|Tool 1.2 (77)|1.2-alpine|1.2p1|1.10"},
        {"~1.2, != 1.2p1", "1.2|Tool 1.2 (77)|1.2-alpine"},
        {"<=1.2", "1.2rc1|1.2|Tool 1.2 (77)|1.2-alpine"},
        {">1.2", "1.2p1|1.10|2.0 Beta 1"},
        {"1.2+77 || 2.x", "Tool 1.2 (77)|2.0 Beta 1"},
        {"1.2.*", "1.2rc1|1.2|Tool 1.2 (77)|1.2-alpine|1.2p1"},
        {"1.2p1 - 1.10", "1.2p1|1.10"},
        {"*", "1.2rc1|1.2|Tool 1.2 (77)|1.2-alpine|1.2p1|1.10|2.0 Beta 1"},
    };
    RUN("CREATE TABLE t(v); INSERT INTO t VALUES ('latest'), ('1.2rc1'), ('1.2'), ('Tool 1.2 (77)'), "
        "('1.2-alpine'), ('1.2p1'), ('1.10'), ('2.0 Beta 1')");
    EXPECT_CASES("SELECT group_concat(v, '|') FROM t WHERE version_satisfies(v, ?, 'loose')",
                 cases);
    EXPECT_ERROR("SELECT version_satisfies('1', '>=1.2 SP1', 'loose')", "expected a version");
    EXPECT_ERROR("SELECT version_satisfies('1', '', 'loose')", "expected a version");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(each_form_has_its_intervals),
        SQL_TEST(a_prerelease_needs_a_comparator_with_its_numbers),
        SQL_TEST(any_row_can_be_matched),
        SQL_TEST(a_malformed_range_is_pointed_at),
        SQL_TEST(the_size_limit_is_exact),
        SQL_TEST(a_range_uses_an_index_on_the_key),
        SQL_TEST(ranges_join_and_combine),
        SQL_TEST(a_scheme_may_stand_in_the_place_of_include_prerelease),
        SQL_TEST(a_range_can_be_checked_without_ending_the_query),
        SQL_TEST(free_text_has_ranges),
    };
    return cmocka_run_group_tests_name("ranges", tests, NULL, NULL);
}
