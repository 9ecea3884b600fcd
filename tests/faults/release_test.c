/* The tables beneath a release, with each allocation failing in turn. */
#include "tests/faults/survival.h"

static const SampleFile files[] = {
    {CONFIG, "{semver_mode: independent, semver_floor: 1.2.0}\n"},
    {"package.json", "{\"version\": \"1.3.0\"}\n"},
    {"CHANGELOG.md", "## Unreleased\n- Faster.\n## 1.2.0\n"},
};

static void survive(const char *sql, int expected_status) {
    survive_among(files, COUNT_OF(files), sql, expected_status);
}

TEST(the_facts_of_git_survive) {
    shell(
        "git init -q; echo '{\"version\": \"1.2.0\"}' > package.json; echo a > a; git add .;"
        "git commit -q -m start; git mv a b; echo '{}' > .git/RELEASE_PLAN; touch .git/MERGE_HEAD");
    survive("SELECT * FROM version_head", SQLITE_OK);
    survive("SELECT * FROM version_worktree", SQLITE_OK);
    survive("SELECT * FROM version_edits('package.json')", SQLITE_OK);
}

TEST(the_writes_survive) {
    survive("SELECT *, short_tag FROM version_preview('0.1.1.1+1'), version_notes('1.3.0')",
            SQLITE_OK);
    survive("INSERT INTO version_notes(version) VALUES ('1.3.0')", SQLITE_OK);
    survive("INSERT INTO version_writes(path, key, value) VALUES ('" CONFIG
            "', 'audit_since', '1.2.0')",
            SQLITE_OK);
    survive(
        "BEGIN; INSERT INTO version_writes(path, internal) VALUES ('a/version.py', '0.1.1.1+1'), ('" REGISTRY
        "', '0.1.1.1+1'); SELECT * FROM version_writes",
        SQLITE_OK);
}

/* Outside a repository, so that no run of git slows the sweep. */
TEST(the_audit_and_init_survive) {
    survive("SELECT * FROM version_faults", SQLITE_OK);
    survive("BEGIN; INSERT INTO version_init(in_mode) VALUES (NULL); SELECT * FROM version_writes",
            SQLITE_OK);
}

TEST(a_release_survives) {
    shell("git init -q; echo '{\"version\": \"1.2.0\"}' > package.json; git add .;"
          "git commit -q -m start; git tag v1.2.0");
    survive("INSERT INTO version_plan(of_target) VALUES ('minor')", SQLITE_OK);
}

int main(void) {
    faults_install();
    const struct CMUnitTest tests[] = {
        SQL_TEST(the_facts_of_git_survive),
        SQL_TEST(the_writes_survive),
        SQL_TEST(the_audit_and_init_survive),
        SQL_TEST(a_release_survives),
    };
    return cmocka_run_group_tests_name("release faults", tests, NULL, NULL);
}
