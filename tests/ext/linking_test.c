/* An application links the static library in. */
#include "ext/versions.h"
#include "tests/support/sql.h"

/* Another extension's, which must not clash with any name of ours. */
int sqlite3_extension_init(void);
int sqlite3_extension_init(void) {
    return SQLITE_OK;
}

/* This program has its own copy of core/, so it links only because the library hides its names. */
TEST(the_library_registers_as_an_automatic_extension) {
    assert_int_equal(sqlite3_auto_extension((void (*)(void))sqlite3_versions_init), SQLITE_OK);
    sqlite3 *db = NULL;
    assert_int_equal(sqlite3_open(":memory:", &db), SQLITE_OK);
    EXPECT_ON(db, RECORD("('0.1.1.1+1')"), "");
    EXPECT_ON(db,
              "SELECT '1.10' > '1.9' COLLATE version, version_info(), semver FROM version_releases",
              "1|" SQLITE_VERSIONS_VERSION "|0.1.1+1");
    sql_close(db);
    sqlite3_reset_auto_extension();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(the_library_registers_as_an_automatic_extension),
    };
    return cmocka_run_group_tests_name("linking", tests, NULL, NULL);
}
