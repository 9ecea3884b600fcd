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

TEST(a_staged_edit_is_not_lost) {
    DO(FILES
       "cp package.json ..; sed -i s/app/other/ package.json; git add .; cp ../package.json .");
    REFUSES(
        "release minor",
        "what is staged of package.json differs from the file, and a release would lose it; commit, stash or unstage it first");
    PRINTS("git reset -q; sed -i s/Faster/Smaller/ CHANGELOG.md; git add .; hook pre-commit false;"
           "sv release minor 2>/dev/null || rm .git/hooks/pre-commit; sv release; sound",
           "# v1.3.0\n\n- Smaller.\n");
}

TEST(a_hook_that_rewrites_a_file_leaves_the_index_clean) {
    PRINTS(FILES "hook pre-commit 'echo >> package.json; git add package.json';"
                 "sv release minor >/dev/null; sound; git show v1.3.0:package.json | wc -l",
           "2\n");
}

TEST(a_commit_that_fails_its_check_is_taken_back) {
#define UNTAGGED(hook, why)                                                                        \
    PRINTS("hook pre-commit '" hook                                                                \
           "'; sv release minor 2>&1 | grep -o 'the commit.*tagged'; tags; cat draft",             \
           "the commit " why ", so it was not tagged\nv1.2.0\nmine\n")
    DO("printf 'v=1.2.0\\nv=1.2.0\\n' > v;" PLACE(
        "v") "printf '[package]\\nname = \"a\"\\nversion = \"1.2.0\"\\n' > Cargo.toml;"
             "printf '[[package]]\\nname = \"a\"\\nversion = \"1.2.0\"\\n' > Cargo.lock;" FILES
             "echo mine > draft");
    UNTAGGED("git add -A", "holds draft, which is not the release's");
    UNTAGGED("sed -i 2s/3/2/ v; git add v", "lacks 1.3.0 in v");
    UNTAGGED("sed -i s/1.3/1.2/ Cargo.lock; echo >> Cargo.lock; git add Cargo.lock",
             "lacks the new version in Cargo.lock");
    DO("git checkout -q .");
    UNTAGGED("git reset -q HEAD CHANGELOG.md", "lacks 1.3.0 in CHANGELOG.md");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROJECT_TEST(a_file_whose_changes_git_would_not_see_is_refused),
        PROJECT_TEST(a_sparse_checkout_must_have_what_may_hold_the_version),
        PROJECT_TEST(a_file_of_another_repository_is_refused),
        PROJECT_TEST(nothing_is_written_outside_the_work_tree),
        PROJECT_TEST(a_staged_edit_is_not_lost),
        PROJECT_TEST(a_hook_that_rewrites_a_file_leaves_the_index_clean),
        PROJECT_TEST(a_commit_that_fails_its_check_is_taken_back),
    };
    return cmocka_run_group_tests_name("safe releases", tests, NULL, NULL);
}
