/* The ecosystems' functions, with each allocation failing in turn. */
#include "tests/faults/survival.h"

static void survive(const char *sql, int expected_status) {
    survive_among(NULL, 0, sql, expected_status);
}

/* Longer than a function's own buffer. */
#define LONG "printf('1.2.%.200c', '7')"

TEST(reading_and_changing_survive) {
    survive(
        "SELECT version_key(v, s), version_parse(v, s), version_convert(v || '-rc.1', s), version_diff(v, '1', s) "
        "FROM (SELECT " LONG " AS v), (SELECT 'pep440' AS s UNION SELECT 'maven')",
        SQLITE_OK);
    survive("SELECT version_bump(" LONG ", 'dev', 'pep440'), version_bump(" LONG
            ", 'prepatch', 'maven')",
            SQLITE_OK);
    survive("SELECT version_bump('1', 'major', 'rpm')", SQLITE_ERROR);
}

TEST(every_notation_survives) {
    survive(
        "SELECT version_satisfies('1.5', column1, 0, column2) FROM (VALUES ('~=1.2, !=1.3.*, >1.2, <2 || ===3', 'pypi'),"
        "('~> 1.2', 'gem'), ('[1,2),[3]', 'maven'), ('>=1.2, <2.0.0-a', 'cargo'), ('= 1.5', 'rpm'),"
        "('vers:deb/>=1|<2|3|!=1.4', 'deb'), ('<=1.5.0.0 || ^2', 'kanban'))",
        SQLITE_OK);
    survive(
        "SELECT version_satisfies('1.5.0', column1, column2) FROM (VALUES ('~1.2 !=1.3 | 2.* | 3 - 4 | dev-a | >1@beta', 'composer'),"
        "('>1.0.0 <2.0.0 || ^3.0.0', 'pub'), ('>1 && (==1.* || ^>={3, 4})', 'hackage'), ('(1a*|~=1.2),!=1.3.*', 'conda'),"
        "('1.2, !=2', 'perl'), ('~> 1.2 or > 3.0.0', 'hex'), ('~> 1, 1.5.0-a', 'terraform'), ('1 - 2, !=1.2 !=3 ^1-0', 'helm'))",
        SQLITE_OK);
    survive("SELECT version_satisfies('1', '(1|(2,', 'conda')", SQLITE_ERROR);
    survive("SELECT * FROM version_range('>1 || ===0.1', 0, 'pep440')", SQLITE_OK);
    survive("SELECT version_satisfies('1', 'vers:gem/>1|<')", SQLITE_ERROR);
}

TEST(comparing_ranges_survives) {
    survive(
        "SELECT version_subset('>1.0.0 || 0.1', '>=1.0.1'), version_intersects('>1 || ===0.1', 'vers:pypi/<1.1'),"
        "version_subset('> 1-r1', '>= 1-r2', 0, 'apk'), version_intersects('>1', '<2', 0, 'nuget')",
        SQLITE_OK);
}

int main(void) {
    faults_install();
    const struct CMUnitTest tests[] = {
        SQL_TEST(reading_and_changing_survive),
        SQL_TEST(every_notation_survives),
        SQL_TEST(comparing_ranges_survives),
    };
    return cmocka_run_group_tests_name("ecosystem faults", tests, NULL, NULL);
}
