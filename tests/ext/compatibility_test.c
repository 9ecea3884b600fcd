/* The two promises: SQL written against a release, and what was stored with it, keep working. */
#include "tests/support/sql.h"

static void expect_as_stored(sqlite3 *db, const char *then, const char *now) {
    Buffer stored = {0};
    assert_int_equal(sql_query(db, then, &stored), SQLITE_OK);
    assert_true(stored.length > 0);
    EXPECT_ON(db, now, stored.bytes);
    buffer_free(&stored);
}

TEST(what_version_0_1_0_stored_opens_whole) {
    shell("cp \"$ROOT\"/tests/fixtures/0.1.0/* .");
    RUN("ATTACH 'versions.db' AS old");
    EXPECT("PRAGMA old.integrity_check", "ok");
    EXPECT("SELECT count(*), sum(key = version_key(v, collation)) FROM keys "
           "JOIN versions ON versions.rowid = id",
           "1218|1218");
    expect_as_stored(DB, "SELECT * FROM old.releases", "SELECT * FROM version_releases");
    expect_as_stored(DB, "SELECT * FROM old.stories", "SELECT * FROM version_registry");
    EXPECT(RECORD("('0.9.9.9+9')") "SELECT seq, semver FROM version_releases WHERE epic = 9",
           "5|0.3.2+9");
}

TEST(what_version_0_2_0_stored_opens_whole) {
    shell("cp \"$ROOT\"/tests/fixtures/0.2.0/* .");
    RUN("ATTACH 'versions.db' AS old");
    EXPECT("PRAGMA old.integrity_check", "ok");
    expect_as_stored(DB, "SELECT * FROM old.releases", "SELECT * FROM version_releases");
    expect_as_stored(DB, "SELECT * FROM old.intervals",
                     "SELECT DISTINCT m.scheme, a, min_key, max_key "
                     "FROM matches AS m, version_range(a, false, m.scheme)");
    EXPECT("SELECT count(problem) FROM version_config", "0");
    EXPECT(RECORD("('1.9.9.9+9')") "SELECT seq, semver FROM version_releases WHERE epic = 9",
           "4|1.5.5+9");
}

TEST(the_advisory_recipe_of_0_2_0_gives_what_it_gave) {
    sql_read(DB, "tests/fixtures/0.2.0/advisory_recipe.sql");
    RUN("INSERT INTO inventory VALUES ('PyPI', 'a', '2.0rc1'), ('PyPI', 'a', '2.0'), ('Hackage', 'a', '1.5');"
        "INSERT INTO osv SELECT json_object('id', column1, 'affected', json_array(json_object("
        "'package', json_object('ecosystem', column1, 'name', 'a'), 'ranges', json("
        "'[{\"type\": \"ECOSYSTEM\", \"events\": [{\"introduced\": \"0\"}, {\"fixed\": \"2.0\"}]}]')))) "
        "FROM (VALUES ('PyPI'), ('Hackage'))");
    EXPECT("SELECT affected FROM advisories", "vers:pep440/<2.0\nNULL");
    EXPECT("SELECT * FROM affected_rows", "PyPI|a|2.0rc1");
}

/* A name may be added to the list, and never removed or changed. */
TEST(the_sql_names_are_pinned) {
    sql_read(DB, "sql/reports.sql");
    sql_read(DB, "sql/audit.sql");
    sql_read(DB, "sql/advisories.sql");
    RUN("CREATE TABLE inventory(ecosystem, package, version); CREATE TABLE osv(advisory)");
    Buffer names = {0};
    assert_int_equal(
        sql_query(DB,
                  "SELECT 'collation ' || name FROM pragma_collation_list "
                  "WHERE name NOT IN ('BINARY', 'NOCASE', 'RTRIM') ORDER BY 1;"
                  "SELECT 'function ' || name || ' ' || min(narg) || '-' || max(narg) "
                  "FROM pragma_function_list WHERE name GLOB 'version*' GROUP BY name;"
                  "SELECT t.name || '(' || (SELECT group_concat(name || iif(hidden, '?', ''), ' ') "
                  "FROM pragma_table_xinfo(t.name)) || ')' FROM (SELECT name "
                  "FROM pragma_module_list WHERE name GLOB 'version*' OR name GLOB 'release*' "
                  "UNION SELECT name FROM sqlite_temp_schema) AS t; SELECT ''",
                  &names),
        SQLITE_OK);
    write_bytes("names.txt", buffer_text(&names));
    shell("sort \"$ROOT\"/tests/fixtures/sql-names/*.txt > pinned; sort names.txt | diff pinned -");
    buffer_free(&names);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(what_version_0_1_0_stored_opens_whole),
        SQL_TEST(what_version_0_2_0_stored_opens_whole),
        SQL_TEST(the_advisory_recipe_of_0_2_0_gives_what_it_gave),
        SQL_TEST(the_sql_names_are_pinned),
    };
    return cmocka_run_group_tests_name("compatibility", tests, NULL, NULL);
}
