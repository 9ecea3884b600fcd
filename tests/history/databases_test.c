/* The reports on stored rows of many ecosystems: every row is counted or listed. */
#include "core/version/scheme.h"
#include "tests/support/random.h"
#include "tests/support/sql.h"

static void create_inputs(void **state) {
    sql_read(DB, "sql/reports.sql");
    RUN("CREATE TABLE release_history(component, version, released_at, scheme AS (0), strict AS (0));"
        "CREATE TABLE release_schemes(component, scheme);"
        "CREATE TABLE release_pins(consumer, component, version, scheme AS (0))");
}

#define MIDNIGHT "2024-03-05 00:00:00"
#define AT_EIGHT "2024-03-05 08:00:00"
#define AS_UNIX "2023-11-14 22:13:20"

TEST(dates_are_read_or_refused_with_a_reason) {
    static const Case cases[] = {
        {" 2024-03-05\n", MIDNIGHT},
        {"2024-03-05 08:00", AT_EIGHT},
        {"2024-03-05T10:00:00+0200", AT_EIGHT},
        {"2024-03-05t08:00:00.999z", AT_EIGHT},
        {"2024-03-04 22:30:00-09:30", AT_EIGHT},
        {"2024-03-05 10:00:00+02", AT_EIGHT},
        {"2024-03-05 09:00:00 +0100 CET", AT_EIGHT},
        {"2024-03-04 24:00:00", MIDNIGHT},
        {"20240305", MIDNIGHT},
        {"20240305080000", AT_EIGHT},
        {"20240305T080000Z", AT_EIGHT},
        {"2024/3/5", MIDNIGHT},
        {"Mar 5, 2024", MIDNIGHT},
        {"March 5th, 2024 at 12:00 AM", MIDNIGHT},
        {"5 March 2024 3:04 PM", "2024-03-05 15:04:00"},
        {"Tue, 05 Mar 2024 08:00:00 GMT", AT_EIGHT},
        {"Tue Mar 5 10:00:00 2024 +0200", AT_EIGHT},
        {"Tue Mar  5 08:00:00 UTC 2024", AT_EIGHT},
        {"25.03.2024", "2024-03-25 00:00:00"},
        {"1700000000", AS_UNIX},
        {"1700000000.75", AS_UNIX},
        {"1700000000999", AS_UNIX},
        {"1700000000999999999", AS_UNIX},
        {"999999999", "2001-09-09 01:46:39"},
        {"2460374.83333333", AT_EIGHT},
        {"03/04/2024", "can be read in more than one way"},
        {"5 Mar 24", "can be read in more than one way"},
        {"2024", "is only a year"},
        {"2023-02-29", "is a day that does not exist"},
        {"Feb 30, 2024", "is a day that does not exist"},
        {"2024-03-05 08:00 CST", "has an unknown time zone"},
        {"0001-01-01T00:00:00Z", "is not in the years 1970 to 9999"},
        {"9999-12-31 23:00-02:00", "is not in the years 1970 to 9999"},
        {"2024-03-05 25:00", "is no date"},
        {"2024-03-05 08:00+2", "is no date"},
        {"2024-03-05 13:00 PM", "is no date"},
        {"2024-03", "is no date"},
        {"0", "is no date"},
        {"-1700000000", "is no date"},
        {"99999999999999999999", "is no date"},
        {"now", "is no date"},
        {"", "is no date"},
    };
    EXPECT_CASES(
        "SELECT ifnull(release_date(d), '') || ifnull(substr(release_date_error(d), length(d) + 4), '') "
        "FROM (SELECT ? AS d)",
        cases);
}

TEST(a_date_survives_each_form_that_sqlite_stores) {
    EXPECT(
        "WITH RECURSIVE n(t) AS (SELECT 100000000 UNION ALL SELECT t + 4999999 FROM n LIMIT 1900),"
        "d AS (SELECT t, datetime(t, 'unixepoch') AS d FROM n) "
        "SELECT sum(release_date(t) = d AND release_date(t * 1000.0) = d AND release_date(d) = d "
        "AND release_date(julianday(d)) = d) FROM d",
        "1900");
}

TEST(a_row_is_judged_in_its_scheme) {
    static const Case cases[] = {
        {"version| =v1.2 ", "1.2|1|0|1.2|1.2"},
        {"version|axum-v0.8.1", "NULL|NULL|NULL|NULL|NULL"},
        {"version|17.0.4.1+1", "17.0.4.1+1|1|1|17.0|17.0.4.1+1"},
        {"loose|17.0.4.1+1", "17.0.4.1+1|1|0|17.0|17.0.4.1+1"},
        {"loose|varnish-6.0 beta 2", "varnish-6.0 beta 2|0|0|6.0|varnish-6.0"},
        {"npm|1.2", "NULL|NULL|NULL|NULL|NULL"},
        {"go|v0.2.0-rc.1", "0.2.0-rc.1|0|0|0.2|0.2.0"},
        {"debian|0.9-1", "0.9-1|1|0|0.9|0.9"},
        {"debian|2:9.1~rc1-3", "2:9.1~rc1-3|0|0|2:9.1|2:9.1"},
        {"rpm|1.2-3.el9", "1.2-3.el9|1|0|1.2|1.2"},
        {"apk|1.2_p1-r3", "1.2_p1-r3|1|0|1.2|1.2_p1"},
        {"pep440|v1!2.0.post1", "1!2.0.post1|1|0|1!2.0|1!2.0.post1"},
        {"maven|v1.0", "v1.0|1|0|NULL|v1.0"},
        {"maven|1.0-jre", "1.0-jre|1|0|1.0|1.0-jre"},
        {"maven|N/A", "NULL|NULL|NULL|NULL|NULL"},
        {"maven|[1.0,2.0)", "NULL|NULL|NULL|NULL|NULL"},
        {"maven| ", "NULL|NULL|NULL|NULL|NULL"},
        {"rapid|1.0.1.2", "1.0.1.2|0|0|1.0|NULL"},
    };
    EXPECT_CASES(
        "SELECT v, release_stable(v, s), release_internal(v, s, 1), release_line(v, s), release_target(v, s) "
        "FROM (SELECT s, release_version(substr(c, length(s) + 2), s, 1) AS v "
        "FROM (SELECT c, substr(c, 1, instr(c, '|') - 1) AS s FROM (SELECT ? AS c)))",
        cases);
    EXPECT("SELECT release_step('1.0rc1', '1.0', 'pypi'), release_step('1.0-1', '1.0-2', 'deb'), "
           "release_step('2020.1', '1!1.0', 'pypi'), release_step('1.0', '2.0', 'dynaver')",
           "prerelease|revision|epoch|major");
}

TEST(the_scheme_may_be_a_components_or_that_of_all) {
    static const Case cases[] = {
        {"[\"debian\", \"2:9.0.1378-2\", \"2:8.2.2434-3\"]", "2:9.0.1378-2|2|2:8.2,2:9.0|major"},
        {"[\"pep440\", \"2020.1\", \"1!1.0\"]", "1!1.0|2|2020.1,1!1.0|epoch"},
        {"[\"loose\", \"17.0.4+8\", \"17.0.4.1+1\"]", "17.0.4.1+1|2|17.0|update"},
        {"[\"loose\", \"17.0.4+10\", \"17.0.4+8\"]", "17.0.4+10|2|17.0|build"},
        {"[\"loose\", \"v0.4.0\", \"axum-v0.8.1\"]", "axum-v0.8.1|2|0.4,0.8|minor"},
        {"[\"perl\", \"1.0201\", \"1.02_01\"]", "1.0201|2|NULL|NULL"},
        {"[\"perl\", \"v1.10\", \"v1.9\"]", "v1.10|2|1.9,1.10|minor"},
        {"[\"pypi\", \"1.0\", \"1.0a1\", \"1.0.0.alpha1\"]", "1.0|2|1.0|prerelease"},
    };
    static const char headline[] =
        "DELETE FROM given; INSERT INTO given SELECT key, value FROM json_each(?);"
        "SELECT latest_stable, releases, (SELECT group_concat(line) FROM release_lines),"
        "(SELECT group_concat(step) FROM release_timeline) FROM release_latest";
    sql_read(DB, "sql/reports.sql");
    RUN("CREATE TABLE given(place, text); CREATE VIEW release_history AS "
        "SELECT NULL AS component, text AS version, NULL AS released_at FROM given WHERE place > 0;"
        "CREATE VIEW release_settings AS SELECT text AS scheme FROM given WHERE place = 0");
    EXPECT_CASES(headline, cases);
    RUN("DROP VIEW release_settings; CREATE VIEW release_schemes AS "
        "SELECT NULL AS component, text AS scheme FROM given WHERE place = 0");
    EXPECT_CASES(headline, cases);
}

TEST(each_rejected_row_has_its_reason) {
    create_inputs(state);
    RUN("INSERT INTO release_history VALUES ('a', 'v0.4.0', 2024), ('a', 'axum-v0.8.1', 2024), "
        "('a', '0.1.2.3+1', NULL), ('a', NULL, NULL), ('b', '1.0', NULL), ('c', '1.0', NULL), ('d', '1.0.0', NULL);"
        "INSERT INTO release_schemes VALUES ('b', 'calver'), ('c', 'npm'), ('c', 'pypi'), ('d', 'npm'), ('d', ' Go '), ('d', ''), ('e', 'npm');"
        "INSERT INTO release_pins VALUES (1, 'a', '0.4'), (1, 'a', '0.3'), (1, 'a', '^1'), (1, 'e', '1.0.0')");
    EXPECT(
        "SELECT substr(source, 9), component, version, substr(reason, 1, 36) FROM release_rejected ORDER BY 1, 2, 3, 4",
        "history|a|NULL|no version: it is empty\n"
        "history|a|0.1.2.3+1|internal version: if it is public, n\n"
        "history|a|axum-v0.8.1|no version: unexpected 'a' in major \n"
        "history|a|v0.4.0|no date: '2024' is only a year\n"
        "history|b|1.0|unknown scheme: see the component's \n"
        "history|c|1.0|unknown scheme: see the component's \n"
        "history|d|1.0.0|no date: it is NULL\n"
        "pins|a|0.3|no date: the component has no such r\n"
        "pins|a|0.4|no date: that release has none\n"
        "pins|a|^1|no version: unexpected '^' in major \n"
        "pins|e|1.0.0|unknown component: it has no release\n"
        "schemes|b|NULL|unknown scheme: 'calver'\n"
        "schemes|c|NULL|conflicting scheme: 'npm' is one of \n"
        "schemes|c|NULL|conflicting scheme: 'pypi' is one of\n"
        "schemes|d|NULL|no scheme: it is empty\n"
        "schemes|e|NULL|unknown component: it has no release");
    /* It stops the other reports, so this one must show where it is. */
    EXPECT("INSERT INTO release_history VALUES ('f', 1.10, NULL);"
           "SELECT component FROM release_rejected WHERE reason GLOB 'no version: a REAL*'",
           "f");
}

TEST(pace_and_lag) {
    create_inputs(state);
    RUN("INSERT INTO release_history VALUES ('a', '1.0.0', '2020-01-01'), ('a', '1.1.0', '2020-01-11'), "
        "('a', '2.0.0-rc1', '2020-01-12'), ('a', '2.0.0', '2021-01-11'), ('a', '1.1.1', '2021-01-31'), "
        "('a', '3.0.0-rc1', '2022-01-01'), ('b', '1.0-rc1', '2020-01-01'), "
        "('c', '1.0', date('now', '-400 days')), ('c', '1.0.0.1', date('now', '-300 days')), ('c', '1.1', NULL);"
        "INSERT INTO release_pins VALUES (1, 'a', 'v1.1'), (2, 'a', '1.1.1'), (3, 'a', '2.0.0'), "
        "(4, 'a', '3.0.0-rc1'), (5, 'a', '1.0.5'), (6, 'b', '1.0-rc1')");
    EXPECT(
        "SELECT component, releases, majors, minors, patches, median_gap_days, last_year FROM release_pace",
        "a|4|1|1|1|20.0|0\nb|0|0|0|0|NULL|0\nc|3|0|1|0|100.0|1");
    EXPECT("SELECT date(first_at), date(last_at) FROM release_pace WHERE component = 'a'",
           "2020-01-01|2021-01-31");
    EXPECT(
        "SELECT * FROM release_lag",
        "1|a|1.1|2.0.0|major|2|1.0\n2|a|1.1.1|2.0.0|major|1|0.0\n3|a|2.0.0|2.0.0|NULL|0|0.0\n"
        "4|a|3.0.0-rc1|2.0.0|NULL|0|0.0\n5|a|1.0.5|2.0.0|major|3|NULL\n6|b|1.0-rc1|NULL|NULL|0|NULL");
}

static void insert_random_row(void **state, Random *random, const char *scheme, size_t component) {
    Buffer version = {0};
    Buffer date = {0};
    if (scheme_find(text_of(scheme)) && scheme_find(text_of(scheme))->ecosystem &&
        random_below(random, 5))
        random_ecosystem_version(random, &version, scheme);
    else if (random_below(random, 3))
        random_version(random, &version);
    else
        random_choice(random, &version,
                      "1.0.0,v1.0.0,1.0.0+1,2.1.0-rc.1,0.1.2.3+4,nightly,,pkg-v1.2");
    random_choice(random, &date,
                  "2024-03-05,2021-07-09T10:00:00+0200,1700000000,5 Mar 2019,2024,03/04/2024,soon");
    char *sql = sqlite3_mprintf(
        "INSERT INTO %s SELECT '%s %d', trim(%Q, char(9, 10, 11, 12, 13, 32)), %Q",
        random_below(random, 5) ? "release_history" : "release_pins(component, version, consumer)",
        scheme, (int)component, buffer_string(&version), buffer_string(&date));
    RUN(sql);
    sqlite3_free(sql);
    buffer_free(&version);
    buffer_free(&date);
}

#define IS_LISTED(source, pattern)                                                                 \
    "EXISTS (SELECT 1 FROM rejected AS r WHERE source = '" source                                  \
    "' AND r.component = i.component "                                                             \
    "AND r.version = i.version AND reason " pattern ")"

/* By version_compare, so that this does not lean on the keys that the reports use. */
#define SAME_VERSION                                                                               \
    "c.component = i.component AND version_compare(c.version, i.version, scheme) = 0 "             \
    "AND version_build(c.version, scheme) IS NULL = (version_build(i.version, scheme) IS NULL)"

TEST(every_row_is_counted_or_listed_and_never_both) {
    Random random = {23};
    create_inputs(state);
    for (size_t i = 0; i == 0 || scheme_at(i - 1); i++) {
        const char *scheme = i == 0 ? "calver" : scheme_at(i - 1)->name;
        for (size_t row = 0; row < 150; row++)
            insert_random_row(state, &random, scheme, row % 3);
    }
    RUN("INSERT INTO release_schemes SELECT DISTINCT component, rtrim(rtrim(component, '012')) FROM release_history "
        "WHERE component <> 'version 0';"
        "CREATE TABLE rejected AS SELECT * FROM release_rejected; CREATE INDEX r ON rejected(component);"
        "CREATE TABLE counted AS SELECT * FROM release_versions; CREATE INDEX c ON counted(component);"
        "CREATE TABLE lag AS SELECT * FROM release_lag;"
        "CREATE TABLE kept AS SELECT component, version, released_at FROM release_history AS i WHERE NOT " IS_LISTED(
            "release_history", "NOT GLOB 'no date*'") ";"
                                                      "CREATE INDEX k ON kept(component)");
    EXPECT(
        "SELECT count(*) > 1000, (SELECT count(*) FROM release_history) - count(*) > 300 FROM kept",
        "1|1");
    /* The rows that are not listed are all counted, and alone give the same reports. */
    EXPECT(
        "SELECT * FROM kept AS i WHERE NOT EXISTS (SELECT 1 FROM counted AS c WHERE " SAME_VERSION
        ")",
        "");
    EXPECT("SELECT sum(releases) = (SELECT count(*) FROM counted) FROM release_latest", "1");
    EXPECT(
        "SELECT count(*) = (SELECT count(*) FROM rejected WHERE source = 'release_history' AND reason GLOB 'no date*') "
        "FROM kept WHERE released_at IN ('2024', '03/04/2024', 'soon')",
        "1");
    EXPECT("SELECT count(*) - (SELECT count(*) FROM lag) - (SELECT count(*) FROM rejected "
           "WHERE source = 'release_pins' AND reason NOT GLOB 'no date*') FROM release_pins",
           "0");
    EXPECT(
        "SELECT * FROM release_latest JOIN kept USING (component) JOIN release_schemes USING (component) "
        "WHERE version_compare(version, latest, release_scheme(scheme)) > 0",
        "");
    EXPECT(
        "SELECT * FROM release_latest AS l WHERE (latest, latest_at) IS NOT (SELECT version, released_at "
        "FROM counted WHERE component = l.component ORDER BY sort_key DESC)",
        "");
    EXPECT("DELETE FROM release_history; INSERT INTO release_history SELECT * FROM kept;"
           "SELECT * FROM release_versions EXCEPT SELECT * FROM counted;"
           "SELECT * FROM counted EXCEPT SELECT * FROM release_versions",
           "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(dates_are_read_or_refused_with_a_reason),
        SQL_TEST(a_date_survives_each_form_that_sqlite_stores),
        SQL_TEST(a_row_is_judged_in_its_scheme),
        SQL_TEST(the_scheme_may_be_a_components_or_that_of_all),
        SQL_TEST(each_rejected_row_has_its_reason),
        SQL_TEST(pace_and_lag),
        SQL_TEST(every_row_is_counted_or_listed_and_never_both),
    };
    return cmocka_run_group_tests_name("databases", tests, NULL, NULL);
}
