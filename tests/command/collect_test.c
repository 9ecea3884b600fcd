/* sqlite-versions collect. The file is always read by a shell that has no extension. */
#include "tests/command/history.h"

#define TOOLS                                                                                      \
    "sv() { " COMMAND " \"$@\" > said 2>&1 || echo status $? >> said;"                             \
    "  sed \"s,$(pwd -P),HERE,g\" said; };"                                                        \
    "ask() { sqlite3 -init /dev/null all.db \"$@\"; };"                                            \
    "make() { git init -q \"$1\"; git -C \"$1\" commit -q --allow-empty -m First;"                 \
    "  folder=$1; shift; for tag; do git -C \"$folder\" tag $tag; done; };"
#define PRINTS(script, expected) assert_shell_prints(TOOLS script, expected)
#define LATEST "ask 'SELECT component, latest_stable FROM release_latest';"
#define SAID(read, unchanged, failed)                                                              \
#read " read, " #unchanged " unchanged, " #failed " with a problem\n"

TEST(the_file_sorts_and_reports_without_the_extension) {
    shell(WIDGET);
    PRINTS("make src/a v2.0.0; git clone -q --bare src/a src/b.git; git init -q src/empty;"
           "mkdir src/notes; touch src/file; sv collect all.db widget/ src ./widget/.git;"
           "ask 'SELECT project, head NOTNULL, collected_at NOTNULL, problem FROM projects'",
           SAID(4, 0, 0) "a|1|1|\nb|1|1|\nempty|0|1|\nwidget|1|1|\n");
    PRINTS("ask \"SELECT component, tag, stable, date(released_at), skipped FROM releases "
           "WHERE project = 'widget' ORDER BY sort_key\"",
           "|BEFORE_REWRITE||2025-01-14|no version\ncli|cli@0.2.0|1|2025-03-20|\n"
           "|widget-1.9.0|1|2025-01-14|\n|v1.9.1|1|2025-04-02|\n|v1.10.0-rc1|0|2025-03-04|\n"
           "|v1.10.0|1|2025-03-18|\n|v2.0.0-beta.1|0|2025-03-25|\n");
    PRINTS(LATEST, "a|2.0.0\nb|2.0.0\nwidget|1.10.0\nwidget:cli|0.2.0\n");
}

/* So a view that gains a column, or a new meaning of an age, shows here. */
TEST(the_stored_reports_are_those_of_the_views) {
    shell(WIDGET);
    shell(TOOLS "make dual v0.1.2.3+4; make new v1.0.0; sv collect all.db .;"
                "ask 'UPDATE release_latest SET latest_age_days = -1, stable_age_days = -1;"
                "UPDATE release_pace SET last_year = -1'; sv collect all.db .");
    shell(ENVIRONMENT
          "for name in list latest lines timeline cadence prereleases epics pace; do"
          "  query=\"SELECT * FROM release_$name\";"
          "  sqlite3 -init /dev/null -header all.db \"$query\" > stored; test -s stored || exit 1;"
          "  sqlite3 -init /dev/null -header all.db '.load build/versions' '.read sql/reports.sql'"
          "  \"$query\" | diff stored - || exit 1; done");
}

TEST(a_refresh_reads_only_what_has_moved) {
    PRINTS("make a v1.0.0; make b v1.0.0; git -C b pack-refs --all; sv collect all.db a b;"
           "cp all.db before.db; (PATH=/nowhere; $SCRATCH/bin/sqlite-versions collect all.db a b);"
           "cmp all.db before.db",
           SAID(2, 0, 0) SAID(0, 2, 0));
    PRINTS("git -C a commit -q --allow-empty -m More; sv collect all.db a b;"
           "test $(ask 'SELECT head FROM projects LIMIT 1') = $(git -C a rev-parse HEAD);"
           "git -C a tag v1.1.0; sv collect all.db a b;" LATEST,
           SAID(1, 1, 0) SAID(1, 1, 0) "a|1.1.0\nb|1.0.0\n");
    PRINTS("git -C b tag -d v1.0.0 > /dev/null; sv collect all.db b;" LATEST,
           SAID(1, 0, 0) "a|1.1.0\n");
    PRINTS("echo 'tag_ignore: [v1.1.0]' > a/rw-config.yaml; sv collect all.db a;" LATEST,
           SAID(1, 0, 0) "a|1.0.0\n");
    PRINTS("git -C a worktree add -q --detach ../linked; sv collect all.db linked;"
           "git -C linked checkout -q HEAD~; sv collect all.db linked",
           SAID(1, 0, 0) SAID(1, 0, 0));
}

TEST(a_repository_that_cannot_be_read_keeps_its_rows) {
    /* Git would answer for the one around it. */
    shell(TOOLS "make . v9.0.0; make src/a v1.0.0; make src/b v2.0.0; sv collect all.db src");
    PRINTS("mv src/a/.git/HEAD .; git -C src/b tag v2.1.0; sv collect all.db src;" LATEST
           "ask 'SELECT project FROM projects WHERE problem NOTNULL'; sv report all.db | grep '^>'",
           "sqlite-versions: a: git does not take HERE/src/a for a repository\n"
           "1 read, 0 unchanged, 1 with a problem\nstatus 1\na|1.0.0\nb|2.1.0\na\n"
           "> 1 repository could not be read, and may be missing or out of date.\n");
    PRINTS("mv HEAD src/a/.git; sv collect all.db src; ask 'SELECT count(problem) FROM projects'",
           SAID(1, 1, 0) "0\n");
    PRINTS("rm -rf src/a; sv collect all.db src | head -n 1;"
           "ask \"DELETE FROM projects WHERE project = 'a'\"; sv collect all.db src;" LATEST,
           "sqlite-versions: a: cannot open HERE/src/a: No such file or directory\n"
           "0 read, 1 unchanged, 0 with a problem\nb|2.1.0\n");
    PRINTS("mkdir new; sv collect all.db new | head -n 1; make new/c; sv collect all.db new;"
           "ask 'SELECT project FROM projects'",
           "sqlite-versions: new: HERE/new is no git repository, and has none in it\n"
           "1 read, 0 unchanged, 0 with a problem\nb\nc\n");
}

TEST(warnings_last_and_a_mistyped_folder_does_not) {
    PRINTS(
        "make a v1.0.0 v1.1.0 v1.2.0 v2.0.0 v2.1.0 v90.0.0; make b nightly;"
        "sv collect all.db a b typo | cut -d: -f2,3; sv collect all.db a | cut -d: -f2,3;"
        "ask 'SELECT project FROM projects';"
        "sv report all.db | sed -n '/^## Warnings/,$p' | grep -c -e 'may be wrong' -e 'no tag is a release'",
        " a: the latest may be wrong\n typo: cannot open HERE/typo\n"
        "2 read, 0 unchanged, 1 with a problem\nstatus 1\n"
        " a: the latest may be wrong\n0 read, 1 unchanged, 0 with a problem\na\nb\n2\n");
}

TEST(folders_of_one_name_are_told_apart_and_keep_their_names) {
    PRINTS("make x/app; make y/app; make \"it's\"; make z/\"it's\";"
           "printf 'x/app\\r\\n\\ny/app\\n' | sv collect all.db - \"it's\";"
           "echo z | sv collect all.db; ask 'SELECT project FROM projects'",
           SAID(3, 0, 0) SAID(1, 0, 0) "it's\nx/app\ny/app\nz/it's\n");
}

TEST(commits_bring_lead_times_and_stay_up_to_date) {
    shell(WIDGET);
    PRINTS("sv collect all.db widget; sv collect all.db widget --commits;"
           "git -C widget commit -q --allow-empty -m More; sv collect all.db widget;"
           "ask 'SELECT count(*), count(version) FROM commits;"
           "SELECT project, commits, longest_days FROM release_lead_time "
           "WHERE version = '\"'1.10.0-rc1'\"",
           SAID(1, 0, 0) SAID(1, 0, 0) SAID(1, 0, 0) "9|7\nwidget|2|10.0\n");
    PRINTS("git clone -q --depth 1 \"file://$PWD/widget\" cut; make mono x@1.0.0 y@2.0.0;"
           "sv collect all.db cut mono --commits",
           "sqlite-versions: cut: a shallow clone, so releases may be missing and commits are left "
           "out\nsqlite-versions: mono: only components have releases, so commits are left out\n"
           "2 read, 0 unchanged, 0 with a problem\n");
}

TEST(schemes_come_from_each_project_and_pins_from_the_user) {
    PRINTS("make a v1.0 v1.0.post1 v1.1.dev1; echo 'release_scheme: pep440' > a/rw-config.yaml;"
           "ask \"CREATE TABLE release_pins(consumer, component, version);"
           "INSERT INTO release_pins VALUES ('shop', 'a', '1.0')\"; sv collect all.db a;"
           "ask 'SELECT * FROM release_schemes; SELECT latest_stable, releases_behind "
           "FROM release_lag; UPDATE release_pins SET component = 0'; sv collect all.db a;"
           "ask 'SELECT count(*) FROM release_lag; SELECT source FROM release_rejected'",
           SAID(1, 0, 0) "a|pep440\n1.0.post1|1\n" SAID(0, 1, 0) "0\nrelease_pins\n");
}

TEST(it_overwrites_nothing_that_it_did_not_make) {
#define REFUSED "cp all.db before.db; sv collect all.db a; cmp all.db before.db; rm all.db"
#define IN_THE_WAY                                                                                 \
    "sqlite-versions: all.db has a releases that collect did not make; rename it, or collect "     \
    "into another file\nstatus 1\n"
#define COLLECTED "sv collect all.db a > /dev/null;"
    PRINTS("make a v1.0.0; ask 'CREATE TABLE Releases(v)';" REFUSED, IN_THE_WAY);
    PRINTS(COLLECTED "ask 'DROP TABLE releases; CREATE TABLE releases(v)';" REFUSED, IN_THE_WAY);
    PRINTS(COLLECTED "ask 'DROP TABLE commits';" REFUSED,
           "sqlite-versions: all.db has lost its table commits; collect into a new file\n"
           "status 1\n");
    PRINTS(COLLECTED "ask 'UPDATE collect_format SET format = 2';" REFUSED,
           "sqlite-versions: all.db has format 2, and this version knows only 1; upgrade "
           "sqlite-versions\nstatus 1\n");
    PRINTS("echo Notes > all.db;" REFUSED,
           "sqlite-versions: cannot open all.db: file is not a database\nstatus 1\n");
    PRINTS("sv collect a a; sv collect all.db < /dev/null",
           "sqlite-versions: name the file first, as in sqlite-versions collect releases.db .\n"
           "status 2\nsqlite-versions: no repository is named, as an argument or on standard "
           "input\nstatus 1\n");
}

#define DUMP "ask 'UPDATE projects SET collected_at = NULL' .dump"

TEST(after_a_kill_or_a_failed_write_the_next_run_ends_with_the_same_file) {
    shell(TOOLS "for n in 1 2 3 4 5 6 7 8 9 10; do make src/p$n v1.$n.0; done;"
                "sv collect all.db src;" DUMP " > whole");
    /* This git kills the command that runs it, when it comes to the repository $LAST. */
    shell("printf '#!/bin/sh\\ncase \"$*\" in *\"/$LAST \"*for-each-ref*) kill -9 $PPID;; esac\\n"
          "exec \"%s\" \"$@\"\\n' \"$(command -v git)\" > bin/git; chmod +x bin/git");
    PRINTS("for last in p1 p9; do rm all.db;"
           "  LAST=$last PATH=$PWD/bin:$PATH " COMMAND " collect all.db src & wait $! 2> /dev/null"
           "  || echo $?; sv collect all.db src > /dev/null;" DUMP " | diff whole -; done",
           "137\n137\n");
    PRINTS("ask \"DELETE FROM projects; CREATE TRIGGER stop BEFORE INSERT ON releases "
           "WHEN new.project = 'p5' BEGIN SELECT raise(ABORT, 'no room'); END\";"
           "sv collect all.db src; ask 'DROP TRIGGER stop'; sv collect all.db src > /dev/null;" DUMP
           " | diff whole -",
           "sqlite-versions: no room\nstatus 1\n");
}

TEST(a_file_of_format_1_is_refreshed) {
    PRINTS("cp \"$ROOT/tests/fixtures/collect-1/releases.db\" all.db; make moved v1.11.0;"
           "ask \"UPDATE projects SET path = '$(pwd -P)/moved' WHERE project = 'widget'\";"
           "sv collect all.db moved;" LATEST "ask 'SELECT project, version FROM commits "
           "WHERE subject = '\"'First'\"",
           SAID(1, 0, 0) "tool|1.0.post1\nwidget|1.11.0\nwidget|1.11.0\n");
    /* A change of the schema needs a new format, and a way up from this one. */
    shell(TOOLS "schema() { ask 'SELECT sql FROM sqlite_schema ORDER BY name'; }; schema > stored;"
                "rm all.db; sv collect all.db moved; schema | diff stored -");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_file_sorts_and_reports_without_the_extension),
        SHELL_TEST(the_stored_reports_are_those_of_the_views),
        SHELL_TEST(a_refresh_reads_only_what_has_moved),
        SHELL_TEST(a_repository_that_cannot_be_read_keeps_its_rows),
        SHELL_TEST(warnings_last_and_a_mistyped_folder_does_not),
        SHELL_TEST(folders_of_one_name_are_told_apart_and_keep_their_names),
        SHELL_TEST(commits_bring_lead_times_and_stay_up_to_date),
        SHELL_TEST(schemes_come_from_each_project_and_pins_from_the_user),
        SHELL_TEST(it_overwrites_nothing_that_it_did_not_make),
        SHELL_TEST(after_a_kill_or_a_failed_write_the_next_run_ends_with_the_same_file),
        SHELL_TEST(a_file_of_format_1_is_refreshed),
    };
    return cmocka_run_group_tests_name("collect", tests, NULL, NULL);
}
