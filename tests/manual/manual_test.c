/* The manual and the demo, run in the real sqlite3 shell. */
#include "tests/support/scratch.h"

#include <glob.h>

#define SHELL_TEST(name) cmocka_unit_test_setup_teardown(name, enter, leave)

/*
 * The scratch folder stands for both a checkout and an installation. A sanitized extension needs
 * its runtime, $PRELOAD, loaded into the shell.
 */
#define ENVIRONMENT "export VERSIONS_PREFIX=\"$SCRATCH\" PATH=\"$SCRATCH/bin:$PATH\";"
#define EXTRACT(page) "awk -f \"$ROOT/tests/manual/examples.awk\" \"" page "\";"
#define LIKE_A_CHECKOUT                                                                            \
    "mkdir build; ln -s \"$EXTENSION\" build/versions.so; ln -s \"$ROOT/sql\" sql;"

static int enter(void **state) {
    (void)state;
    scratch_enter();
    shell(
        "mkdir bin lib share; ln -s \"${EXTENSION%/*}\" lib/sqlite-versions; "
        "ln -s \"$ROOT/sql\" share/sqlite-versions;"
        "printf '#!/bin/sh\\nASAN_OPTIONS=detect_leaks=0 LD_PRELOAD=$PRELOAD exec \"%s\" "
        "\"$@\"\\n' \"$(command -v sqlite3)\" > bin/sqlite3;chmod +x bin/sqlite3;" LIKE_A_CHECKOUT);
    return 0;
}

static int leave(void **state) {
    (void)state;
    scratch_leave();
    return 0;
}

#define ENTER_PAGE                                                                                 \
    "echo \"$PAGE\"; cd \"$(mktemp -d page-XXXXXX)\";" LIKE_A_CHECKOUT EXTRACT("$PAGE")

/* The manual prints an error without the shell's line number and code. */
#define RUN_EXAMPLES                                                                               \
    "sqlite3 -init /dev/null -nullvalue NULL -cmd '.load build/versions' < examples.sql 2>&1 |"    \
    "sed -E 's/^(Runtime|Parse) error near line [0-9]+/Error/; /^Error/s/ \\([0-9]+\\)$//'"

TEST(every_sql_example_prints_what_it_says) {
    glob_t pages;
    Buffer pattern = {0};
    buffer_format(&pattern, "%s/README.md", getenv("ROOT"));
    assert_int_equal(glob(buffer_string(&pattern), 0, NULL, &pages), 0);
    pattern.length = 0;
    buffer_format(&pattern, "%s/docs/*.md", getenv("ROOT"));
    assert_int_equal(glob(buffer_string(&pattern), GLOB_APPEND, NULL, &pages), 0);
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        assert_int_equal(setenv("PAGE", pages.gl_pathv[i], 1), 0);
        shell(ENVIRONMENT ENTER_PAGE "sh -e setup.sh;" RUN_EXAMPLES "| diff expected.txt -");
    }
    /* No result stands outside a block that is run. */
    shell("test $(cat page-*/expected.txt | "
          "wc -l) = $(cat \"$ROOT/README.md\" \"$ROOT\"/docs/*.md | grep -c '^ *-->')");
    globfree(&pages);
    buffer_free(&pattern);
}

#define DEMO(variables) ENVIRONMENT variables " sql/demo/run.sh build/versions.so"

TEST(the_readme_shows_the_demos_real_output) {
    shell(EXTRACT("$ROOT/README.md") "test -s demo.txt");
    shell(DEMO("FILE= REPO=") " > printed");
    assert_shell_prints("grep -vx '...' demo.txt | grep -vxFf printed || true", "");
}

TEST(the_demo_sorts_a_file_in_any_encoding) {
    static const char tags[] = "v1.10\r\n\r\n  1.9 \r\n\"caf\xC3\xA9\"-2\r\n1.10-rc1";
    Buffer forms[] = {replaced(tags, "\r", ""), replaced(tags, "v1.10", "\xEF\xBB\xBFv1.10"),
                      replaced(tags, "\xC3\xA9", "\xE9"), as_utf16(text_of(tags), true)};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        write_bytes("-it's tags", buffer_text(&forms[i]));
        assert_shell_prints(DEMO("REPO= FILE=\"-it's tags\""),
                            "\"caf\xC3\xA9\"-2\n1.9\n1.10-rc1\nv1.10\n");
        buffer_free(&forms[i]);
    }
}

TEST(the_demo_reports_on_any_repository) {
#define REPORT DEMO("FILE= REPO=\"it's\"")
    shell("git init -q \"it's\"; git -C \"it's\" commit -q --allow-empty -m first");
    assert_shell_prints(REPORT " | head -n 1", "This repository has no tags yet.\n");
    shell("git -C \"it's\" tag nightly");
    assert_shell_prints(REPORT " | head -n 1", "None of the tags here (1) holds a version.\n");
    shell("for n in $(seq 50); do echo \"create refs/tags/p$n@1.$n.0 HEAD\"; "
          "done | git -C \"it's\" update-ref --stdin");
    assert_shell_prints(REPORT " > report; test $(wc -l < report) -lt 70; grep '^[#A]' report",
                        "## Latest versions\nAnd 35 more components, released less recently.\n"
                        "## Release lines\n## Recent releases\n## Cadence\n");
}

#define IN_PROJECT ENVIRONMENT "cd project;"
#define AUDIT "scripts/sql 'SELECT * FROM version_audit';"
#define SNAPSHOT "git for-each-ref; git status --porcelain"

/* With the scripts of docs/releasing.md, just as the page prints them. */
static void walk_through_three_releases(const char *files, const char *manifest,
                                        const char *expected) {
    shell("mkdir project; cd project; git init -q;" EXTRACT("$ROOT/docs/releasing.md"));
    shell("cd project; find . -maxdepth 1 -type f -delete; rm lib/*; chmod -R +x scripts;"
          "git config core.hooksPath scripts/hooks");
    Buffer command = {0};
    buffer_format(
        &command,
        IN_PROJECT
        "%s; echo 'Version: v0.0.0' > README.md; git add .; git commit -q --no-verify -m start",
        files);
    shell(buffer_string(&command));

    shell(IN_PROJECT "scripts/release; git commit -q --allow-empty -m work; scripts/release task; "
                     "scripts/release story > ../notes");
    assert_shell_prints(
        IN_PROJECT AUDIT
        "git status --porcelain; git log -1 --format=%s; git tag --points-at HEAD; git tag | wc -l;"
        "cat ../notes README.md; GITHUB_ENV=/dev/stdout sh -e scripts/ci-step.sh | cat",
        expected);
    shell(IN_PROJECT "(" SNAPSHOT ") > ../before; scripts/release; (" SNAPSHOT
                     ") | cmp - ../before");

    /* The hook stops a manifest that is out of step. */
    command.length = 0;
    buffer_format(
        &command,
        IN_PROJECT
        "sed -i 's/[0-9]*+1/77/' %s; if git commit -qam wrong; then exit 1; fi; git checkout -q .",
        manifest);
    shell(buffer_string(&command));

    /* If one tag cannot be made, neither is, and the release can be run again. */
    shell(IN_PROJECT "lock=.git/refs/tags/$(scripts/sql \"SELECT semver_tag "
                     "FROM version_preview('0.1.2.1+2')\").lock; touch $lock;"
                     "if scripts/release build; then exit 1; fi; "
                     "git log -1 --format=%s | grep -F 'v0.1.2.1+2'; "
                     "test -z \"$(git tag --points-at HEAD)\";rm $lock; scripts/release");
    assert_shell_prints(IN_PROJECT AUDIT "git tag --points-at HEAD | wc -l", "2\n");
    buffer_free(&command);
}

TEST(a_flutter_project_makes_three_releases) {
    walk_through_three_releases(
        "echo 'semver_mode: task_touch' > rw-config.yaml; "
        "printf 'name: app\\nversion: 0.0.0\\n' > pubspec.yaml;"
        "echo 'class Version { static const int rc = 0, epic = 1, story = 1, task = 1, "
        "build = 1; }' > lib/version.dart",
        "pubspec.yaml",
        "Release v0.1.2.1+1 (SemVer: 0.0.3+1)\nv0.0.3+1\nv0.1.2.1+1\n6\n# v0.0.3+1\n\n"
        "Internal version: 0.1.2.1+1\nVersion: v0.0.3+1\nSEMVER=0.0.3+1\n");
}

TEST(an_npm_project_makes_three_releases) {
    walk_through_three_releases(
        "printf 'semver_mode: global_patch\\nsemver_metadata: full\\nversion_file: "
        "version.py\\n' > rw-config.yaml;echo '{\"version\": \"0.0.0\"}' > package.json; "
        "echo '{\"version\": \"0.0.0\", \"packages\": {\"\": {\"version\": "
        "\"0.0.0\"}}}' > package-lock.json;"
        "printf 'VERSION_%s\\n' 'RC = 0' 'EPIC = 1' 'STORY = 1' 'TASK = 1' 'BUILD = 1' > "
        "version.py",
        "package-lock.json",
        "Release v0.1.2.1+1 (SemVer: 0.1.3+1)\nv0.1.2.1+1\nv0.1.3+1+rc.0.e1.s2.t1.b1\n6\n"
        "# v0.1.3+1\n\nInternal version: 0.1.2.1+1\nVersion: v0.1.3+1\nSEMVER=0.1.3+1\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_sql_example_prints_what_it_says),
        SHELL_TEST(the_readme_shows_the_demos_real_output),
        SHELL_TEST(the_demo_sorts_a_file_in_any_encoding),
        SHELL_TEST(the_demo_reports_on_any_repository),
        SHELL_TEST(a_flutter_project_makes_three_releases),
        SHELL_TEST(an_npm_project_makes_three_releases),
    };
    return cmocka_run_group_tests_name("manual", tests, NULL, NULL);
}
