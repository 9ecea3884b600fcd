#include "tests/faults/survival.h"

typedef struct {
    Buffer rows;
    Buffer files;
} Outcome;

static void write_files(const SampleFile *files, size_t count) {
    for (size_t i = 0; i < count; i++)
        write_file(files[i].name, files[i].content);
}

static Buffer all_files(const SampleFile *files, size_t count) {
    Buffer all = {0};
    for (size_t i = 0; i < count; i++) {
        Buffer one = read_file(files[i].name);
        buffer_add(&all, buffer_text(&one));
        buffer_free(&one);
    }
    return all;
}

/* Into room that is there already, so that only the statement allocates. */
static int collect(void *rows, int count, char **values, char **names) {
    (void)names;
    for (int i = 0; i < count; i++)
        buffer_format(rows, "%s|", values[i] ? values[i] : "NULL");
    return 0;
}

static int run(const SampleFile *files, size_t count, const char *sql, long failing_allocation,
               Outcome *outcome, bool *struck) {
    *outcome = (Outcome){0};
    assert_true(buffer_reserve(&outcome->rows, 1 << 16));
    sqlite3 *db = open_linked();
    fault_arm(failing_allocation < 0 ? FAULT_NONE : FAULT_MEMORY, failing_allocation);
    int status = sqlite3_exec(db, sql, collect, &outcome->rows, NULL);
    *struck = fault_disarm();
    if (status != SQLITE_OK)
        buffer_add_string(&outcome->rows, sqlite3_errmsg(db));
    sql_close(db);
    outcome->files = all_files(files, count);
    return status;
}

static void outcome_free(Outcome *outcome) {
    buffer_free(&outcome->rows);
    buffer_free(&outcome->files);
}

void survive_among(const SampleFile *files, size_t count, const char *sql, int expected_status) {
    write_files(files, count);
    Buffer untouched = all_files(files, count);
    Outcome right;
    bool struck = true;
    REQUIRE(run(files, count, sql, -1, &right, &struck) == expected_status, "%s\ngave %.*s", sql,
            SHOW(right.rows));
    write_files(files, count);
    struck = true;
    for (long allocation = 0; struck; allocation++) {
        Outcome outcome;
        int status = run(files, count, sql, allocation, &outcome, &struck);
        bool is_untouched = text_equal(buffer_text(&outcome.files), buffer_text(&untouched));
        bool is_right = status == expected_status &&
                        text_equal(buffer_text(&outcome.rows), buffer_text(&right.rows)) &&
                        text_equal(buffer_text(&outcome.files), buffer_text(&right.files));
        REQUIRE(is_right || (status == SQLITE_NOMEM && is_untouched),
                "%s\nat allocation %ld gave %d: %.*s", sql, allocation, status, SHOW(outcome.rows));
        if (!is_untouched)
            write_files(files, count);
        outcome_free(&outcome);
    }
    assert_shell_prints("find . -name '.*.versions-*'", "");
    outcome_free(&right);
    buffer_free(&untouched);
}
