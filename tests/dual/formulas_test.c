/* The pure functions of dual versioning, with every worked example of the specifications. */
#include "tests/support/sql.h"

TEST(each_formula_gives_its_examples_and_inverts_them) {
    static const Case direct[] = {
        {"0.1.1.1+1", "0.1.101|0.1.1.1"}, {"0.1.1.2+1", "0.1.102|0.1.1.2"},
        {"0.1.2.1+1", "0.1.201|0.1.2.1"}, {"0.1.5.50+1", "0.1.550|0.1.5.50"},
        {"0.1.2.3+4", "0.1.203|0.1.2.3"}, {"v2.0.0.7+1", "2.0.7|2.0.0.7"},
    };
    static const Case direct_build[] = {{"0.1.1.1+1", "0.1.101-build.1|0.1.1.1+1"},
                                        {"0.1.2.3+4", "0.1.203-build.4|0.1.2.3+4"}};
    static const Case compact[] = {
        {"0.1.1.1+1", "0.11.11|0.1.1.1+1"}, {"0.1.1.1+2", "0.11.12|0.1.1.1+2"},
        {"0.1.2.1+1", "0.12.11|0.1.2.1+1"}, {"0.1.2.3+4", "0.12.34|0.1.2.3+4"},
        {"0.0.0.0+0", "0.0.0|0.0.0.0+0"},
    };
    static const Case preserving[] = {
        {"0.1.2.3+4", "0.102.304|0.1.2.3+4"},
        {"0.5.12.25+7", "0.512.2507|0.5.12.25+7"},
        {"0.12.3.5+7", "0.1203.507|0.12.3.5+7"},
        {"0.1.23.5+7", "0.123.507|0.1.23.5+7"},
        {"0.1.1.1+1", "0.101.101|0.1.1.1+1"},
        {"0.99999999999999999999.1.0+5", "0.9999999999999999999901.5|0.99999999999999999999.1.0+5"},
        {"1.2.3", "NULL|NULL"},
    };
#define THERE_AND_BACK(strategy)                                                                   \
    "SELECT s, version_from_semver(s, '" strategy "') "                                            \
    "FROM (SELECT version_to_semver(?, '" strategy "') AS s)"
    EXPECT_CASES(THERE_AND_BACK("direct"), direct);
    EXPECT_CASES(THERE_AND_BACK("direct_build"), direct_build);
    EXPECT_CASES(THERE_AND_BACK("compact"), compact);
    EXPECT_CASES(THERE_AND_BACK("Build_Preserving"), preserving);
    EXPECT("SELECT version_to_semver('0.1.2.3+14', 'compact_wrap')", "0.12.34");
    EXPECT("SELECT version_from_semver('0.1.2-rc', 'direct'), "
           "version_from_semver('0.1.2', 'direct_build')",
           "NULL|NULL");
    EXPECT_ERROR("SELECT version_from_semver('0.12.34', 'compact_wrap')", "has no inverse");
}

TEST(what_does_not_fit_names_a_way_out) {
    EXPECT_ERROR("SELECT version_to_semver('0.6.7.101+2', 'direct')",
                 "TASK of '0.6.7.101+2' is over 99, the limit of direct; build_preserving fits");
    EXPECT("SELECT version_error('0.1.2.3+100', 'compact')",
           "BUILD of '0.1.2.3+100' is over 9, the limit of compact; direct_build fits");
    EXPECT("SELECT version_error('0.1.100.100+1', 'build_preserving')",
           "STORY of '0.1.100.100+1' is over 99, the limit of build_preserving; "
           "the mode task_touch fits");
    EXPECT("SELECT version_error('0.1.2.3+4', 'direct'), "
           "version_valid('0.1.10.1+1', 'compact_wrap'), version_error('1.2', 'direct')",
           "NULL|0|missing story at character 4");
    EXPECT_ERROR("SELECT version_to_semver('junk', 'hybrid')",
                 "unknown strategy 'hybrid'; choose direct,");
}

TEST(tags_carry_the_internal_version) {
    static const Case cases[] = {
        {"none", "v0.3.19+2|NULL|NULL"},
        {"full", "v0.3.19+2+rc.0.e6.s7.t101.b2|0.6.7.101+2|NULL"},
        {"valid", "v0.3.19+rc.0.e6.s7.t101.b2|0.6.7.101+2|NULL"},
    };
    EXPECT_CASES("SELECT t, version_tag_internal(t), version_tag_error(t, '0.6.7.101+2') "
                 "FROM (SELECT version_tag('0.3.19+2', '0.6.7.101+2', ?) AS t)",
                 cases);
    static const Case faults[] = {
        {"v1.0.0+rc.1", "NULL|NULL"},
        {"v0.3.19+2+rc.0.e6.s8.t101.b2",
         "0.6.8.101+2|the metadata says story '8', but the internal version has '7'"},
        {"v0.3.19+rc.0.e6.s7",
         "NULL|the metadata '+rc.0.e6.s7' is not of the form +rc.N.eN.sN.tN.bN"},
        {"v0.03.19", "NULL|'v0.03.19' is not SemVer: leading zero in minor at character 4"},
    };
    EXPECT_CASES("SELECT version_tag_internal(?), version_tag_error(?, '0.6.7.101+2')", faults);
    EXPECT("SELECT version_tag('0.1.1+3', '0.6.7.12+3'), version_tag('1.2', '0.6.7.12+3')",
           "v0.1.1+3|NULL");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(each_formula_gives_its_examples_and_inverts_them),
        SQL_TEST(what_does_not_fit_names_a_way_out),
        SQL_TEST(tags_carry_the_internal_version),
    };
    return cmocka_run_group_tests_name("formulas", tests, NULL, NULL);
}
