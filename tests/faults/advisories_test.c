/* The tables of advisories, with each allocation failing in turn. */
#include "tests/faults/survival.h"

/* Longer than any buffer on the stack. */
#define LONG "printf('%.200c', '7')"

static void survive(const char *sql, int expected_status) {
    survive_among(NULL, 0, sql, expected_status);
}

TEST(an_advisory_survives) {
    survive(
        "SELECT *, package_key, suffix FROM version_advisory(replace(replace("
        "'{`id`: `\\u0041`, `affected`: [{`package`: {`ecosystem`: `Go:x`, `name`: `p#`}, "
        "`versions`: [`go1.#`, `x#`, 1], `ranges`: [{`type`: `SEMVER`, `events`: [{`introduced`: `0`}, "
        "{`fixed`: `1.#`}]}, {`type`: `SEMVER`, `events`: [{`limit`: `x`}]}]}]}', '`', '\"'), '#', " LONG
        "))",
        SQLITE_OK);
    survive("SELECT * FROM version_advisory('{\"id\": \"A\", ')", SQLITE_OK);
    survive("SELECT * FROM version_advisory(x'FFFE7B007D00')", SQLITE_OK);
}

TEST(a_row_of_an_inventory_survives) {
    survive("SELECT * FROM (VALUES ('1p'), ('x')), version_inventory('Alpine:v3', " LONG
            ", column1 || " LONG ")",
            SQLITE_OK);
}

TEST(a_bill_of_materials_survives) {
    survive(
        "SELECT * FROM version_cyclonedx(replace('{`bomFormat`: `CycloneDX`, `components`: ["
        "{`name`: `\\u0041`, `purl`: `x`}, {`purl`: `pkg:rpm/rocky/a@1?upstream=b-1-1`}, "
        "{`purl`: `pkg:deb/debian/a`, `properties`: [{`name`: `aquasecurity:trivy:SrcName`, `value`: `b`}, "
        "{`name`: `aquasecurity:trivy:SrcVersion`, `value`: `1`}]}]}', '`', '\"'))",
        SQLITE_OK);
}

TEST(names_survive) {
    survive("SELECT * FROM version_purl('pkg:deb/debian/a@1?distro=12&upstream=b%402')", SQLITE_OK);
    survive("SELECT * FROM version_purl('pkg:pypi/A@' || " LONG ")", SQLITE_OK);
    survive("SELECT * FROM version_purl('x')", SQLITE_ERROR);
    survive("SELECT * FROM version_schemes", SQLITE_OK);
    survive("SELECT version_satisfies('x', 'vers:all/*')", SQLITE_OK);
}

int main(void) {
    faults_install();
    const struct CMUnitTest tests[] = {
        SQL_TEST(an_advisory_survives),
        SQL_TEST(a_row_of_an_inventory_survives),
        SQL_TEST(a_bill_of_materials_survives),
        SQL_TEST(names_survive),
    };
    return cmocka_run_group_tests_name("advisory faults", tests, NULL, NULL);
}
