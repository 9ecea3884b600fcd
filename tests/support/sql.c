#include "tests/support/sql.h"

sqlite3 *sql_open(const char *path) {
    sqlite3 *db = NULL;
    char *message = NULL;
    assert_int_equal(sqlite3_open(path, &db), SQLITE_OK);
    assert_int_equal(sqlite3_enable_load_extension(db, 1), SQLITE_OK);
    REQUIRE(sqlite3_load_extension(db, getenv("EXTENSION"), NULL, &message) == SQLITE_OK, "%s",
            message);
    return db;
}

void sql_close(sqlite3 *db) {
    assert_int_equal(sqlite3_close(db), SQLITE_OK);
}

int sql_setup(void **state) {
    scratch_enter();
    *state = sql_open(":memory:");
    return 0;
}

int sql_teardown(void **state) {
    sql_close(DB);
    scratch_leave();
    return 0;
}

static int add_row(void *out, int count, char **values, char **names) {
    (void)names;
    for (int i = 0; i < count; i++) {
        buffer_add_string(out, values[i] ? values[i] : "NULL");
        buffer_add_char(out, i + 1 < count ? '|' : '\n');
    }
    return 0;
}

int sql_query(sqlite3 *db, const char *sql, Buffer *out) {
    out->length = 0;
    int status = sqlite3_exec(db, sql, add_row, out, NULL);
    if (status != SQLITE_OK) {
        out->length = 0;
        buffer_add_string(out, sqlite3_errmsg(db));
    } else if (out->length > 0) {
        out->length--;
    }
    REQUIRE(buffer_string(out), "out of memory");
    return status;
}

void sql_read(sqlite3 *db, const char *path) {
    Buffer full_path = {0};
    buffer_format(&full_path, "%s/%s", getenv("ROOT"), path);
    Buffer script = read_file(buffer_string(&full_path));
    expect_rows(db, script.bytes, "", path, 1);
    buffer_free(&script);
    buffer_free(&full_path);
}

void expect_rows(sqlite3 *db, const char *sql, const char *rows, const char *file, int line) {
    Buffer out = {0};
    int status = sql_query(db, sql, &out);
    REQUIRE(status == SQLITE_OK && strcmp(out.bytes, rows) == 0,
            "%s:%d: %.2000s\ngave\n%s\nand not\n%s", file, line, sql, out.bytes, rows);
    buffer_free(&out);
}

void expect_failure(sqlite3 *db, const char *sql, const char *words, const char *file, int line) {
    Buffer out = {0};
    int status = sql_query(db, sql, &out);
    REQUIRE(status != SQLITE_OK && strstr(out.bytes, words),
            "%s:%d: %.2000s\ngave\n%s\nand not an error with\n%s", file, line, sql, out.bytes,
            words);
    buffer_free(&out);
}

void expect_cases(sqlite3 *db, const char *sql, const Case *cases, size_t count, const char *file,
                  int line) {
    for (size_t i = 0; i < count; i++) {
        char *literal = sqlite3_mprintf("%Q", cases[i].value);
        Buffer filled = replaced(sql, "?", literal);
        expect_rows(db, filled.bytes, cases[i].expected, file, line);
        buffer_free(&filled);
        sqlite3_free(literal);
    }
}
