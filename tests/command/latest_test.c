/* sqlite-versions latest. */
#include "tests/command/history.h"

TEST(it_prints_one_version) {
    shell(WIDGET);
    assert_command("latest widget", 0, "1.10.0\n", "");
    assert_command("latest widget --prerelease", 0, "2.0.0-beta.1\n", "");
    assert_command("latest widget --component cli", 0, "0.2.0\n", "");
    assert_command("latest widget --component widget", 0, "1.10.0\n", "");
    assert_shell_prints("mkdir widget/deep; cd widget/deep;" COMMAND " latest", "1.10.0\n");
}

TEST(reachable_counts_the_tags_in_head) {
    shell(WIDGET);
    assert_command("latest widget --reachable --prerelease", 0, "1.9.1\n", "");
    assert_command("latest widget --reachable --component cli", 1, "",
                   "sqlite-versions: HEAD contains no release of cli\n");
    shell("cd widget; git checkout -q --orphan new; git commit -q --allow-empty -m new");
    assert_command("latest widget --reachable", 1, "",
                   "sqlite-versions: HEAD contains no release\n");
}

TEST(it_says_why_there_is_no_answer) {
    shell(IN_A_NEW_REPOSITORY "release 2025-01-01 left@1.0.0-rc1; release 2025-01-02 right@2.0.0");
    assert_command("latest widget", 1, "",
                   "sqlite-versions: only components have releases; "
                   "give --component one of right, left\n");
    assert_command("latest widget --component \"it's\"", 1, "",
                   "sqlite-versions: no component is called 'it''s'; choose from right, left\n");
    assert_command("latest widget --component left", 1, "",
                   "sqlite-versions: there is no stable release; --prerelease gives 1.0.0-rc1\n");
}

TEST(a_pattern_that_matches_no_release_is_named) {
    shell(IN_A_NEW_REPOSITORY
          "release 2025-01-01 v1.0.0; echo 'tag_pattern: ship/*' > rw-config.yaml");
    assert_shell_prints(
        COMMAND " latest widget 2>&1 | cut -d';' -f1",
        "sqlite-versions: none of the tags (1) is a release that matches tag_pattern 'ship/*'\n");
    shell("cd widget; git tag cli@0.1.0");
    assert_command("latest widget", 1, "",
                   "sqlite-versions: no release matches tag_pattern 'ship/*'\n");
    shell("cd widget; git tag ship/0.4");
    assert_command("latest widget", 0, "0.4\n", "");
}

TEST(a_shallow_clone_says_so) {
    shell(WIDGET "; git clone -q --depth 2 \"file://$PWD\" ../two;"
                 "git clone -q --depth 1 \"file://$PWD\" ../one");
    assert_command("latest two", 0, "1.9.1\n",
                   "sqlite-versions: this is a shallow clone, so later releases may be missing\n");
    assert_command("latest one", 1, "",
                   "sqlite-versions: the repository has no tags; it is a shallow clone, "
                   "which git fetch --unshallow --tags completes\n");
}

TEST(an_answer_years_older_than_the_newest_tag_says_so) {
    shell(IN_A_NEW_REPOSITORY "release 2020-03-01 v1.0.0; release 2022-02-28 cli@0.1.0;"
                              "release 2024-01-01 v1.0");
    assert_command("latest widget", 0, "1.0.0\n", "");
    shell("cd widget; git tag r500");
    assert_command("latest widget", 0, "1.0.0\n",
                   "sqlite-versions: this may be out of date: "
                   "1.0.0 is from 2020-03-01, but r500 is from 2024-01-01\n");
    assert_command("latest widget --component cli", 0, "0.1.0\n", "");
    shell("cd widget; git checkout -q v1.0.0");
    assert_command("latest widget --reachable", 0, "1.0.0\n", "");
}

TEST(a_package_that_ran_beside_the_projects_does_not_outdate_it) {
    shell(IN_A_NEW_REPOSITORY "release 2019-01-01 cli-0.1.0; release 2020-03-01 widget-1.0.0;"
                              "release 2024-01-01 cli-0.2.0");
    assert_command("latest widget", 0, "1.0.0\n", "");
    shell("cd widget; git tag gadget-2.0.0");
    assert_command("latest widget", 0, "1.0.0\n",
                   "sqlite-versions: this may be out of date: "
                   "1.0.0 is from 2020-03-01, but gadget 2.0.0 is from 2024-01-01\n");
    shell("cd widget; git tag v1.0.0 widget-1.0.0; git tag -d gadget-2.0.0 widget-1.0.0");
    assert_command("latest widget", 0, "1.0.0\n",
                   "sqlite-versions: this may be out of date: "
                   "1.0.0 is from 2020-03-01, but cli 0.2.0 is from 2024-01-01\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(it_prints_one_version),
        SHELL_TEST(reachable_counts_the_tags_in_head),
        SHELL_TEST(it_says_why_there_is_no_answer),
        SHELL_TEST(a_pattern_that_matches_no_release_is_named),
        SHELL_TEST(a_shallow_clone_says_so),
        SHELL_TEST(an_answer_years_older_than_the_newest_tag_says_so),
        SHELL_TEST(a_package_that_ran_beside_the_projects_does_not_outdate_it),
    };
    return cmocka_run_group_tests_name("latest", tests, NULL, NULL);
}
