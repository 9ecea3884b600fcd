/* sqlite-versions report FILE.db. tests/conformance/check_page.py looks at the page
 * in a browser. */
#include "tests/support/manual.h"

#define SQL(statements) "sqlite3 -init /dev/null my.db \"" statements "\""
#define HISTORY "CREATE TABLE release_history(component, version, released_at);"
#define FILLED                                                                                     \
    SQL(HISTORY "INSERT INTO release_history VALUES ('<b>', '1.9.0', '2020-01-01'), "              \
                "('<b>', '1.10.0', '2021-01-01'), ('<b>', '2.0.0-rc.1', '2021-06-01'), "           \
                "('<b>', 'banana', NULL), ('vim', '2:8.2-3', '2019-01-01'), "                      \
                "('vim', '9.0-1', '2018-01-01');"                                                  \
                "CREATE TABLE release_schemes AS SELECT 'vim' AS component, 'debian' AS scheme;"   \
                "CREATE TABLE release_pins AS SELECT 'shop' AS consumer, '<b>' AS component, "     \
                "'1.9.0' AS version")
#define REPORT COMMAND " report my.db 2> messages"

TEST(it_gives_the_latest_the_lag_and_what_was_rejected) {
    shell(FILLED "; cp my.db before.db; echo 'release_scheme: [' > rw-config.yaml");
    assert_shell_prints(REPORT " > report.md; cat messages; cmp my.db before.db",
                        "sqlite-versions: 1 row was rejected, and is left out or without a date; "
                        "release_rejected says why\n");
    assert_shell_prints("grep '^- [PR]' report.md; tr -d ' \\\\' < report.md > packed;"
                        "grep -E '^.(<b>|vim)' packed | cut -d'|' -f2-4,6-; grep shop packed;"
                        "grep banana packed | cut -d: -f1",
                        "- Pins behind: **1 of 1** (by 1.0 libyears in all)\n"
                        "- Rejected: **1** (row left out or without a date)\n"
                        "<b>|1.10.0|2021-01-01|3|0|366|\nvim|2:8.2-3|2019-01-01|2|0|365|\n"
                        "|shop|<b>|1.9.0|1.10.0|minor|1|1.0|\n"
                        "|release_history|<b>|banana|noversion\n");
}

TEST(every_format_has_it_with_names_as_text) {
    shell(FILLED);
    assert_shell_prints(REPORT " --format json > j;" SQL(
                            "SELECT j ->> 'name', j ->> '$.latest[1].latest', j ->> "
                            "'$.pace[0].minors', j ->> '$.lag[0].libyears', j ->> "
                            "'$.rejected[0].version' FROM (SELECT readfile('j') || '' AS j)"),
                        "my.db|2:8.2-3|1|1.0|banana\n");
    shell(REPORT " --format html | grep -F '<td>&#60;b&#62;<td data-sort'");
    shell(REPORT " --format svg | grep -F '>&#60;b&#62;</text>'");
}

TEST(releases_without_dates_still_have_their_rows) {
    shell(SQL(HISTORY "INSERT INTO release_history VALUES (NULL, '1.0', NULL)"));
    shell(REPORT " --format html | grep -F '<td>(no name)<td data-sort'");
}

TEST(nothing_to_report_is_an_error) {
    shell("echo Notes > my.db");
    assert_command("report my.db", 1, "",
                   "sqlite-versions: cannot open my.db: file is not a database\n");
    shell("rm my.db;" SQL("CREATE TABLE t(v)"));
    assert_command("report my.db", 1, "",
                   "sqlite-versions: my.db has no table or view "
                   "release_history(component, version, released_at)\n");
    shell(SQL(HISTORY));
    assert_command("report my.db", 1, "", "sqlite-versions: my.db has no release\n");
    shell(SQL("INSERT INTO release_history VALUES ('a', 'x', NULL), ('b', 'x', NULL)"));
    assert_shell_prints(
        REPORT " || cut -d: -f2 messages",
        " my.db has no release; of its 2 rejected rows, the first has no version\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(it_gives_the_latest_the_lag_and_what_was_rejected),
        SHELL_TEST(every_format_has_it_with_names_as_text),
        SHELL_TEST(releases_without_dates_still_have_their_rows),
        SHELL_TEST(nothing_to_report_is_an_error),
    };
    return cmocka_run_group_tests_name("portfolio", tests, NULL, NULL);
}
