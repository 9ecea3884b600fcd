/* A release loses no work, and writes only what its commit can hold. */
#include "tests/release/project.h"

#define FILES CHANGELOG PACKAGE("1.2.0") "commit; git tag v1.2.0;"
#define STOP_AT_COMMIT                                                                             \
    "hook pre-commit false; sv release minor 2>/dev/null || rm .git/hooks/pre-commit;"
#define STOP_AT_TAG                                                                                \
    "touch .git/refs/tags/v1.3.0.lock; sv release minor 2>/dev/null || rm .git/refs/tags/v1.3.0.lock;"
#define GIVEN_UP "sqlite-versions: the release v1.3.0 is given up\n"
#define CRATES                                                                                                              \
    "printf '[workspace]\\nmembers = [\"c/*\"]\\n[workspace.package]\\nversion = \"1.2.0\"\\n' > Cargo.toml;"               \
    "mkdir -p $(seq -f c/%g 300); for i in $(seq 300); do printf '[package]\\nname = \"c%s\"\\nversion.workspace = true\\n" \
    "[dependencies]\\nc1 = {path = \"../1\", version = \"1.2.0\"}\\n' $i > c/$i/Cargo.toml; done;"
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

TEST(going_on_tags_the_commit_of_the_release) {
    PRINTS(FILES STOP_AT_TAG
           "echo later > later; commit; echo '- Draft.' >> CHANGELOG.md; sv release >/dev/null;"
           "git log -1 --format=%s v1.3.0; git log -1 --format=%s; git status --porcelain",
           "Release v1.3.0\nwork\n M CHANGELOG.md\n");
}

TEST(a_commit_of_the_users_is_not_taken_for_the_releases) {
    DO(FILES STOP_AT_COMMIT "echo later > later; commit");
    REFUSES(
        "release",
        "HEAD has moved since the release v1.3.0 was cut short, and no commit is the release's; run release --abort, and release again");
    PRINTS("sv release --abort; sv release minor >/dev/null; sound; tags", GIVEN_UP "v1.3.0\n");
}

TEST(a_release_elsewhere_does_not_overwrite_the_plan) {
    PRINTS(FILES "git worktree add -q -b old ../old;" STOP_AT_TAG
                 "(cd ../old; sv release patch >/dev/null; sound; tags)",
           "v1.2.1\n");
    DO("git checkout -q -b other v1.2.0");
    REFUSES(
        "release major",
        "the release v1.3.0 was cut short in ./ on main; finish it there, or run release --abort");
    REFUSES("release --abort", "the release v1.3.0 was cut short on main; abort it there");
    PRINTS("git checkout -q main; sv release minor >/dev/null; sound; tags", "v1.3.0\n");
    REFUSES("release --abort", "no release was cut short here, so there is none to abort");
}

TEST(a_plan_of_version_0_2_is_finished) {
    PRINTS(
        FILES
        "git worktree add -q -b old ../old; cd ../old; sed -i s/1.2.0/1.3.0/ package.json; git add .;"
        "printf '{\"target\":\"minor\",\"message\":\"Hi\",\"semver\":\"1.3.0\",\"published\":\"1.3.0\",\"semver_tag\":\"v1.3.0\","
        "\"commit_id\":\"%s\",\"files\":[\"CHANGELOG.md\",\"package.json\"]}' $(git rev-parse HEAD) > ../project/.git/RELEASE_PLAN;"
        "sv release minor >/dev/null; sound; git log -1 --format=%s",
        "Release v1.3.0: Hi\n");
}

TEST(abort_gives_back_staged_notes_in_a_subfolder) {
    PRINTS(
        "mkdir a; cd a;" FILES
        "sed -i s/Faster/Smaller/ CHANGELOG.md; git add .; state > ../../before;"
        "touch ../.git/refs/tags/v1.3.0.lock; sv release minor 2>/dev/null || sv release --abort; state | diff ../../before -",
        GIVEN_UP);
}

TEST(abort_keeps_what_came_later) {
    PRINTS(
        FILES STOP_AT_TAG
        "echo '- Later.' >> CHANGELOG.md; commit; sed -i s/app/other/ package.json;"
        "sv release --abort; git diff v1.2.0 | grep '^[-+][^-+]*$\\|Later'; git log -1 --format=%s",
        "sqlite-versions: warning: package.json has changed since the release wrote it, and stays as it is\n"
        "sqlite-versions: warning: the release's commit stays, since others follow it; commit its files to revert it\n" GIVEN_UP
        "+- Later.\n-{\"name\": \"app\", \"version\": \"1.2.0\"}\n+{\"name\": \"other\", \"version\": \"1.3.0\"}\nwork\n");
}

TEST(abort_takes_back_a_first_commit_and_a_new_file) {
    PRINTS(
        "sv init >/dev/null; rm semver-registry.yaml; state > ../before;"
        "hook post-commit 'touch .git/refs/tags/v0.1.1.1+1.lock'; ! sv release 2>/dev/null; git rev-list --count HEAD;"
        "sv release --abort 2>/dev/null; state | diff ../before -",
        "1\n");
}

TEST(notes_for_a_later_release_stay) {
    PRINTS(FILES "sed -i 's/Unreleased/2.0.0 - TBD/' CHANGELOG.md; commit;"
                 "for part in patch major; do sv release $part 2>/dev/null; done",
           "# v1.2.1\n# v2.0.0\n\n- Faster.\n");
}

TEST(more_members_than_descriptors) {
    PRINTS(CRATES "commit; ulimit -n 256; sv release major; sound; git grep -l 2.0.0 | wc -l",
           "# v2.0.0\n301\n");
}

TEST(time_grows_no_faster_than_the_input) {
    PRINTS(
        "yes v=1.2.0 | head -n 20000 > v;" PLACE(
            "v") "mkdir -p $(seq -s / 20);"
                 "echo '{\"version\": \"1.2.0\", \"workspaces\": [\"**/**/**/**/**/**/**/**/**/**/**/**/a\"]}' > package.json;"
                 "commit; ulimit -t 20; sv release minor; grep -c 1.3.0 v",
        "# v1.3.0\n20000\n");
}

TEST(init_writes_nothing_outside_either) {
    DO("echo 'version_file: ../version.py' > rw-config.yaml; commit");
    REFUSES("init", "../version.py is outside the work tree, where init does not write");
    DO("test ! -e ../version.py");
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
        PROJECT_TEST(going_on_tags_the_commit_of_the_release),
        PROJECT_TEST(a_commit_of_the_users_is_not_taken_for_the_releases),
        PROJECT_TEST(a_release_elsewhere_does_not_overwrite_the_plan),
        PROJECT_TEST(a_plan_of_version_0_2_is_finished),
        PROJECT_TEST(abort_gives_back_staged_notes_in_a_subfolder),
        PROJECT_TEST(abort_keeps_what_came_later),
        PROJECT_TEST(abort_takes_back_a_first_commit_and_a_new_file),
        PROJECT_TEST(notes_for_a_later_release_stay),
        PROJECT_TEST(more_members_than_descriptors),
        PROJECT_TEST(time_grows_no_faster_than_the_input),
        PROJECT_TEST(init_writes_nothing_outside_either),
    };
    return cmocka_run_group_tests_name("safe releases", tests, NULL, NULL);
}
