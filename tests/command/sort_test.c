/* sqlite-versions sort. */
#include "tests/support/manual.h"

static void assert_sorts(const char *options, const char *input, const char *expected) {
    Buffer arguments = {0};
    write_file("input", input);
    buffer_format(&arguments, "sort %s input", options);
    assert_command(buffer_string(&arguments), 0, expected, "");
    buffer_free(&arguments);
}

TEST(it_sorts_a_list) {
    static const char list[] = "v1.10\n\n\t1.9 \n1.10+2\nnightly\n1.10-rc1\n1.10";
    assert_sorts("", list, "nightly\n1.9\n1.10-rc1\n1.10\nv1.10\n1.10+2\n");
    assert_sorts("--reverse", list, "1.10+2\nv1.10\n1.10\n1.10-rc1\n1.9\nnightly\n");
    assert_sorts("", "b 1.0\na 1.10\na 1.9\n", "a 1.9\na 1.10\nb 1.0\n");
    assert_sorts("", "2.0\n1.0, the first\n1.5\n", "1.0, the first\n1.5\n2.0\n");
    assert_sorts("", "", "");
}

TEST(it_reads_standard_input_and_pipes) {
    write_file("input", "1.10\n1.9\n");
    assert_command("sort < input", 0, "1.9\n1.10\n", "");
    assert_command("sort - < input", 0, "1.9\n1.10\n", "");
    assert_shell_prints("cat input | " COMMAND " sort /dev/stdin", "1.9\n1.10\n");
}

TEST(it_reads_any_encoding_and_line_ending) {
    static const char tags[] = "v1.10\r\n\r\n  1.9 \r\ncaf\xC3\xA9-2\r\n1.10-rc1";
    Buffer forms[] = {replaced(tags, "\r", ""), replaced(tags, "\n", ""),
                      replaced(tags, "v1.10", "\xEF\xBB\xBFv1.10"),
                      replaced(tags, "\xC3\xA9", "\xE9"), as_utf16(text_of(tags), true)};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        write_bytes("input", buffer_text(&forms[i]));
        assert_command("sort input", 0, "caf\xC3\xA9-2\n1.9\n1.10-rc1\nv1.10\n", "");
        buffer_free(&forms[i]);
    }
}

TEST(a_scheme_chooses_the_order) {
    static const char list[] = "1.0.0-rc10\n1.0.0-rc9\n";
    assert_sorts("", list, "1.0.0-rc9\n1.0.0-rc10\n");
    assert_sorts("--scheme debian", "1:0.5-1\n1.0-1\n1.0~rc1-1\n", "1.0~rc1-1\n1.0-1\n1:0.5-1\n");
    assert_sorts("--scheme PyPI", "1.0a1\n1.0.dev1\n", "1.0.dev1\n1.0a1\n");
    assert_sorts("--scheme semver", list, "1.0.0-rc10\n1.0.0-rc9\n");
    assert_shell_prints("{ " COMMAND " sort --scheme nope input 2>&1 || echo $?; } | "
                        "sed \"s/.*'nope'; choose version, .*/choices/\"",
                        "choices\n2\n");
}

TEST(it_looks_inside_quotes) {
    assert_sorts("", "\"1.10\"\n'1.2'\n\"1.10-rc1\"\n1.9\n",
                 "'1.2'\n1.9\n\"1.10-rc1\"\n\"1.10\"\n");
    assert_sorts("", "  \"1.10\",\n  \"1.10-rc1\",\n  \"1.9\"\n",
                 "  \"1.9\"\n  \"1.10-rc1\",\n  \"1.10\",\n");
    assert_sorts("", "=\"1.10\"\n=\"1.9\"\n1.9.5\n", "=\"1.9\"\n1.9.5\n=\"1.10\"\n");
}

/* From the other end, so that no line is in its place by keeping it. */
static void assert_in_order(const char *lines) {
    write_file("sorted", lines);
    assert_shell_prints("tac sorted | " COMMAND " sort", lines);
}

TEST(words_after_a_version_are_no_prerelease) {
    assert_in_order(
        "v1.9            Beta testers wanted\nv1.10-rc1       Search\nv1.10           Add\n");
    assert_in_order("v2-rc1 2024-01-30\nv2 2024-01-31\n");
    assert_in_order("1.0-rc1: new\n1.0: done\n1.0.1 Fix it\n");
    assert_in_order("1.0 alpha\n1.0 beta 9 and more\n1.0 beta 10\n1.0 rc1\n1.0 a fine one\n");
    assert_in_order(
        "1.0 (beta)\n1.0 Public Beta 2\n1.0-beta3\n1.0 RC1\n1.0 Release Candidate 2\n1.0\n"
        "1.0 SP1\n1.0 Update 3\n");
    assert_in_order("v1.9.0    Python 3.10, 3.11\nv1.10.0   Drop 3.7, 3.8\nv1.11.0   Docs\n");
    assert_in_order("f00baa7 2025-01-01 v1.9\n0ddba11 2024-01-01 v1.10\n");
    assert_in_order("2024-01-01 b\n2025-01-01 a\n");
    assert_in_order("1.0 (beta, unstable)\n1.0 M1\n1.0 CR1\n1.0 (12)\n1.0 SP1\n");
    assert_in_order("3 v1.9\n3 v1.10\n12 v1.0\n");
}

TEST(a_file_name_is_sorted_by_its_version) {
    assert_in_order("app-1.10.0-beta.2.jar\napp-1.10.0-beta.10.jar\napp-1.10.0-rc1.7z\n"
                    "app-1.10.0.jar\napp-1.10.0.7z\napp-1.10.0.post1.jar\n");
    assert_in_order("app-2.0-rc1-linux-x64.tar.gz\napp-2.0-darwin.zip\napp-2.0-linux-x64.tar.gz\n");
    assert_in_order("a-1.0b2-py3-none-any.whl\na-1.0-py3-none-any.whl\na-1.0w-py3-none-any.whl\n");
    assert_in_order("a_1.0+dfsg-9_all.deb\na_1.0+dfsg-10_all.deb\n");
    assert_in_order("1.0.0-linux\n1.0.0-rc.1\n1.0.0\n");
}

TEST(a_scheme_orders_the_versions_in_names) {
    assert_sorts(
        "--scheme debian",
        "b_0.1-1_all.deb\na_1.0-1+deb12u1_amd64.deb\na_1.0-1_amd64.deb\na_1.0-1~bpo11+1_amd64.deb\na_1.0~rc1-1_amd64.deb\n",
        "a_1.0~rc1-1_amd64.deb\na_1.0-1~bpo11+1_amd64.deb\na_1.0-1_amd64.deb\na_1.0-1+deb12u1_amd64.deb\nb_0.1-1_all.deb\n");
    assert_sorts("--scheme pypi --reverse", "a-1.0.dev1.tar.gz\na-1.0a1-py3-none-any.whl\n",
                 "a-1.0a1-py3-none-any.whl\na-1.0.dev1.tar.gz\n");
    assert_sorts("--scheme pypi", "1.0\n1.0 beta 2\n0.9\n", "0.9\n1.0 beta 2\n1.0\n");
    assert_sorts("--scheme maven", "1.0\n1.0 RC1\n", "1.0 RC1\n1.0\n");
}

TEST(it_finds_the_column_of_versions) {
    assert_sorts("", "1,2024-01-31,9.99,1.10.0\n2,2025-01-31,19.99,1.9.0\n",
                 "2,2025-01-31,19.99,1.9.0\n1,2024-01-31,9.99,1.10.0\n");
    assert_sorts("", "30.01.2024;1,5;v1.10\n31.01.2024;2;v1.9\n",
                 "31.01.2024;2;v1.9\n30.01.2024;1,5;v1.10\n");
    assert_sorts("", "\t1.10\tx\nb\t1.9\t\nc\n", "c\nb\t1.9\t\n\t1.10\tx\n");
    assert_sorts("", "\"a, \"\"b\"\"\nc\",1.10\nd,\"1.9\"\n",
                 "d,\"1.9\"\n\"a, \"\"b\"\"\nc\",1.10\n");
    assert_sorts("", "\"open,1.10\nshut,1.9\n", "shut,1.9\n\"open,1.10\n");
}

TEST(headings_stay_on_top_and_may_name_the_column) {
    assert_sorts("--reverse", "name,number\na,1.9\nb,1.10\nc,1.9\n",
                 "name,number\nb,1.10\na,1.9\nc,1.9\n");
    assert_sorts("", "List 3.1\nneeds,Version\n1.0.0,10\n2.0.0,9\n",
                 "List 3.1\nneeds,Version\n2.0.0,9\n1.0.0,10\n");
    assert_sorts("--reverse", "version\n1.9\n1.10\n", "version\n1.10\n1.9\n");
}

TEST(a_row_with_no_version_is_no_heading) {
    assert_sorts("--reverse", "9f3c\trefs/tags/BEFORE\n77ab\trefs/tags/v1.0\n",
                 "77ab\trefs/tags/v1.0\n9f3c\trefs/tags/BEFORE\n");
    assert_sorts("", "2.0\nversion\n1.0\n", "version\n1.0\n2.0\n");
    assert_sorts("", "2.0,tag\n1.0,commit\n", "1.0,commit\n2.0,tag\n");
}

TEST(it_sorts_what_git_lists) {
    shell("git init -q; git commit -q --allow-empty -m first; git tag -a -m x v1.10.0;"
          "git commit -q --allow-empty -m second; git tag v1.9.0; git tag v1.10.0-rc1");
#define NAMES "refs/tags/v1.9.0\nrefs/tags/v1.10.0-rc1\nrefs/tags/v1.10.0\nrefs/tags/v1.10.0^{}\n"
    assert_shell_prints("git ls-remote --tags . | " COMMAND " sort | cut -f2", NAMES);
    assert_shell_prints("git show-ref -d --tags | " COMMAND " sort | cut -d' ' -f2", NAMES);
}

TEST(a_file_that_cannot_be_read_is_one_line) {
    assert_command("sort nothing", 1, "", "sqlite-versions: cannot open nothing: no such file\n");
    assert_command("sort .", 1, "", "sqlite-versions: cannot read .: Is a directory\n");
    assert_command("sort /dev/zero", 1, "",
                   "sqlite-versions: /dev/zero is larger than the limit of 256 MiB\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(it_sorts_a_list),
        SHELL_TEST(it_reads_standard_input_and_pipes),
        SHELL_TEST(it_reads_any_encoding_and_line_ending),
        SHELL_TEST(a_scheme_chooses_the_order),
        SHELL_TEST(it_looks_inside_quotes),
        SHELL_TEST(words_after_a_version_are_no_prerelease),
        SHELL_TEST(a_file_name_is_sorted_by_its_version),
        SHELL_TEST(a_scheme_orders_the_versions_in_names),
        SHELL_TEST(it_finds_the_column_of_versions),
        SHELL_TEST(headings_stay_on_top_and_may_name_the_column),
        SHELL_TEST(a_row_with_no_version_is_no_heading),
        SHELL_TEST(it_sorts_what_git_lists),
        SHELL_TEST(a_file_that_cannot_be_read_is_one_line),
    };
    return cmocka_run_group_tests_name("sort", tests, NULL, NULL);
}
