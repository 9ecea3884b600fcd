/* Tests that speak SQL to the built extension, each in a new folder with a new database. */
#ifndef TESTS_SUPPORT_SQL_H
#define TESTS_SUPPORT_SQL_H

#include "tests/support/scratch.h"

#include <sqlite3.h>

#define SQL_TEST(name) cmocka_unit_test_setup_teardown(name, sql_setup, sql_teardown)
#define DB ((sqlite3 *)*state)

/* Rows are joined by new lines and columns by `|`. NULL reads "NULL". */
#define EXPECT_ON(db, sql, rows) expect_rows(db, sql, rows, __FILE__, __LINE__)
#define EXPECT_ERROR_ON(db, sql, words) expect_failure(db, sql, words, __FILE__, __LINE__)

/* The same on the test's own database. */
#define EXPECT(sql, rows) EXPECT_ON(DB, sql, rows)
#define EXPECT_ERROR(sql, words) EXPECT_ERROR_ON(DB, sql, words)
#define RUN(sql) EXPECT(sql, "")

#define REGISTRY "semver-registry.yaml"
#define CONFIG "rw-config.yaml"
#define OUR_TABLES                                                                                 \
    "SELECT name FROM pragma_module_list WHERE name GLOB 'version*' OR name GLOB 'release*'"
#define RECORD(values) "INSERT INTO version_releases(internal) VALUES " values ";"

int sql_setup(void **state);
int sql_teardown(void **state);

sqlite3 *sql_open(const char *path);
void sql_close(sqlite3 *db);

/* Runs every statement. `out` gets the rows, or on failure the message. */
int sql_query(sqlite3 *db, const char *sql, Buffer *out);

/* Runs a file of the checkout, such as "sql/reports.sql". */
void sql_read(sqlite3 *db, const char *path);

void expect_rows(sqlite3 *db, const char *sql, const char *rows, const char *file, int line);
void expect_failure(sqlite3 *db, const char *sql, const char *words, const char *file, int line);

/* A value for each `?` of a query, and the rows that it should give. */
typedef struct {
    const char *value;
    const char *expected;
} Case;

#define EXPECT_CASES(sql, cases) expect_cases(DB, sql, cases, COUNT_OF(cases), __FILE__, __LINE__)
void expect_cases(sqlite3 *db, const char *sql, const Case *cases, size_t count, const char *file,
                  int line);

#endif
