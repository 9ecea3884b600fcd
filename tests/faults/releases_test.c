/* The tables of releases and commits, with each allocation failing in turn. */
#include "tests/faults/survival.h"

#include "core/history/git/repository.h"

static const SampleFile files[] = {
    {CONFIG, "tag_ignore: [x*]\ntag_components: {old: cli}\n"},
    {"package.json", "{\"name\": \"widget\"}"},
};

static void survive(const char *sql) {
    survive_among(files, COUNT_OF(files), sql, SQLITE_OK);
}

TEST(releases_and_commits_survive) {
    shell("git init -q; git remote add origin https://example.invalid/a/b; mkdir below;"
          "for tag in 1.0 widget-2024.1-1 old-0.1 x1 v2.0-$(printf %0100d 0)a; "
          "do git commit -q --allow-empty -m m; git tag $tag; done");
    survive("SELECT *, reachable FROM release_tags('below')");
    survive("SELECT *, project FROM release_components, release_settings");
    survive("SELECT * FROM version_commits");
    survive("SELECT * FROM release_changes('1.0', 'x1')");
}

TEST(asking_for_evidence_survives) {
    shell(
        "git init -q; echo '{\"name\": \"w\", \"version\": \"1.0.0\"}' > package.json; git add .;"
        "for tag in v0.1 v0.2 v0.3 g-1.0 g-1.1 g-1.2 g-1.3; do git commit -q --allow-empty -m m; git tag $tag; done;"
        "git commit -q --allow-empty -m m; git tag -m m inner;"
        " git tag -m m g-9.0 inner; echo '## 9.0' > CHANGELOG.md");
    survive("SELECT *, warning FROM release_tags");
}

TEST(stored_rows_survive) {
    survive(
        "SELECT * FROM release_tag_list('[\"v1.0\", [\"w\\u002d2.0\", 1700000000], {\"name\": \"cli@1.0\"}]', 'w')");
    survive(
        "SELECT release_date(2460374.5), release_date_error(v), release_key(v, 'loose'), release_target(v, 'maven') "
        "FROM (SELECT format('1.0.%.200c+1', '7') AS v) LEFT JOIN release_pins");
}

/* Memory that runs out must not pass for a repository that has, or has not, changed. */
TEST(what_collect_asks_of_a_repository_survives) {
    shell(
        "git init -q; git commit -q --allow-empty -m m; git tag a/v1.0; git worktree add -q linked");
    uint64_t expected = 0;
    Error error = {0};
    assert_true(repository_fingerprint(&expected, "linked", &error));
    bool has_struck = true;
    for (long skipped = 0; has_struck; skipped++) {
        uint64_t hash = 0;
        Buffer head = {0};
        bool is_one = false;
        bool is_shallow = true;
        fault_arm(FAULT_MEMORY, skipped);
        bool succeeded = repository_is_at("linked", &is_one, &error) &&
                         repository_fingerprint(&hash, "linked", &error) &&
                         repository_read_head(&head, &is_shallow, "linked", NULL, &error);
        has_struck = fault_disarm();
        assert_true(succeeded ? is_one && hash == expected && head.length == 40 && !is_shallow
                              : has_struck && error_kind(&error) == ERROR_MEMORY);
        error_clear(&error);
        buffer_free(&head);
    }
}

TEST(looking_back_survives) {
    survive(
        "SELECT release_lookback(column1) OVER (ROWS UNBOUNDED PRECEDING) FROM (VALUES (1), (3), (2))");
}

int main(void) {
    faults_install();
    const struct CMUnitTest tests[] = {
        SQL_TEST(releases_and_commits_survive),
        SQL_TEST(asking_for_evidence_survives),
        SQL_TEST(stored_rows_survive),
        SQL_TEST(what_collect_asks_of_a_repository_survives),
        SQL_TEST(looking_back_survives),
    };
    return cmocka_run_group_tests_name("release faults", tests, NULL, NULL);
}
