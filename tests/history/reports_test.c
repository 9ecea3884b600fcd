#include "core/version/scheme.h"
#include "tests/support/sql.h"

static void load_history(void **state) {
    RUN("CREATE TABLE release_history(component, version, released_at);"
        "INSERT INTO release_history "
        "VALUES (NULL, '1.9.0', '2024-01-01'), (NULL, 'v1.9', '2024-06-01'),"
        "(NULL, '1.10.0rc1', '2024-01-11'), "
        "(NULL, '1.10.0-rc2', '2024-01-13T00:00:00Z'), (NULL, '1.10.0', '2024-01-21'),"
        "(NULL, '1.9.1', '2024-03-01'), (NULL, '2.0.0-beta', '2024-03-05'), "
        "(NULL, 'nightly', '2024-03-06'), ('cli', '0.1.0-a', NULL)");
    sql_read(DB, "sql/reports.sql");
    sql_read(DB, "sql/reports.sql");
}

TEST(latest_and_lines) {
    load_history(state);
    EXPECT("SELECT component, latest, latest_stable, latest_age_days - stable_age_days, "
           "releases FROM release_latest",
           "NULL|2.0.0-beta|1.10.0|-44|6\ncli|0.1.0-a|NULL|NULL|1");
    EXPECT("SELECT line, first, last, releases, maintained_days FROM release_lines",
           "1.9|1.9.0|1.9.1|2|60\n1.10|1.10.0rc1|1.10.0|3|10\n"
           "2.0|2.0.0-beta|2.0.0-beta|1|0\n0.1|0.1.0-a|0.1.0-a|1|NULL");
}

TEST(the_timeline_follows_what_was_out_at_the_time) {
    load_history(state);
    EXPECT("SELECT version, predecessor, step, days, backport FROM release_timeline",
           "0.1.0-a|NULL|NULL|NULL|0\n1.9.0|NULL|NULL|NULL|0\n1.10.0rc1|1.9.0|minor|10.0|0\n"
           "1.10.0-rc2|1.10.0rc1|prerelease|2.0|0\n1.10.0|1.10.0-rc2|prerelease|8.0|0\n"
           "1.9.1|1.9.0|patch|60.0|1\n2.0.0-beta|1.10.0|major|44.0|0");
}

/* Dates in any order, with ties and gaps. An unknown date rules no predecessor out. */
TEST(the_predecessor_is_what_a_search_of_all_lower_versions_finds) {
    RUN("CREATE TABLE release_history AS WITH RECURSIVE n(i, r) AS "
        "(SELECT 0, 7 UNION ALL SELECT i + 1, r * 48271 % 2147483647 FROM n LIMIT 400) "
        "SELECT 'p' || (i % 3) AS component, '1.' || i AS version, "
        "iif(r % 13, date('2020-01-01', (r % 40) || ' days'), NULL) AS released_at FROM n");
    sql_read(DB, "sql/reports.sql");
    EXPECT(
        "SELECT count(*), sum(predecessor IS (SELECT max(version COLLATE version) FROM release_history AS p "
        "WHERE p.component = r.component AND p.version < r.version COLLATE version "
        "AND (p.released_at > r.released_at) IS NOT TRUE)) FROM release_timeline AS r",
        "400|400");
}

TEST(looking_back_refuses_what_it_cannot_answer) {
    EXPECT_ERROR("SELECT release_lookback('2024-01-01') OVER (ROWS UNBOUNDED PRECEDING)",
                 "a time must be a number");
    EXPECT_ERROR(
        "SELECT release_lookback(column1) OVER (ROWS 1 PRECEDING) FROM (VALUES (1), (2), (3))",
        "the frame must be ROWS UNBOUNDED PRECEDING");
}

TEST(the_projects_scheme_gives_order_and_stages) {
    RUN("CREATE TABLE release_history(component, version, released_at);"
        "INSERT INTO release_history(version) VALUES ('1.0.1-rc9'), ('1.0.1-rc10'), ('1.0.1'), ('1.0.1.2')");
    sql_read(DB, "sql/reports.sql");
    static const char headline[] =
        "SELECT latest, latest_stable, l.first, group_concat(p.version || ' ' || p.prereleases), "
        "max(p.first) FROM release_latest, release_lines AS l, release_prereleases AS p";
    EXPECT(headline, "1.0.1.2|1.0.1.2|1.0.1-rc9|1.0.1 2,1.0.1.2 0|1.0.1-rc9");
    write_file(CONFIG, "release_scheme: rapid\n");
    EXPECT(headline, "1.0.1.2|1.0.1|1.0.1-rc10|1.0.1 2|1.0.1-rc10");
    write_file(CONFIG, "release_scheme: rapido\n");
    EXPECT_ERROR(headline, "rw-config.yaml:1: unknown scheme 'rapido'");
    RUN("CREATE TEMP VIEW release_settings AS SELECT 'semver' AS scheme");
    EXPECT(headline, "1.0.1.2|1.0.1.2|1.0.1-rc10|1.0.1 2,1.0.1.2 0|1.0.1-rc10");
}

TEST(every_scheme_can_be_the_projects) {
    RUN("CREATE TABLE release_history(component, version, released_at);"
        "INSERT INTO release_history(version) VALUES ('0.9.0'), ('0.10.0')");
    sql_read(DB, "sql/reports.sql");
    for (size_t i = 0; scheme_at(i); i++) {
        Buffer config = replaced("release_scheme: ?\n", "?", scheme_at(i)->name);
        write_bytes(CONFIG, buffer_text(&config));
        EXPECT("SELECT latest_stable FROM release_latest", "0.10.0");
        buffer_free(&config);
    }
}

TEST(cadence_and_prereleases) {
    load_history(state);
    EXPECT("SELECT * FROM release_cadence",
           "2024-01|4|####|8.0\n2024-02|0||NULL\n2024-03|2|##|22.0");
    EXPECT(
        "SELECT version, prereleases, first, days FROM release_prereleases WHERE component IS NULL",
        "1.9.0|0|NULL|NULL\n1.9.1|0|NULL|NULL\n1.10.0|2|1.10.0rc1|10.0\n2.0.0|1|2.0.0-beta|NULL");
}

TEST(a_real_in_the_history_is_an_error) {
    load_history(state);
    EXPECT_ERROR(
        "INSERT INTO release_history VALUES (NULL, 1.10, NULL); SELECT * FROM release_latest",
        "a REAL is not a version");
}

TEST(the_default_history_is_the_working_directorys_tags) {
    shell("git init -q; git commit -q --allow-empty -m first");
    sql_read(DB, "sql/reports.sql");
    EXPECT("SELECT * FROM release_latest; SELECT * FROM release_lines; "
           "SELECT * FROM release_timeline; SELECT * FROM release_cadence; "
           "SELECT * FROM release_prereleases; SELECT * FROM release_epics",
           "");
    shell("for tag in v0.6.7.1+1 v0.6.7.1+2 v0.6.7.2+1 v0.6.8.1+1 v0.10.1.1+1; do git tag $tag; "
          "done");
    EXPECT("SELECT rc, epic, stories, tasks, builds, date(last_at) FROM release_epics",
           "0|6|2|3|4|2024-01-31\n0|10|1|1|1|2024-01-31");
    EXPECT("SELECT group_concat(step) FROM release_timeline", "build,task,story,epic");
    shell("git tag v0.1.1+1");
    EXPECT("SELECT latest, releases FROM release_latest", "0.1.1+1|1");
}

#define HISTORY "0.6.7.1+1|0.1.1+1|NULL\n0.4.1.1+1|0.2.2+1|NULL\n0.6.7.2+1|0.1.1+1|collision"

static void expect_migration(void **state, const char *insert) {
    Buffer dry_run = replaced("BEGIN; ?; SELECT internal, problem FROM version_releases "
                              "WHERE problem IS NOT NULL; ROLLBACK",
                              "?", insert);
    EXPECT(dry_run.bytes, "0.6.7.2+1|collision");
    shell("test ! -e " REGISTRY);
    RUN(insert);
    EXPECT("SELECT internal, semver, problem FROM version_releases", HISTORY);
    buffer_free(&dry_run);
}

TEST(a_registry_is_rebuilt_from_tags) {
    shell("git init -q; git commit -q --allow-empty -m first; day=1; "
          "for tag in v0.6.7.1+1 v0.4.1.1+1 v1.0.0 v0.6.7.2+1; "
          "do GIT_COMMITTER_DATE=2024-02-0${day}T00:00:00Z git tag -m m $tag; "
          "day=$((day + 1)); done");
    expect_migration(state,
                     "INSERT INTO version_releases(internal) SELECT version FROM version_tags "
                     "WHERE component IS NULL AND version_valid(version, 'kanban') "
                     "ORDER BY tagged_at, tag");
}

TEST(a_registry_is_rebuilt_from_a_changelog) {
    write_file(
        "CHANGELOG.md",
        "## [0.6.7.2+1] - 09-03-26\n## [0.4.1.1+1] - 26-02-26\n## [1.0.0]\n## [0.6.7.1+1]\n");
    expect_migration(state,
                     "INSERT INTO version_releases(internal) SELECT version FROM version_changelog "
                     "WHERE version_valid(version, 'kanban') ORDER BY line DESC");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(latest_and_lines),
        SQL_TEST(the_timeline_follows_what_was_out_at_the_time),
        SQL_TEST(the_predecessor_is_what_a_search_of_all_lower_versions_finds),
        SQL_TEST(looking_back_refuses_what_it_cannot_answer),
        SQL_TEST(the_projects_scheme_gives_order_and_stages),
        SQL_TEST(every_scheme_can_be_the_projects),
        SQL_TEST(cadence_and_prereleases),
        SQL_TEST(a_real_in_the_history_is_an_error),
        SQL_TEST(the_default_history_is_the_working_directorys_tags),
        SQL_TEST(a_registry_is_rebuilt_from_tags),
        SQL_TEST(a_registry_is_rebuilt_from_a_changelog),
    };
    return cmocka_run_group_tests_name("reports", tests, NULL, NULL);
}
