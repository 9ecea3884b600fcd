#include "tests/support/sql.h"

TEST(compare_and_key_order_all_text) {
    EXPECT("SELECT version_compare('1.9', '1.10'), version_compare('v2', '2.0'), "
           "version_compare('1', 'junk')",
           "-1|0|1");
    EXPECT("SELECT version_compare('1-rc9', '1-rc10', 'SemVer'), "
           "version_compare('1+1', '1+2', 'kanban')",
           "1|-1");
    EXPECT("SELECT version_key('junk'), version_key('1+2', 'VERSION_BUILD'), "
           "version_key('a' || char(0))",
           "!junk|1)+2|!a[00");
}

TEST(a_key_stays_text_in_a_numeric_column) {
    RUN("CREATE TABLE t(k NUMERIC); "
        "INSERT INTO t VALUES (version_key('1')), (version_key('1.123456')), "
        "(version_key('0'))");
    EXPECT("SELECT DISTINCT typeof(k) FROM t", "text");
}

TEST(faults_are_named_with_their_place) {
    static const Case semver[] = {
        {"1.2.3-a.1+b.01", "NULL"},
        {"99999999999999999999999.0.0", "NULL"},
        {"", "missing major at character 1"},
        {"v1.2.3", "unexpected 'v' in major at character 1"},
        {"1.02.3", "leading zero in minor at character 3"},
        {"1.2", "missing patch at character 4"},
        {"1.2-rc", "missing patch at character 4"},
        {"1.2.x", "unexpected 'x' in patch at character 5"},
        {"1.2.3.4", "unexpected '.' after patch at character 6"},
        {"1.2.3 ", "unexpected white space after patch at character 6"},
        {"1.2.3-a.01", "leading zero in prerelease at character 9"},
        {"1.2.3-a..b", "empty identifier in prerelease at character 9"},
        {"1.2.3-\xC3\xA9", "unexpected non-ASCII character in prerelease at character 7"},
        {"1.2.3+", "empty identifier in build at character 7"},
        {"1.2.3+a+b", "unexpected '+' after build at character 8"},
    };
    EXPECT_CASES("SELECT version_error(?, 'semver')", semver);
    static const Case tolerant[] = {
        {" v1.02rc1 ", "NULL"},
        {"1.0.0-a-", "NULL"},
        {"1.2.3-x", "NULL"},
        {" ", "missing major at character 1"},
        {"nightly", "unexpected 'n' in major at character 1"},
        {"3a9f", "unexpected 'a' in major at character 2"},
        {"v1.2.x", "wildcard in version at character 6"},
        {"1.*", "wildcard in version at character 3"},
        {"1.2 beta", "unexpected white space in version at character 4"},
        {"1.2.", "no letter or digit ends the version at character 4"},
    };
    EXPECT_CASES("SELECT version_error(?)", tolerant);
    EXPECT("SELECT version_error('1.2.3.0', 'rapid'), version_error('0.1.2.3', 'kanban')",
           "zero as update at character 7|missing build at character 8");
}

TEST(each_scheme_has_its_own_grammar) {
    static const Case cases[] = {
        {"1.2.3", "1|1|1|1|0"},       {"1.2", "1|0|1|0|0"},         {"1", "1|0|0|0|0"},
        {"01.02_a.b-c", "1|0|1|0|0"}, {"1.0-a_b+c_d", "1|0|1|0|0"}, {"1.0-a_b-c", "1|0|0|0|0"},
        {"1.2.3.4-rc", "1|0|1|1|0"},  {"1.2.3.4.5", "1|0|0|0|0"},   {"0.0.0.0+0", "1|0|1|0|1"},
        {"0.6.7.12+3", "1|0|1|1|1"},  {"0.6.7.12+03", "1|0|1|1|0"}, {"v1.2.3", "1|0|0|0|0"},
        {"pkg-1.2.3", "0|0|0|0|0"},
    };
    EXPECT_CASES("SELECT version_valid(?), version_valid(?, 'semver'), "
                 "version_valid(?, 'dynaver'), version_valid(?, 'rapid'), "
                 "version_valid(?, 'kanban')",
                 cases);
}

TEST(parts_are_read_from_versions_only) {
    static const Case cases[] = {
        {"v1.02.3-rc.1+b", "1|2|3|rc.1|b"},
        {"7", "7|0|0|NULL|NULL"},
        {"3.1_n-5", "3|1|0|5|NULL"},
        {"1.0beta2", "1|0|0|beta2|NULL"},
        {"pkg@1.2.3", "NULL|NULL|NULL|NULL|NULL"},
    };
    EXPECT_CASES("SELECT version_major(?), version_minor(?), version_patch(?), "
                 "version_prerelease(?), version_build(?)",
                 cases);
    EXPECT("SELECT quote(version_major('9223372036854775807')), "
           "quote(version_major('09223372036854775808'))",
           "9223372036854775807|'9223372036854775808'");
}

TEST(parse_speaks_each_schemes_words) {
    EXPECT("SELECT version_parse('v1.02.0.4-rc_1+b')",
           "{\"numbers\":[1,2,0,4],\"major\":1,\"minor\":2,\"patch\":0,"
           "\"prerelease\":\"rc\",\"post\":\"1\",\"build\":\"b\"}");
    EXPECT("SELECT version_parse(' v1.2.99999999999999999999 ', 'semver')",
           "{\"major\":1,\"minor\":2,\"patch\":\"99999999999999999999\","
           "\"prerelease\":null,\"build\":null}");
    EXPECT("SELECT version_parse('3.1_n-5+m', 'dynaver')",
           "{\"disruptive\":3,\"breaking\":1,\"compatible\":0,\"patch\":0,"
           "\"pre\":\"5\",\"post\":\"n\",\"metadata\":\"m\"}");
    EXPECT("SELECT version_parse('1.2.3', 'rapid') -> 'update', version_parse('1.2.3.4', "
           "'rapid') -> 'update'",
           "null|4");
    EXPECT(
        "SELECT json_array(version_parse('0.6.7.12+3', 'kanban'), version_parse('1.2', 'semver'))",
        "[{\"rc\":0,\"epic\":6,\"story\":7,\"task\":12,\"build\":3},null]");
}

TEST(stages_follow_each_scheme) {
    static const Case cases[] = {
        {"0.0.0", "development|pre-alpha|development|NULL"},
        {"0.0.3.1+1", "development|alpha|nightly|development"},
        {"0.2.0-rc", "prerelease|beta|prerelease|NULL"},
        {"1.0.0", "stable|release|stable|NULL"},
        {"1.0.0.1+1", "stable|release|nightly|release-candidate"},
    };
    EXPECT_CASES("SELECT version_stage(?), version_stage(?, 'dynaver'), "
                 "version_stage(?, 'rapid'), version_stage(?, 'kanban')",
                 cases);
}

TEST(tags_split_into_component_and_version) {
    static const Case cases[] = {
        {"@scope/cli@2.1.0", "@scope/cli|2.1.0"},
        {"curl-7_88_1", "curl|7.88.1"},
        {"v1.2", "NULL|1.2"},
        {"sdk/metric/v1.2.0", "sdk/metric|1.2.0"},
        {"tokio-util-0.7.1", "tokio-util|0.7.1"},
        {"go1.21rc1", "go|1.21rc1"},
        {"dev-1.0", "dev|1.0"},
        {"dev1.0", "dev|1.0"},
        {"v.1.0", "NULL|1.0"},
        {"REL_15_BETA1", "REL|15-BETA1"},
        {"log4j-2.1", "log4j|2.1"},
        {"nightly", "NULL|NULL"},
        {"3a9f1c2", "NULL|NULL"},
        {"lib-1.x", "NULL|NULL"},
    };
    EXPECT_CASES("SELECT version_component(?), version_extract(?)", cases);
}

TEST(sql_types_follow_one_rule) {
    EXPECT("SELECT version_key(NULL), version_compare('1', NULL), version_valid('1', NULL), "
           "version_major(7), version_minor(x'312e32')",
           "NULL|NULL|NULL|7|2");
    EXPECT_ERROR("SELECT version_key(1.10)",
                 "version_key: a REAL is not a version, because 1.10 has already become 1.1");
    EXPECT("SELECT version_valid(1.10), version_error(1.10) LIKE 'a REAL is not%'", "0|1");
}

TEST(an_unknown_name_lists_the_choices) {
    EXPECT_ERROR(
        "SELECT version_stage('junk', 'calver')",
        "version_stage: unknown scheme 'calver'; choose version, semver, dynaver, rapid, kanban, pep440, debian, rpm, pacman, apk, maven, gem, nuget, cargo, loose, cran, hackage, composer, pub, conda, perl, hex, terraform or helm");
    EXPECT_ERROR(
        "SELECT version_key('1', 'nocase')",
        "unknown collation 'nocase'; "
        "choose version, semver, dynaver, rapid, kanban, version_build, pep440, debian, rpm, pacman, apk, maven, gem, nuget, loose, cran, hackage, composer, pub, conda or perl");
}

TEST(free_text_has_parts) {
    EXPECT("SELECT version_build('2.0 (123)', 'loose'), version_build('1.0+a', 'nuget')", "123|a");
    EXPECT("SELECT version_parse('node:3.8.0b1-alpine3.10 (7)', 'loose')",
           "{\"numbers\":[3,8,0],\"major\":3,\"minor\":8,\"patch\":0,\"prerelease\":\"b1\","
           "\"suffix\":\"alpine3.10\",\"build\":\"7\"}");
    EXPECT(
        "SELECT version_stage(column1, 'loose') FROM (VALUES ('17.0.1esr'), ('8u292-b10'), ('2.0 Beta'), ('edge'))",
        "stable\nstable\nprerelease\nNULL");
    EXPECT(
        "SELECT version_diff('v1.2', column1, 'loose') FROM (VALUES ('1.3'), ('1.2rc1'), ('1.2p1'), ('1.2 (5)'), ('1.2.Final'))",
        "minor\nprerelease\nsuffix\nbuild\nNULL");
    EXPECT(
        "SELECT version_find('6.6.6 (67409)'), version_find('edge'), version_error('edge', 'loose')",
        "6.6.6+67409|NULL|missing number at character 5");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(compare_and_key_order_all_text),
        SQL_TEST(a_key_stays_text_in_a_numeric_column),
        SQL_TEST(faults_are_named_with_their_place),
        SQL_TEST(each_scheme_has_its_own_grammar),
        SQL_TEST(parts_are_read_from_versions_only),
        SQL_TEST(parse_speaks_each_schemes_words),
        SQL_TEST(stages_follow_each_scheme),
        SQL_TEST(tags_split_into_component_and_version),
        SQL_TEST(sql_types_follow_one_rule),
        SQL_TEST(an_unknown_name_lists_the_choices),
        SQL_TEST(free_text_has_parts),
    };
    return cmocka_run_group_tests_name("reading", tests, NULL, NULL);
}
