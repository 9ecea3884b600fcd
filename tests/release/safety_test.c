/* A release loses no work, and writes only what its commit can hold. */
#include "tests/release/project.h"

#define FILES CHANGELOG PACKAGE("1.2.0") "commit; git tag v1.2.0;"
#define PLACE(path)                                                                                \
    "echo 'version_places: [{path: " path ", text: \"v={version}\"}]' > rw-config.yaml;"

TEST(a_file_whose_changes_git_would_not_see_is_refused) {
    DO(FILES "git update-index --assume-unchanged package.json");
    REFUSES(
        "release minor",
        "package.json is marked assume-unchanged, so git would not commit it; run git update-index --no-assume-unchanged on it");
    DO("git update-index --no-assume-unchanged package.json; git update-index --skip-worktree CHANGELOG.md");
    REFUSES(
        "release minor",
        "CHANGELOG.md is marked skip-worktree, so git would not commit it; run git update-index --no-skip-worktree on it");
}

TEST(a_sparse_checkout_must_have_what_may_hold_the_version) {
    DO("mkdir a docs; touch a/package.json docs/README.md;" FILES
       "git sparse-checkout set --cone docs");
    REFUSES(
        "release minor",
        "a/package.json may hold the version, and is outside the sparse checkout; check it out first");
    PRINTS("git sparse-checkout set a; sv release minor >/dev/null; sound; tags", "v1.3.0\n");
}

TEST(a_file_of_another_repository_is_refused) {
#define IN_ANOTHER                                                                                 \
    "sub/v is in a submodule or another repository, so the release's commit cannot hold it"
    DO(PLACE("sub/v") FILES "git init -q sub; cd sub; echo v=1.2.0 > v; commit");
    REFUSES("release minor", IN_ANOTHER);
    DO("commit 2>/dev/null");
    REFUSES("release minor", IN_ANOTHER);
}

TEST(nothing_is_written_outside_the_work_tree) {
#define OUTSIDE " is outside the work tree, where a release does not write"
    DO("echo v=1.2.0 > ../v;" PLACE("../v") FILES);
    REFUSES("release minor", "../v" OUTSIDE);
    DO("ln -s ../v link;" PLACE("link") "commit");
    REFUSES("release minor", "../v" OUTSIDE);
    DO("mv CHANGELOG.md ..; echo 'main_changelog: ../CHANGELOG.md' > rw-config.yaml; commit");
    REFUSES("release minor", "../CHANGELOG.md" OUTSIDE);
    DO("rm rw-config.yaml; mkdir ../m; a='<groupId>g</groupId><artifactId>a</artifactId><version>1.2.0</version>';"
       "echo \"<project>$a<modules><module>../m</module></modules></project>\" > pom.xml; commit;"
       "echo \"<project><parent>$a</parent><artifactId>m</artifactId></project>\" > ../m/pom.xml");
    REFUSES("release minor", "../m/pom.xml" OUTSIDE);
    PRINTS("cat ../v ../CHANGELOG.md ../m/pom.xml | grep -c 1.3.0 || true", "0\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROJECT_TEST(a_file_whose_changes_git_would_not_see_is_refused),
        PROJECT_TEST(a_sparse_checkout_must_have_what_may_hold_the_version),
        PROJECT_TEST(a_file_of_another_repository_is_refused),
        PROJECT_TEST(nothing_is_written_outside_the_work_tree),
    };
    return cmocka_run_group_tests_name("safe releases", tests, NULL, NULL);
}
