/* `release` in projects with one version. */
#include "tests/release/project.h"

#define PARTS "major, minor, patch, premajor, preminor, prepatch, prerelease, release"
#define AT_1_2_0 PACKAGE("1.2.0") "commit; git tag v1.2.0;"

TEST(one_command_writes_commits_and_tags) {
    DO(CHANGELOG AT_1_2_0);
    PRINTS("sv release minor; sound; sv audit --strict; ls", "# v1.3.0\n\n- Faster.\n"
                                                             "CHANGELOG.md\npackage.json\n");
    PRINTS("git log -1 --format=%s; git cat-file -t v1.3.0; cat package.json;"
           "grep -c \"^## 1.3.0 - $(date -u +%Y)-\" CHANGELOG.md",
           "Release v1.3.0\ntag\n{\"name\": \"app\", \"version\": \"1.3.0\"}\n1\n");
    PRINTS("state > ../before; sv release; state | cmp - ../before",
           "sqlite-versions: 1.3.0 is released already; name a part to release more\n"
           "# v1.3.0\n\n- Faster.\n");
}

TEST(a_dry_run_prints_the_plan_that_sql_gives) {
    DO(CHANGELOG AT_1_2_0);
    PRINTS("state > ../before; sv release major --dry-run; state | cmp - ../before",
           "version   2.0.0\nwrite     CHANGELOG.md\nwrite     package.json: 1.2.0 -> 2.0.0\n"
           "commit    Release v2.0.0\ntag       v2.0.0\n");
    PRINTS("sql '.parameter set :target major' \".read $ROOT/sql/release_plan.sql\" "
           "'SELECT action, semver, semver_tag FROM release_plan'; state | cmp - ../before",
           "release|2.0.0|v2.0.0\n");
}

TEST(a_project_may_have_no_files_or_no_tags) {
    REFUSES("release", "the project states no version yet; name one, or one of: " PARTS);
    PRINTS("sv release minor; commit; sv release patch; sound; git rev-list --count HEAD",
           "# v0.1.0\n# v0.1.1\n2\n");
    PRINTS(PACKAGE("3.0.0") "commit; sv release; sound", "# v3.0.0\n");
}

TEST(it_goes_on_from_the_higher_of_the_manifests_and_the_last_tag_of_the_branch) {
    PRINTS(PACKAGE("0.0.0") "commit; git tag v1.2.0; sv release minor; sv release major;"
                            "git checkout -q -b old v1.3.0; sv release patch; sound",
           "# v1.3.0\n# v2.0.0\n# v1.3.1\n");
    REFUSES(
        "release major",
        "the tag v2.0.0 exists; a higher version would work, or one of: minor, patch, premajor, preminor, prepatch, prerelease, release");
}

#define EACH_VERB "for verb in 'release minor' audit init; do sv $verb || test $? = 1; done;"
#define INSIDE                                                                                           \
    "sqlite-versions: src/ is inside the repository; run this at its top, or give it an rw-config.yaml " \
    "that sets versioning_mode and has any others' tags in tag_ignore\n"
#define ALL_REFUSE(script) PRINTS(script EACH_VERB, INSIDE INSIDE INSIDE)

TEST(a_folder_that_is_not_the_project_is_refused) {
    DO("mkdir src; touch src/a;" AT_1_2_0);
    PRINTS("cd src;" EACH_VERB "git tag; ls", INSIDE INSIDE INSIDE "v1.2.0\na\n");
    ALL_REFUSE("cd src;" PACKAGE("1.1.0"));
    ALL_REFUSE("cd src;" PACKAGE("1.2.0"));
    ALL_REFUSE("cd src;" PACKAGE("3.0.0"));
    PRINTS("cd src; echo 'versioning_mode: semver_only' > rw-config.yaml;" PACKAGE(
               "1.2.0") "commit; sv release minor; cut -c 17- package.json",
           "# v1.3.0\n\"version\": \"1.3.0\"}\n");
}

TEST(a_subfolder_is_the_project_if_nothing_else_could_be) {
    DO("mkdir src; cd src;" PACKAGE("2.0.0") "commit; git tag other@1.2.0");
    ALL_REFUSE("cd src;");
    ALL_REFUSE("cd src; git tag other@2.0.0;");
    PRINTS(
        "cd src; for name in app project; do git tag -d $(git tag) >/dev/null; git tag $name@1.2.0;"
        "sv release --dry-run | tail -n 1; done",
        "tag       app@2.0.0\ntag       project@2.0.0\n");
    PRINTS("cd src; git tag -d $(git tag) >/dev/null; git tag v1.2.0; sv release minor",
           "# v2.1.0\n");
    ALL_REFUSE("cd src; git tag cli@0.1.0;");
}

TEST(a_package_with_settings_goes_on_from_its_own_tags) {
    DO(AT_1_2_0 "mkdir b; cd b; echo 'versioning_mode: semver_only' > rw-config.yaml;" PACKAGE(
        "0.3.0") "commit; git tag b@0.3.0");
    PRINTS(
        "cd b; ! sv release minor; echo 'tag_ignore: [v*]' >> rw-config.yaml; commit; sv release minor",
        "sqlite-versions: b/ has 0.3.0, below the tag v1.2.0; put that in tag_ignore if it is another's, or name the version to release\n"
        "# b@0.4.0\n");
}

TEST(gits_own_folder_is_refused) {
#define OWN "sqlite-versions: this is git's own folder; run this in a work tree\n"
    DO(AT_1_2_0 "git clone -q --bare . ../bare");
    PRINTS("cd .git;" EACH_VERB, OWN OWN OWN);
    PRINTS("cd ../bare;" EACH_VERB, OWN OWN OWN);
}

TEST(an_audit_of_nothing_fails) {
    PRINTS(
        "sv audit; mkdir ../empty; cd ../empty; sv audit || echo $?;" PACKAGE("1.0.0") "sv audit",
        "sqlite-versions: there is no repository, manifest, changelog or registry here to audit\n1\n");
}

TEST(a_part_does_not_lead_below_a_changelog_that_has_no_tags) {
    DO(CHANGELOG "commit");
    REFUSES(
        "release minor",
        "0.1.0 would be below 1.2.0 in CHANGELOG.md, which has no tag; name the version to release");
    PRINTS("sv release 1.3.0 >/dev/null; sv release patch 2>/dev/null", "# v1.3.1\n");
}

TEST(members_that_keep_their_versions_are_named) {
    PRINTS(
        "mkdir a; printf '[workspace]\\nmembers = [\"a\"]\\n' > Cargo.toml;"
        "printf '[package]\\nname = \"a\"\\nversion = \"1.2.0\"\\n' > a/Cargo.toml;"
        "commit; git tag v1.2.0; sv release minor 2>&1 | grep -c 'packages, such as a, keep theirs'",
        "1\n");
}

TEST(a_python_version_never_descends) {
    DO("printf '[project]\\nversion = \"1.4.0a1\"\\n' > pyproject.toml; commit");
    REFUSES(
        "release 1.4.0-next.1",
        "pyproject.toml: 1.4.0-next.1 is 1.4.0.dev1 for Python, which is not above 1.4.0a1; name an alpha, a beta or an rc");
}

TEST(pre_releases) {
    PRINTS(AT_1_2_0 "sv release 2.0.0-rc.1; sv release prerelease; sv release release; sound",
           "# v2.0.0-rc.1\n# v2.0.0-rc.2\n# v2.0.0\n");
    REFUSES(
        "release release",
        "2.0.0 is no pre-release; name one of: major, minor, patch, premajor, preminor, prepatch, prerelease");
}

TEST(the_tag_takes_the_form_of_the_last) {
    PRINTS(
        "for tag in 1.2.0 release-1.2.0 R_1_2_0 project-1.2; do git tag | xargs git tag -d >/dev/null;"
        "commit; git tag $tag; sv release minor; done",
        "# 1.3.0\n# release-1.3.0\n# R_1_3_0\n# project-1.3.0\n");
    PRINTS("git tag other/v9.0.0; sv release patch", "# project-1.3.1\n");
}

TEST(a_digit_in_the_name_of_the_last_tag_stays_there) {
    PRINTS("for tag in bzip2-1_0_6 LOG4J_1_2_17; do git tag | xargs git tag -d >/dev/null;"
           "commit; git tag $tag; sv release minor; done",
           "# bzip2-1_1_0\n# LOG4J_1_3_0\n");
}

TEST(a_commit_that_lacks_the_version_is_not_tagged) {
    PRINTS(
        CHANGELOG AT_1_2_0 "hook pre-commit 'git reset -q HEAD package.json';"
                           "sv release minor || git tag",
        "sqlite-versions: the commit lacks 1.3.0 in package.json, so it was not tagged; mend that, and run sqlite-versions release to finish this release\nv1.2.0\n");
    PRINTS("hook pre-commit 'echo >> package.json'; sv release; git show v1.3.0:package.json",
           "# v1.3.0\n\n- Faster.\n{\"name\": \"app\", \"version\": \"1.3.0\"}\n");
}

TEST(a_release_that_is_done_takes_no_unreleased_notes) {
    PRINTS("printf '## Unreleased\\n- Later.\\n' > CHANGELOG.md;" AT_1_2_0 "sv release 2>/dev/null",
           "# v1.2.0\n");
}

#define PLAN_MINOR "sql '.parameter set :target minor' \".read $ROOT/sql/release_plan.sql\" "
#define WRITE "BEGIN \".read $ROOT/sql/release_write.sql\" "

TEST(sql_writes_only_the_plan_that_it_was_shown) {
    DO(AT_1_2_0 "echo 1 > other");
    PRINTS(
        PLAN_MINOR WRITE
        "'SELECT path, is_written FROM release_files' 'SELECT * FROM release_findings'"
        " 'SELECT * FROM release_new_tags'",
        "package.json|1\nwarning|the change to other is not committed, and stays out of the release\nv1.3.0\n");
    PRINTS(PLAN_MINOR "'.shell git tag v1.5.0' " WRITE
                      "COMMIT 2>&1 | grep -c \"no longer leads to '1.3.0'\";"
                      "git status --porcelain",
           "1\n?? other\n");
}

TEST(a_write_that_fails_halfway_stages_nothing) {
    DO(AT_1_2_0
       "printf '## Unreleased\\n<<<<<<< a\\n=======\\n>>>>>>> b\\n' > CHANGELOG.md; commit");
    PRINTS(
        "printf '%s\\n' 'BEGIN;' \"INSERT INTO version_plan(of_target) VALUES ('minor');\" 'COMMIT;' |"
        "sqlite3 -cmd \".load $EXTENSION\" 2>&1 | grep -c CHANGELOG.md; git status --porcelain",
        "1\n");
}

TEST(each_manifest_gets_its_own_spelling) {
    PRINTS(
        "printf '[project]\\nversion = \"1.2.0\"\\n' > pyproject.toml; echo 'project(a VERSION 1.2.0)' > CMakeLists.txt;"
        "echo 'version: 1.2.0+7' > pubspec.yaml; commit; git tag v1.2.0+7;"
        "for target in 2.0.0-rc.1 prerelease release; do sv release $target 2>/dev/null; sv audit --strict;"
        "echo $(grep -ho '[0-9][0-9a-z.+-]*' CMakeLists.txt pubspec.yaml pyproject.toml); done",
        "# v2.0.0-rc.1+8\n2.0.0 2.0.0-rc.1+8 2.0.0rc1\n# v2.0.0-rc.2+9\n2.0.0 2.0.0-rc.2+9 2.0.0rc2\n"
        "# v2.0.0+10\n2.0.0 2.0.0+10 2.0.0\n");
}

TEST(other_schemes_release_by_their_own_parts) {
    PRINTS("echo 'release_scheme: dynaver' > rw-config.yaml; echo 1.2.1 > VERSION; commit;"
           "sv release breaking; sv release compatible; sv release post; sv release disruptive;"
           "sound; cat VERSION",
           "# v1.3\n# v1.3.1\n# v1.3.1_1\n# v2.0\n2.0\n");
    PRINTS("echo 'release_scheme: rapid' > rw-config.yaml; commit;"
           "sv release update; sv release update; sv release patch; sound; cat VERSION",
           "# v2.0.0.1\n# v2.0.0.2\n# v2.0.1\n2.0.1\n");
}

TEST(refusals_change_nothing) {
    DO(AT_1_2_0);
    REFUSES(
        "release 1.1.0",
        "1.1.0 is below v1.2.0, which HEAD contains; a higher version would work, or one of: " PARTS);
    REFUSES("release 1.2.0",
            "the tag v1.2.0 exists; a higher version would work, or one of: " PARTS);
    REFUSES("release task",
            "task is for dual versioning, which init starts; this project takes: " PARTS);
    REFUSES("release minor --bump major", "only a dual project takes --bump; name one of: " PARTS);
    REFUSES("release 2.0.0-a.lock", "git can make no tag v2.0.0-a.lock; name another version");
    DO("git tag v1.3.0/notes");
    REFUSES("release 1.3.0", "git can make no tag v1.3.0; name another version");
    DO(PACKAGE("1.5.0") "commit");
    REFUSES("release 1.4.0",
            "1.4.0 is below 1.5.0 in package.json; a higher version would work, or one of: " PARTS);
    DO("git rev-parse HEAD > .git/MERGE_HEAD");
    REFUSES("release minor", "a merge is in progress; finish it first");
    DO("rm .git/MERGE_HEAD; echo '<project>' > pom.xml; commit; state > ../before;"
       "sv release minor 2>&1 | grep 'pom.xml:.*; mend the file first'; state | cmp - ../before");
    PRINTS("cd ..; sv release minor || true",
           "sqlite-versions: this is no git work tree; run git init\n");
}

TEST(it_needs_to_know_who_commits_before_it_writes) {
    DO(AT_1_2_0 "git config user.useConfigOnly true");
    PRINTS(
        "unset GIT_COMMITTER_EMAIL; sv release minor || git status --porcelain",
        "sqlite-versions: git does not know who you are; set user.name and user.email with git config\n");
}

TEST(it_commits_no_work_but_its_own) {
    DO("echo '{\"version\": \"1.2.0\", \"dependencies\": {\"a\": \"4.0.0\"}}' > package.json;"
       "echo 1 > other; commit; echo 2 > other; echo new > staged; git add staged;"
       "sed -i s/4.0.0/4.1.0/ package.json");
    REFUSES("release minor",
            "package.json holds work that a release must not commit; commit or stash it first");
    PRINTS(
        "git checkout -q package.json; sv release minor; git show --name-only --format=; git status --porcelain",
        "sqlite-versions: warning: the changes to other and 1 more are not committed, and stay "
        "out of the release\n# v1.3.0\npackage.json\n M other\nA  staged\n");
    PRINTS("commit; sed -i s/1.3.0/5.0.0/ package.json; sv release; sound", "# v5.0.0\n");
}

TEST(what_git_ignores_is_written_and_not_committed) {
    PRINTS(
        PACKAGE(
            "1.2.0") "cp package.json package-lock.json; echo '*-lock.json' > .gitignore;"
                     "commit; sv release minor; sound; git ls-files; grep -c 1.3.0 package-lock.json",
        "# v1.3.0\n.gitignore\npackage.json\n1\n");
}

TEST(a_project_may_lie_below_the_top_of_its_repository) {
    PRINTS("mkdir 'a [b]'; cd 'a [b]';" PACKAGE("1.2.0") "commit; sv release minor; cd ..; sound",
           "# v1.3.0\n");
}

TEST(what_users_give_stays_text) {
    DO(AT_1_2_0);
    PRINTS(
        "sv release patch --message=\"$(printf '%s\\n' '--amend \"a\" '\\''b'\\'' $(c) %s' '# d')\" >/dev/null;"
        "git log -1 --format=%B; git tag -l v1.2.1 --format='%(contents:body)'; git rev-list --count HEAD",
        "Release v1.2.1\n\n--amend \"a\" 'b' $(c) %s\n# d\n\n--amend \"a\" 'b' $(c) %s\n# d\n\n2\n");
    PRINTS("sv release patch --message -F >/dev/null; git log -1 --format=%s",
           "Release v1.2.2: -F\n");
    DO("state > ../before; for version in -d \"2.0.0'; --\" '2.0.0\n3' '2.0.0 \"a\"' ''; do "
       "sv release -- \"$version\" 2>&1 | grep 'is neither a version'; done; state | cmp - ../before");
}

TEST(hooks_and_signing_are_honoured) {
    write_file("../gpg",
               "#!/bin/sh\ncat >/dev/null; printf '\\n[GNUPG:] SIG_CREATED \\n' >&2\n"
               "printf '%s\\n' '-----BEGIN PGP SIGNATURE-----' x '-----END PGP SIGNATURE-----'\n");
    PRINTS(
        AT_1_2_0
        "chmod +x ../gpg; git config gpg.program \"$SCRATCH/gpg\"; git config commit.gpgSign true;"
        "git config tag.forceSignAnnotated true; hook commit-msg 'echo checked; echo Seen: yes >> $1';"
        "sv release minor; git cat-file -p HEAD | grep -c -e BEGIN -e Seen; git cat-file -p v1.3.0 | grep -c BEGIN",
        "checked\n# v1.3.0\n2\n1\n");
}

TEST(a_readme_with_the_changelog_is_not_all_its_own) {
    DO("echo 1.2.0 > VERSION; printf '# History\\n## Unreleased\\n- Faster.\\n' > README.md; commit;"
       "sed -i '1i A draft.' README.md");
    REFUSES("release minor",
            "README.md holds work that a release must not commit; commit or stash it first");
    PRINTS(
        "commit; hook pre-commit false; sv release minor 2>/dev/null || echo stopped; rm .git/hooks/pre-commit;"
        "sv release minor 2>/dev/null; sound",
        "stopped\n# v1.3.0\n\n- Faster.\n");
}

TEST(a_folder_of_notes_needs_a_file_for_the_release) {
    PRINTS(
        "echo 1.2.0 > VERSION; mkdir changes; echo First. > changes/1.2.0.md; commit; sv release minor",
        "sqlite-versions: warning: changes has no file for 1.3.0, so it will not list this release\n# v1.3.0\n");
    PRINTS(
        "echo Second. > changes/1.3.0.md; commit; printf '# Unreleased\\nThird.\\n' > changes/1.4.0.md;"
        "sv release minor; sound; grep -c '^# 1.4.0 - ' changes/1.4.0.md",
        "# v1.4.0\n\nThird.\n1\n");
}

TEST(a_part_needs_a_version_to_go_on_from) {
    DO("commit; git tag 2024b; commit");
    REFUSES("release minor",
            "minor has no meaning after the tag 2024b; name the version to release");
}

TEST(later_tags_of_an_old_line_do_not_lead_below_head) {
    PRINTS(
        "at() { GIT_COMMITTER_DATE=$1-01T00:00 git commit -q --allow-empty -m $2; git tag $2; };"
        "at 2020-01 v1.0.0; at 2020-02 v2.1.0; git checkout -q -b old v1.0.0;"
        "for i in 1 2 3 4 5 6; do at 2021-0$i v1.0.$i; done; git checkout -q main; commit; sv release minor",
        "# v2.2.0\n");
}

TEST(releases_in_a_shape_of_their_own_follow_one_another) {
    PRINTS(
        "for pair in 21.04.1:patch 2.4.0.3:patch 2.0.0b0:2.0.0b1; do git tag | xargs git tag -d >/dev/null;"
        "printf '[project]\\nversion = \"%s\"\\n' ${pair%:*} > pyproject.toml; commit; git tag ${pair%:*};"
        "sv release ${pair#*:}; sv audit --strict; sv release --dry-run 2>/dev/null | grep -c '^tag' || true; done",
        "# 21.04.2\n0\n# 2.4.0.4\n0\n# 2.0.0b1\n0\n");
}

TEST(the_audit_sees_an_amended_release_and_last_years_date) {
    PRINTS(
        CHANGELOG PACKAGE(
            "1.2.0") "export GIT_COMMITTER_DATE=2025-01-03T00:00; commit; git tag v1.2.0; sv audit;"
                     "git commit -q --amend -m other; sv audit | grep -o 'v1.2.0\\|\\[.*'",
        "warning: v1.2.0: CHANGELOG.md dates it a year before its tag; correct the year [changelog]\nv1.2.0\n[tag_not_in_head]\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROJECT_TEST(one_command_writes_commits_and_tags),
        PROJECT_TEST(a_dry_run_prints_the_plan_that_sql_gives),
        PROJECT_TEST(a_project_may_have_no_files_or_no_tags),
        PROJECT_TEST(it_goes_on_from_the_higher_of_the_manifests_and_the_last_tag_of_the_branch),
        PROJECT_TEST(a_folder_that_is_not_the_project_is_refused),
        PROJECT_TEST(a_subfolder_is_the_project_if_nothing_else_could_be),
        PROJECT_TEST(a_package_with_settings_goes_on_from_its_own_tags),
        PROJECT_TEST(gits_own_folder_is_refused),
        PROJECT_TEST(an_audit_of_nothing_fails),
        PROJECT_TEST(a_part_does_not_lead_below_a_changelog_that_has_no_tags),
        PROJECT_TEST(members_that_keep_their_versions_are_named),
        PROJECT_TEST(a_python_version_never_descends),
        PROJECT_TEST(pre_releases),
        PROJECT_TEST(the_tag_takes_the_form_of_the_last),
        PROJECT_TEST(a_digit_in_the_name_of_the_last_tag_stays_there),
        PROJECT_TEST(a_commit_that_lacks_the_version_is_not_tagged),
        PROJECT_TEST(a_release_that_is_done_takes_no_unreleased_notes),
        PROJECT_TEST(sql_writes_only_the_plan_that_it_was_shown),
        PROJECT_TEST(a_write_that_fails_halfway_stages_nothing),
        PROJECT_TEST(each_manifest_gets_its_own_spelling),
        PROJECT_TEST(other_schemes_release_by_their_own_parts),
        PROJECT_TEST(refusals_change_nothing),
        PROJECT_TEST(it_needs_to_know_who_commits_before_it_writes),
        PROJECT_TEST(it_commits_no_work_but_its_own),
        PROJECT_TEST(what_git_ignores_is_written_and_not_committed),
        PROJECT_TEST(a_project_may_lie_below_the_top_of_its_repository),
        PROJECT_TEST(what_users_give_stays_text),
        PROJECT_TEST(hooks_and_signing_are_honoured),
        PROJECT_TEST(a_readme_with_the_changelog_is_not_all_its_own),
        PROJECT_TEST(a_folder_of_notes_needs_a_file_for_the_release),
        PROJECT_TEST(a_part_needs_a_version_to_go_on_from),
        PROJECT_TEST(later_tags_of_an_old_line_do_not_lead_below_head),
        PROJECT_TEST(releases_in_a_shape_of_their_own_follow_one_another),
        PROJECT_TEST(the_audit_sees_an_amended_release_and_last_years_date),
    };
    return cmocka_run_group_tests_name("plain releases", tests, NULL, NULL);
}
