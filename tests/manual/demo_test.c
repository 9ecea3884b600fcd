/* The demo, and what the README shows of it. */
#include "tests/support/manual.h"

#define DEMO(variables) variables " sql/demo/run.sh build/sqlite-versions"

TEST(the_readme_shows_the_demos_real_output) {
    shell(EXTRACT("$ROOT/README.md") "test -s demo.txt");
    shell(ENVIRONMENT DEMO(
        "FILE= REPO=") " > printed; grep -q '^| shop  *| router .* major ' printed");
    assert_shell_prints("grep -vx '...' demo.txt | grep -vxFf printed || true", "");
}

TEST(the_readmes_timeline_is_what_make_timeline_draws) {
    shell(COMMAND " report sql/demo/widget --changelog --format svg > drawn.svg;"
                  "cmp drawn.svg \"$ROOT/docs/timeline.svg\"");
}

TEST(the_demo_sorts_a_file_of_any_name) {
    write_file("-it's tags", "v1.10\r\n\r\n  1.9 \r\n\"caf\xE9\"-2\r\n1.10-rc1");
    assert_shell_prints(DEMO("REPO= FILE=\"-it's tags\""),
                        "\"caf\xC3\xA9\"-2\n1.9\n1.10-rc1\nv1.10\n");
}

TEST(the_demo_reports_on_any_repository) {
    shell("git init -q \"./-it's\"; cd \"./-it's\"; git commit -q --allow-empty -m first;"
          "for n in $(seq 50); do echo \"create refs/tags/p${n}x@1.$n.0 HEAD\"; "
          "done | git update-ref --stdin");
    assert_shell_prints(
        DEMO(
            "FILE= REPO=\"-it's\"") " > report; test $(wc -l < report) -lt 80; grep '^[#A]' report",
        "# -it's releases\n## Latest versions\nAnd 35 more.\n## Release lines\nAnd 40 more.\n"
        "## Recent releases\nAnd 38 more.\n## Cadence\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_readme_shows_the_demos_real_output),
        SHELL_TEST(the_readmes_timeline_is_what_make_timeline_draws),
        SHELL_TEST(the_demo_sorts_a_file_of_any_name),
        SHELL_TEST(the_demo_reports_on_any_repository),
    };
    return cmocka_run_group_tests_name("demo", tests, NULL, NULL);
}
