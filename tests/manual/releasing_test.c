/* The releases that the manual walks through. */
#include "tests/support/manual.h"

#define IN_PROJECT ENVIRONMENT "cd project;"
#define AUDIT "scripts/sql 'SELECT * FROM version_audit';"
#define SNAPSHOT "git for-each-ref; git status --porcelain"

/* With the scripts of docs/releasing.md, just as the page prints them. */
static void walk_through_three_releases(const char *files, const char *manifest,
                                        const char *expected) {
    shell("mkdir project; cd project; git init -q;" EXTRACT("$ROOT/docs/releasing.md"));
    shell("cd project; find . -maxdepth 1 -type f -delete; rm lib/*; chmod -R +x scripts;"
          "git config core.hooksPath scripts/hooks");
    Buffer command = {0};
    buffer_format(
        &command,
        IN_PROJECT
        "%s; echo 'Version: v0.0.0' > README.md; git add .; git commit -q --no-verify -m start",
        files);
    shell(buffer_string(&command));

    shell(IN_PROJECT "scripts/release; git commit -q --allow-empty -m work; scripts/release task; "
                     "scripts/release story > ../notes");
    assert_shell_prints(
        IN_PROJECT AUDIT
        "git status --porcelain; git log -1 --format=%s; git tag --points-at HEAD; git tag | wc -l;"
        "cat ../notes README.md; GITHUB_ENV=/dev/stdout sh -e scripts/ci-step.sh | cat",
        expected);
    shell(IN_PROJECT "(" SNAPSHOT ") > ../before; scripts/release; (" SNAPSHOT
                     ") | cmp - ../before");

    /* The hook stops a manifest that is out of step. */
    command.length = 0;
    buffer_format(
        &command,
        IN_PROJECT
        "sed -i 's/[0-9]*+1/77/' %s; if git commit -qam wrong; then exit 1; fi; git checkout -q .",
        manifest);
    shell(buffer_string(&command));

    /* If one tag cannot be made, neither is, and the release can be run again. */
    shell(IN_PROJECT "lock=.git/refs/tags/$(scripts/sql \"SELECT semver_tag "
                     "FROM version_preview('0.1.2.1+2')\").lock; touch $lock;"
                     "if scripts/release build; then exit 1; fi; "
                     "git log -1 --format=%s | grep -F 'v0.1.2.1+2'; "
                     "test -z \"$(git tag --points-at HEAD)\";rm $lock; scripts/release");
    assert_shell_prints(IN_PROJECT AUDIT "git tag --points-at HEAD | wc -l", "2\n");
    buffer_free(&command);
}

TEST(a_flutter_project_makes_three_releases) {
    walk_through_three_releases(
        "echo 'semver_mode: task_touch' > rw-config.yaml; "
        "printf 'name: app\\nversion: 0.0.0\\n' > pubspec.yaml;"
        "echo 'class Version { static const int rc = 0, epic = 1, story = 1, task = 1, "
        "build = 1; }' > lib/version.dart",
        "pubspec.yaml",
        "Release v0.1.2.1+1 (SemVer: 0.0.3+1)\nv0.0.3+1\nv0.1.2.1+1\n6\n# v0.0.3+1\n\n"
        "Internal version: 0.1.2.1+1\nVersion: v0.0.3+1\nSEMVER=0.0.3+1\n");
}

TEST(an_npm_project_makes_three_releases) {
    walk_through_three_releases(
        "printf 'semver_mode: global_patch\\nsemver_metadata: full\\nversion_file: "
        "version.py\\n' > rw-config.yaml;echo '{\"version\": \"0.0.0\"}' > package.json; "
        "echo '{\"version\": \"0.0.0\", \"packages\": {\"\": {\"version\": "
        "\"0.0.0\"}}}' > package-lock.json;"
        "printf 'VERSION_%s\\n' 'RC = 0' 'EPIC = 1' 'STORY = 1' 'TASK = 1' 'BUILD = 1' > "
        "version.py",
        "package-lock.json",
        "Release v0.1.2.1+1 (SemVer: 0.1.3+1)\nv0.1.2.1+1\nv0.1.3+1+rc.0.e1.s2.t1.b1\n6\n"
        "# v0.1.3+1\n\nInternal version: 0.1.2.1+1\nVersion: v0.1.3+1\nSEMVER=0.1.3+1\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_flutter_project_makes_three_releases),
        SHELL_TEST(an_npm_project_makes_three_releases),
    };
    return cmocka_run_group_tests_name("releasing", tests, NULL, NULL);
}
