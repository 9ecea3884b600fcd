/* sqlite-versions report. tests/conformance/check_page.py looks at the HTML in a browser. */
#include "tests/command/history.h"

/* Asks SQLite, whose JSON reader is strict, about the report as `j`. */
#define ASK_JSON(arguments, query)                                                                 \
    COMMAND " report --format json " arguments " > report.json; sqlite3 -init /dev/null :memory: " \
            "\"WITH r(j) AS (SELECT CAST(readfile('report.json') AS TEXT)) SELECT " query          \
            " FROM r\" 2>&1 | grep -v '^-- Loading'"

TEST(markdown_has_every_section) {
    shell(WIDGET);
    shell(COMMAND " report widget > report.md; diff \"$ROOT/tests/command/widget.md\" report.md");
}

TEST(json_has_the_rows_of_the_views) {
    shell(WIDGET);
    assert_shell_prints(
        ASK_JSON("widget", "j ->> 'name', j -> 'changelog', j -> 'shallow', "
                           "j -> 'latest' -> 0 -> 'latest_stable', j -> 'timeline' -> 5, "
                           "j -> 'lead_time' -> 1, j -> 'skipped', j -> 'epics'"),
        "widget|null|0|\"1.10.0\"|{\"component\":null,\"version\":\"1.9.1\","
        "\"released_at\":\"2025-04-02 12:00:00\",\"stable\":1,\"predecessor\":\"1.9.0\","
        "\"step\":\"patch\",\"days\":78.0,\"backport\":1}|{\"version\":\"1.10.0-rc1\","
        "\"released_at\":\"2025-03-04 12:00:00\",\"commits\":2,\"authors\":1,\"median_days\":5.0,"
        "\"longest_days\":10.0}|[{\"name\":\"BEFORE_REWRITE\",\"reason\":\"no version\"}]|[]\n");
}

TEST(subjects_stay_text) {
    write_file(
        "subject",
        "<b>|*a* _b_ c_d [x](http://y) `z` \\ \"&lt;\" www.y \033[2J \xE2\x80\xAE\xE2\x80\xAC");
    shell(IN_A_NEW_REPOSITORY "release 2025-01-01 v1.0.0; commit 2025-01-02 \"$(cat ../subject)\"");
    assert_shell_prints(
        COMMAND " report widget | tail -n 1",
        "| 2025-01-02 | \\<b\\>\\|\\*a\\* \\_b\\_ c_d \\[x\\](http\\://y) \\`z\\` "
        "\\\\ \"\\&lt;\" www\\.y \xEF\xBF\xBD\\[2J \xEF\xBF\xBD\xEF\xBF\xBD | Test   |\n");
    assert_shell_prints(ASK_JSON("widget", "j -> 'unreleased' -> 0 ->> 'subject' = "
                                           "CAST(readfile('subject') AS TEXT), instr(j, '<')"),
                        "1|0\n");
    shell(COMMAND " report widget --format html | grep -F '&#60;b&#62;|*a*'");
}

TEST(a_name_that_is_not_utf8_comes_out_as_utf8) {
    shell(IN_A_NEW_REPOSITORY "release 2025-01-01 v1.0.0; git tag \"$(printf 'caf\\351')\"");
    assert_shell_prints("for format in markdown json html; do " COMMAND
                        " report widget --format $format | grep -c 'caf\xC3\xA9'; done",
                        "1\n1\n1\n");
}

TEST(a_changelog_needs_no_git_and_no_other_file) {
    shell("mkdir alone tool; cp " COMMAND " alone");
    write_file("tool/NEWS.md", "## 2.0.0 (unreleased)\n## 1.2.0 - 2025-03-01 [YANKED]\n"
                               "## 1.1.0 - 2025-02-01\n## 1.0.0\n");
    assert_shell_prints("cd alone; PATH=$PWD sqlite-versions report ../tool --changelog | "
                        "sed -n '1,7p; /^## Skipped/,$p'",
                        "# tool releases\n\n2 releases in NEWS.md, on 2025-02-01.\n\n"
                        "> 1 release has no date.\n\n- Latest release: **1.1.0** (2025-02-01)\n"
                        "## Skipped\n\nThese were not counted as releases.\n\n"
                        "| reason           | count | names |\n"
                        "|------------------|------:|-------|\n"
                        "| not released yet |     1 | 2.0.0 |\n"
                        "| yanked           |     1 | 1.2.0 |\n");
}

TEST(the_folders_configuration_is_followed) {
    shell(IN_A_NEW_REPOSITORY "release 2025-01-01 v1.0.1; release 2025-01-02 v1.0.1.2;"
                              "release 2025-01-03 v9.0.0");
    write_file("widget/rw-config.yaml", "release_scheme: rapid\ntag_ignore: ['v9*']\n");
    assert_command("latest widget", 0, "1.0.1\n", "");
    assert_shell_prints(COMMAND " report widget | grep 'Pre-release\\|tag_ignore'",
                        "- Pre-release: **1.0.1.2** (2025-01-02)\n"
                        "| listed in tag_ignore |     1 | v9.0.0 |\n");
}

TEST(a_shallow_clone_says_so_and_has_no_lead_time) {
    shell(WIDGET "; git clone -q --depth 2 \"file://$PWD\" ../clone");
    assert_shell_prints(COMMAND " report clone | grep '^[#>]' | cut -c-26",
                        "# widget releases\n> This is a shallow clone,\n## Release lines\n"
                        "## Recent releases\n## Cadence\n");
}

TEST(a_latest_release_years_older_than_the_newest_tag_says_so) {
#define NOTE "1.0.0 is from 2020-03-01, but cli 0.1.0 is from 2022-03-01"
    shell(IN_A_NEW_REPOSITORY "release 2020-03-01 v1.0.0; release 2022-03-01 cli@0.1.0");
    assert_shell_prints(COMMAND " report widget | grep '^>'",
                        "> The latest release may be out of date: " NOTE ".\n");
    assert_shell_prints(ASK_JSON("widget", "j ->> 'outdated'"), NOTE "\n");
    shell(COMMAND " report widget --format html | grep -F '" NOTE "'");
}

TEST(a_doubtful_latest_release_says_so) {
#define DOUBT                                                                                      \
    "the tag 'v2027-07-31' is dated ahead, since it was made on 2026-07-31; if it is a mistake, put it in tag_ignore"
    shell(IN_A_NEW_REPOSITORY "release 2026-07-31 v2027-07-31; release 2026-08-14 v2026-08-14");
    assert_shell_prints(COMMAND " report widget | grep '^>' | tr -d '\\\\'",
                        "> The latest release may be wrong: " DOUBT ".\n");
    assert_shell_prints(ASK_JSON("widget", "j ->> '\\$.warnings[0].warning'"), DOUBT "\n");
    assert_command("latest widget", 0, "2027.07.31\n",
                   "sqlite-versions: this may be wrong: " DOUBT "\n");
    write_file("widget/rw-config.yaml", "tag_ignore: v2027-07-31\n");
    assert_command("latest widget", 0, "2026.08.14\n", "");
}

TEST(a_line_without_a_name_is_not_taken_for_the_project) {
    shell(IN_A_NEW_REPOSITORY
          "for n in 1 2 3; do release 2020-0$n-01 v0.$n; done;"
          "release 2020-04-01 v0.4;"
          "for n in 5 6 7; do for p in a b c; do release 2020-0$n-01 $p@0.$n; done; done");
    assert_command(
        "latest widget", 1, "",
        "sqlite-versions: only components have releases; give --component one of a, b, c\n");
    assert_shell_prints(COMMAND " report widget | grep -o '(no name)[ |]*0.4' | tr -s ' '",
                        "(no name) | 0.4\n(no name) 0.4\n(no name) 0.4\n");
}

TEST(the_title_is_a_name_that_says_something) {
    shell(WIDGET "; git remote add origin /srv/git/repo");
    assert_shell_prints(COMMAND " report widget | head -n 1", "# widget releases\n");
    write_file("widget/package.json", "{\"name\": \"@acme/monorepo\"}");
    assert_shell_prints(COMMAND " report widget | head -n 1", "# widget releases\n");
}

TEST(internal_versions_have_epics) {
    shell(IN_A_NEW_REPOSITORY "release 2025-01-01 v0.3.1.1+1; release 2025-01-02 v0.3.2.1+1");
    assert_shell_prints(COMMAND " report widget | sed -n '/^## Epics/,+4p' | tail -n 1",
                        "| 0.3  | 2025-01-02   |       2 |     2 |      2 |\n");
}

#define HINT "; make one with git tag -a v0.1.0, or get a clone's with git fetch --tags\n"

TEST(nothing_to_report_is_one_line) {
#define FAILS(arguments) "{ " COMMAND " " arguments " 2>&1 || echo $?; } | sed \"s|$SCRATCH|HERE|\""
    assert_shell_prints(FAILS("report"), "sqlite-versions: HERE is not in a git repository\n1\n");
    assert_shell_prints(FAILS("latest"), "sqlite-versions: HERE is not in a git repository\n1\n");
    assert_shell_prints(
        FAILS("report --changelog"),
        "sqlite-versions: found no changelog in HERE; name yours as main_changelog in rw-config.yaml\n1\n");
    assert_command("report nowhere", 1, "",
                   "sqlite-versions: cannot enter nowhere: No such file or directory\n");
    shell("git init -q");
    assert_command("report", 1, "", "sqlite-versions: the repository has no tags" HINT);
    shell("git commit -q --allow-empty -m first; git tag nightly");
    assert_command("report --format html", 1, "",
                   "sqlite-versions: none of the tags (1) is a release" HINT);
    write_file("CHANGELOG.md", "# Changelog\n## Unreleased\n");
    assert_command("report --changelog", 1, "", "sqlite-versions: CHANGELOG.md has no release\n");
    write_file("CHANGELOG.md", "## 1.0.0\n");
    assert_shell_prints(FAILS("report") " | grep -o '; report .*'",
                        "; report --changelog reads CHANGELOG.md\n");
    assert_command("report --changelog --format svg", 1, "",
                   "sqlite-versions: no release has a date, so there is no timeline\n");
    assert_command("report --format pdf", 2, "",
                   "sqlite-versions: unknown format 'pdf'; choose markdown, json, html or svg\n");
}

TEST(a_changelogs_mistyped_version_is_not_its_latest) {
    static const char command[] = COMMAND " report --changelog | grep -e Latest.rel -e odd";
    write_file(
        "NEWS",
        "## 1.2 - 2025-04-01\n## 1.1 - 2025-03-01\n## 1.0 - 2025-02-01\n## 3.8 - 2025-01-01\n");
    assert_shell_prints(
        command, "- Latest release: **1.2** (2025-04-01)\n| odd numbering |     1 | 3.8   |\n");
    shell("sed s/3.8/3.0/ NEWS > CHANGELOG");
    assert_shell_prints(command, "- Latest release: **3.0** (2025-01-01)\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(markdown_has_every_section),
        SHELL_TEST(json_has_the_rows_of_the_views),
        SHELL_TEST(subjects_stay_text),
        SHELL_TEST(a_name_that_is_not_utf8_comes_out_as_utf8),
        SHELL_TEST(a_changelog_needs_no_git_and_no_other_file),
        SHELL_TEST(the_folders_configuration_is_followed),
        SHELL_TEST(a_shallow_clone_says_so_and_has_no_lead_time),
        SHELL_TEST(a_latest_release_years_older_than_the_newest_tag_says_so),
        SHELL_TEST(a_doubtful_latest_release_says_so),
        SHELL_TEST(a_line_without_a_name_is_not_taken_for_the_project),
        SHELL_TEST(the_title_is_a_name_that_says_something),
        SHELL_TEST(internal_versions_have_epics),
        SHELL_TEST(nothing_to_report_is_one_line),
        SHELL_TEST(a_changelogs_mistyped_version_is_not_its_latest),
    };
    return cmocka_run_group_tests_name("report", tests, NULL, NULL);
}
