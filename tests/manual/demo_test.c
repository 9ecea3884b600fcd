/* The demo, and what the README shows of it. */
#include "tests/support/manual.h"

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

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_readme_shows_the_demos_real_output),
        SHELL_TEST(the_demo_sorts_a_file_in_any_encoding),
        SHELL_TEST(the_demo_reports_on_any_repository),
    };
    return cmocka_run_group_tests_name("demo", tests, NULL, NULL);
}
