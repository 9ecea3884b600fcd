/* `init`, and `release` in projects with two versions. */
#include "tests/release/project.h"

#define START(mode) "sv init --mode " mode " >/dev/null; sv release >/dev/null 2>&1;"
#define RELEASE(arguments) "sv release " arguments " >/dev/null 2>&1; sound; tags;"

TEST(from_an_empty_repository_to_the_first_release) {
    PRINTS(
        "echo lib/ > .git/info/exclude; sv init; sv audit --strict; sv release; sound; git ls-files; git log --format=%s",
        "lib/version.py: created\nsemver-registry.yaml: created\n"
        "rw-config.yaml: semver_mapping_strategy: task_touch\nrw-config.yaml: version_file: lib/version.py\n"
        "rw-config.yaml: audit_since: 0.1.1.1+1\n"
        "The internal version is 0.1.1.1+1. Next: sqlite-versions release\n"
        "# v0.0.1+1\n\nInternal version: 0.1.1.1+1\nlib/version.py\nrw-config.yaml\nsemver-registry.yaml\n"
        "Release v0.1.1.1+1 (SemVer: 0.0.1+1)\n");
    DO("state > ../before; sv init; sv release; state | cmp - ../before");
    REFUSES("init --mode direct", "rw-config.yaml sets the mode task_touch; change it there");
}

TEST(with_no_tag_or_manifest_it_continues_above_the_changelog) {
    PRINTS(CHANGELOG "commit;" START("task_touch") "sound; tags", "v1.1.1.1+1 v1.2.1+1\n");
}

TEST(every_mode_continues_above_the_manifests) {
    PRINTS(
        "for mode in task_touch global_sequence independent global_patch registry_epic_story hierarchical "
        "direct direct_build compact compact_wrap build_preserving hybrid; do "
        "rm -rf ./* .git; git init -q;" PACKAGE(
            "2.13.140") "commit; git tag v2.13.140; sv init --mode $mode >/dev/null;"
                        "sv audit; sv release $(case $mode in ind*|hy*) echo --bump patch;; esac) >/dev/null 2>&1; sound;"
                        "echo $mode $(tags) $(cut -d'\"' -f8 package.json); done",
        "task_touch v2.1.1.1+1 v2.13.141 2.13.141\n"
        "global_sequence v2.1.1.1+1 v2.14.0+0 2.14.0\n"
        "independent v2.1.1.1+1 v2.13.141 2.13.141\n"
        "global_patch v2.13.1.1+1 v2.13.141 2.13.141\n"
        "registry_epic_story v2.1.1.1+1 v2.14.1+1 2.14.1\n"
        "hierarchical v2.1.1.1+1 v2.14.1+1 2.14.1\n"
        "direct v2.14.1.1+1 v2.14.101 2.14.101\n"
        "direct_build v2.14.1.1+1 v2.14.101-build.1 2.14.101-build.1\n"
        "compact v2.2.1.1+1 v2.21.11 2.21.11\n"
        "compact_wrap v2.2.1.1+1 v2.21.11 2.21.11\n"
        "build_preserving v2.1.1.1+1 v2.101.101 2.101.101\n"
        "hybrid v2.1.1.1+1 v2.13.141 2.13.141\n");
}

TEST(no_release_takes_the_manifests_down) {
    DO(START("task_touch") PACKAGE("0.5.0") "commit");
    REFUSES(
        "release task",
        "0.0.2+1 is below 0.5.0 in package.json; run init, so that the registry continues above that");
    PRINTS("sv init >/dev/null;" RELEASE("task"), "v0.1.1.2+1 v0.5.2+1\n");
}

TEST(it_says_what_becomes_of_a_build_that_tells_releases_apart) {
    PRINTS(
        PACKAGE("0.0.0") "commit;" START(
            "hierarchical") "sv release build 2>&1 | grep -c 'warning: package.json: npm'; sv audit --strict",
        "1\n");
}

TEST(init_takes_in_the_tags) {
    DO("commit; git tag v0.3.1.1+1; commit; git tag v0.3.1.2+4; git tag v0.5.20");
    PRINTS(
        "sv init >/dev/null; sv audit --strict; sql 'SELECT internal, semver FROM version_releases';" RELEASE(
            "task"),
        "0.3.1.1+1|0.0.1+1\n0.3.1.2+4|0.5.20+4\nv0.3.1.3+1 v0.5.21\n");
    PRINTS(
        "sql \"SELECT internal FROM version_releases WHERE 'v0.5.21' IN (semver_tag, short_tag)\"",
        "0.3.1.3+1\n");
}

TEST(init_keeps_the_style_of_the_configuration) {
    PRINTS(
        "printf '# ours\\r\\nproject: x\\r\\nAudit-Since:\\r\\nversion_file: a/b/v.dart' > rw-config.yaml;"
        "sv init --mode HYBRID >/dev/null; cat rw-config.yaml; echo; sql 'SELECT path, version FROM version_files'",
        "# ours\r\nproject: x\r\nAudit-Since: 0.1.1.1+1\r\nversion_file: a/b/v.dart\r\nsemver_mode: hybrid\n"
        "a/b/v.dart|0.1.1.1+1\n");
    PRINTS(
        "rm -r ./*; echo '{project: x}' > rw-config.yaml; sv init >/dev/null; cat rw-config.yaml",
        "{project: x, semver_mapping_strategy: task_touch, version_file: lib/version.py, audit_since: 0.1.1.1+1}\n");
}

TEST(init_overwrites_nothing) {
    DO("mkdir lib; echo 'x = 1' > lib/version.py; commit; git tag v0.1.1.1+1");
    REFUSES(
        "init",
        "lib/version.py exists, and is left as it is; name another file as version_file in rw-config.yaml");
}

TEST(going_back_takes_the_next_free_build) {
    PRINTS(PACKAGE("0.1.0") "commit;" START("task_touch") RELEASE("task") RELEASE("0.1.1.1")
               RELEASE("task") RELEASE("story --bump minor") "cat package.json",
           "v0.1.1.2+1 v0.1.2+1\nv0.1.1.1+2 v0.1.3+2\nv0.1.1.2+2 v0.1.4+2\nv0.1.2.1+1 v0.2.5+1\n"
           "{\"name\": \"app\", \"version\": \"0.2.5\"}\n");
    REFUSES(
        "release 0.1.1.1+2",
        "the tag v0.1.1.1+2 exists; release would work with one of: build, task, story, epic, rc, 0.1.1.1+3");
    DO("sv release rc");
    REFUSES(
        "release 0.1.1.1",
        "0.2.6+3 is below v1.0.1+1, which HEAD contains; release would work with one of: build, task, story, epic, rc");
    REFUSES(
        "release minor",
        "this project is dual, so name one of: rc, epic, story, task, build; add --bump minor where the mode allows it");
    REFUSES(
        "release --bump minor",
        "1.1.1.1+1 has the SemVer 1.0.1+1 for good; give --bump with one of: rc, epic, story, task, build");
}

TEST(a_collision_is_refused_with_what_would_work) {
    DO(START("registry_epic_story"));
    REFUSES(
        "release task",
        "0.1.1.2+1 would get 0.1.1+1, which collides with an earlier release; release would work with one of: "
        "build, story, epic, rc, 0.1.1.2+2; the mode task_touch never collides");
    PRINTS(
        RELEASE("0.1.1.2+2") RELEASE("story") "sv release 0.1.1.2 2>&1 >/dev/null; sound",
        "v0.1.1+2 v0.1.1.2+2\nv0.1.2+1 v0.1.2.1+1\nsqlite-versions: warning: 0.1.1+3 is below v0.1.2+1, as the mode "
        "registry_epic_story allows; package managers will not take it for the latest\n");
}

TEST(hybrid_goes_from_its_formula_to_bumps) {
    DO(START("hybrid"));
    REFUSES(
        "release build",
        "0.1.1.1+2 would get 0.1.101, which collides with an earlier release; release would work with one of: "
        "task, story, epic, rc; the mode task_touch never collides");
    REFUSES(
        "release 0.1.1.100",
        "TASK of '0.1.1.100+1' is over 99, the limit of direct; build_preserving fits; release would work with one of: task, story, epic, rc");
    PRINTS(RELEASE("task") RELEASE("rc") RELEASE("task") RELEASE("task --bump minor"),
           "v0.1.1.2+1 v0.1.102\nv1.0.0 v1.1.1.1+1\nv1.1.1.2+1\nv1.1.0 v1.1.1.3+1\n");
}

TEST(independent_publishes) {
    PRINTS(
        START("independent") "tags; sv release task;" RELEASE("build --bump major"),
        "v0.1.0 v0.1.1.1+1\nsqlite-versions: warning: the SemVer stays 0.1.0, so it gets no tag; --bump moves it\n"
        "# v0.1.1.2+1\nv0.1.1.2+2 v1.0.0\n");
}

TEST(metadata_goes_into_the_tag_alone) {
    PRINTS(PACKAGE("0.0.0") "commit; echo 'semver_metadata: full' > rw-config.yaml;" START(
               "task_touch") RELEASE("build") "sv audit --strict; cat package.json",
           "v0.0.2+2+rc.0.e1.s1.t1.b2 v0.1.1.1+2\n{\"name\": \"app\", \"version\": \"0.0.2\"}\n");
}

TEST(versioning_mode_overrules) {
    PRINTS(
        PACKAGE("1.0.0") "commit; echo 'versioning_mode: kanban_only' > rw-config.yaml; sv init >/dev/null;" RELEASE(
            "task") RELEASE("1.1.1.2") "ls; grep -c 1.0.0 package.json",
        "v1.1.1.2+1\nv1.1.1.2+2\nlib\npackage.json\nrw-config.yaml\n1\n");
    PRINTS("echo 'versioning_mode: semver_only' > rw-config.yaml; commit;" RELEASE(
               "minor") "git show --name-only --format=",
           "v1.1.0\npackage.json\n");
    DO("echo 'versioning_mode: dual' > rw-config.yaml; rm -r lib");
    REFUSES("release task", "the project has no internal version yet; run init");
    DO("echo 'versioning_mode: duel' > rw-config.yaml");
    REFUSES(
        "release minor",
        "rw-config.yaml:1: unknown versioning mode 'duel'; choose dual, semver_only or kanban_only");
}

TEST(a_version_that_was_set_by_hand_or_in_sql_is_released) {
    PRINTS(PACKAGE("0.1.0") "commit;" START(
               "task_touch") "sed -i 's/TASK = 1/TASK = 7/' lib/version.py;" RELEASE(""),
           "v0.1.1.7+1 v0.1.2+1\n");
    PRINTS("sql '.parameter set :target epic' BEGIN \".read $ROOT/sql/release_plan.sql\" "
           "\".read $ROOT/sql/release_write.sql\" COMMIT;" RELEASE(""),
           "v0.1.3+1 v0.2.1.1+1\n");
}

TEST(the_audit_fails_on_errors_and_when_strict_on_warnings) {
    DO(START("task_touch") "sv release task; sv release task; git tag | xargs git tag -d");
    PRINTS(
        "sv audit | wc -l; sv audit --all | cut -d: -f1,2; sv audit >/dev/null; sv audit --strict >/dev/null || echo $?;" PACKAGE(
            "9.0.0") "sv audit >/dev/null || echo $?",
        "1\nwarning: 0.1.1.2+1\nwarning: 0.1.1.3+1\n1\n1\n");
}

TEST(a_strict_audit_serves_as_a_hook) {
    PRINTS(
        CHANGELOG
            PACKAGE("1.2.0") "commit; git tag v1.2.0; hook pre-commit 'sqlite-versions audit --strict';" START(
                "task_touch") RELEASE("task") "grep -c '^## 1.2.[12] ' CHANGELOG.md",
        "v1.1.1.2+1 v1.2.2\n2\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROJECT_TEST(from_an_empty_repository_to_the_first_release),
        PROJECT_TEST(with_no_tag_or_manifest_it_continues_above_the_changelog),
        PROJECT_TEST(every_mode_continues_above_the_manifests),
        PROJECT_TEST(no_release_takes_the_manifests_down),
        PROJECT_TEST(it_says_what_becomes_of_a_build_that_tells_releases_apart),
        PROJECT_TEST(init_takes_in_the_tags),
        PROJECT_TEST(init_keeps_the_style_of_the_configuration),
        PROJECT_TEST(init_overwrites_nothing),
        PROJECT_TEST(going_back_takes_the_next_free_build),
        PROJECT_TEST(a_collision_is_refused_with_what_would_work),
        PROJECT_TEST(hybrid_goes_from_its_formula_to_bumps),
        PROJECT_TEST(independent_publishes),
        PROJECT_TEST(metadata_goes_into_the_tag_alone),
        PROJECT_TEST(versioning_mode_overrules),
        PROJECT_TEST(a_version_that_was_set_by_hand_or_in_sql_is_released),
        PROJECT_TEST(the_audit_fails_on_errors_and_when_strict_on_warnings),
        PROJECT_TEST(a_strict_audit_serves_as_a_hook),
    };
    return cmocka_run_group_tests_name("dual releases", tests, NULL, NULL);
}
