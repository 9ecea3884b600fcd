/* The manual's SQL, run in the real sqlite3 shell, and the links between its pages. */
#include "tests/support/manual.h"

#include <glob.h>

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

#define BROKEN_LINKS "awk -f \"$ROOT/tests/manual/links.awk\" README.md docs/*.md"

TEST(every_link_leads_to_a_file_or_a_heading) {
    assert_shell_prints("cd \"$ROOT\";" BROKEN_LINKS, "");
}

TEST(a_broken_link_is_found) {
    shell("mkdir docs");
    write_file("README.md", "# Top\n[a](docs/a.md#the-v-12) [b](docs/b.md) [c](docs/a.md#code)\n");
    write_file("docs/a.md", "## The `v` 1.2\n```\n# Code\n```\n[a](../README.md#top) [b](#top)\n");
    assert_shell_prints(BROKEN_LINKS,
                        "README.md:2: docs/b.md\nREADME.md:2: docs/a.md#code\ndocs/a.md:5: #top\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_sql_example_prints_what_it_says),
        SHELL_TEST(every_link_leads_to_a_file_or_a_heading),
        SHELL_TEST(a_broken_link_is_found),
    };
    return cmocka_run_group_tests_name("manual", tests, NULL, NULL);
}
