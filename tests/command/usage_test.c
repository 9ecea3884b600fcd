/* What every verb shares: the help, options, exit statuses and messages. */
#include "tests/support/manual.h"

#include "ext/versions.h"

TEST(it_names_its_version_and_its_verbs) {
    assert_command("--version", 0, "sqlite-versions " SQLITE_VERSIONS_VERSION "\n", "");
    shell(COMMAND " --help > help; " COMMAND " help | cmp - help; " COMMAND " -h | cmp - help");
    assert_shell_prints(COMMAND " 2> messages || echo $?; cmp messages help", "2\n");
}

TEST(each_verb_has_a_help_that_fits_a_terminal) {
    shell(COMMAND " --help | tee all | sed -n 's/^  \\([a-z]*\\) .*/\\1/p' > verbs; test -s verbs");
    shell("for verb in $(cat verbs); do " COMMAND " $verb --help > one || exit 1;"
          "grep -q \"^Usage: sqlite-versions $verb\" one || exit 1;" COMMAND
          " help $verb | tee -a all | cmp - one || exit 1; done");
    assert_shell_prints("awk 'length > 80' all", "");
}

TEST(wrong_usage_is_one_line_and_status_2) {
#define SEE_HELP "; see sqlite-versions latest --help\n"
    assert_command("latest --pre", 2, "", "sqlite-versions: unknown option '--pre'" SEE_HELP);
    assert_command("latest -x", 2, "", "sqlite-versions: unknown option '-x'" SEE_HELP);
    assert_command("latest a b", 2, "", "sqlite-versions: unexpected argument 'b'" SEE_HELP);
    assert_command("latest --component", 2, "",
                   "sqlite-versions: --component needs a value" SEE_HELP);
    assert_command("latest --prerelease=no", 2, "",
                   "sqlite-versions: --prerelease takes no value\n");
    assert_shell_prints("{ " COMMAND " lates 2>&1 || echo $?; } | cut -d';' -f1",
                        "sqlite-versions: unknown verb 'lates'\n2\n");
}

TEST(options_and_operands_come_in_any_order) {
    shell("git init -q ./--help; cd ./--help; git commit -q --allow-empty -m first;"
          "git tag v1.0.0; git tag cli@0.2.0");
    assert_command("latest --component=cli -- --help", 0, "0.2.0\n", "");
    assert_command("latest ./--help --component cli", 0, "0.2.0\n", "");
}

TEST(a_message_is_one_line_that_a_terminal_only_shows) {
    assert_command("latest \"$(printf 'a\\nb\\033[2J\\351')\"", 1, "",
                   "sqlite-versions: cannot enter a b\xEF\xBF\xBD[2J\xC3\xA9: "
                   "No such file or directory\n");
}

TEST(a_full_disk_is_an_error) {
    assert_command("--version > /dev/full", 1, "",
                   "sqlite-versions: cannot write to standard output\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(it_names_its_version_and_its_verbs),
        SHELL_TEST(each_verb_has_a_help_that_fits_a_terminal),
        SHELL_TEST(wrong_usage_is_one_line_and_status_2),
        SHELL_TEST(options_and_operands_come_in_any_order),
        SHELL_TEST(a_message_is_one_line_that_a_terminal_only_shows),
        SHELL_TEST(a_full_disk_is_an_error),
    };
    return cmocka_run_group_tests_name("usage", tests, NULL, NULL);
}
