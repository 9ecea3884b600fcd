/* version_advisory and the views of sql/advisories.sql. */
#include "tests/support/random.h"
#include "tests/support/sql.h"

#define ADVISORY_TEST(name) cmocka_unit_test_setup_teardown(name, setup, sql_teardown)

/* In these, a backquote stands for JSON's quotation mark. */
#define JSON(text) "replace(" text ", '`', '\"')"
#define OF(id, ecosystem, name, rest)                                                              \
    "{`id`: `" id "`, `affected`: [{`package`: {`ecosystem`: `" ecosystem "`, `name`: `" name      \
    "`}, " rest "}]}"
#define RANGE(events) "{`type`: `ECOSYSTEM`, `events`: [" events "]}"
#define RANGES(ranges) "`ranges`: [" ranges "]"
#define FROM(version) "{`introduced`: `" version "`}"
#define FIX(version) ", {`fixed`: `" version "`}"
#define LAST(version) ", {`last_affected`: `" version "`}"
#define LIMIT(version) ", {`limit`: `" version "`}"
#define AGAIN(version) ", " FROM(version)
#define ADD(advisory) RUN("INSERT INTO osv VALUES (" JSON("'" advisory "'") ")")
#define ADD_RANGE(ecosystem, name, events) ADD(OF("A", ecosystem, name, RANGES(RANGE(events))))
#define INSTALL(rows) RUN("INSERT INTO inventory VALUES " rows)

static int setup(void **state) {
    int status = sql_setup(state);
    sql_read(DB, "sql/advisories.sql");
    RUN("CREATE TABLE inventory(ecosystem, package, version); CREATE TABLE osv(advisory)");
    return status;
}

TEST(events_become_intervals) {
    static const Case cases[] = {
        {FROM("0"), ".."},
        {FROM("2") FIX("3") AGAIN("0") FIX("1"), "..1!, 2..3!"},
        {FROM("6.13.0") FIX("6.12.81") FIX("6.16.5"), "6.13.0..6.16.5!"},
        {FROM("1") AGAIN("2") FIX("3") FIX("4"), "1..3!"},
        {FROM("2") FIX("3") AGAIN("1") FIX("2.0"), "1..2.0!, 2..3!"},
        {FROM("1") FIX("1"), "NULL"},
        {FROM("1") FIX("1") AGAIN("1") FIX("2"), "1..2!"},
        {FROM("1") LAST("1") AGAIN("2") LAST("3"), "1..1, 2..3"},
        {FROM("1") LIMIT("3") LIMIT("2"), "1..3"},
        {FROM("1") FIX("4") AGAIN("5") LIMIT("3"), "1..3"},
        {FROM("1") FIX("3") LIMIT("3"), "1..3!"},
        {FROM("1") LIMIT("*") LIMIT("2"), "1.."},
        {FROM("1") FIX("soon"),
         "fixed 'soon' is not valid in pep440: unexpected 's' in major at character 1"},
        {FROM("1") ", {`fixed`: 2}", "'fixed' is not a string"},
        {FROM("1") ", {`Fixed`: `2`}", "unknown event 'Fixed'"},
        {FROM("1") ", `2`", "an event is not an object"},
        {"{`fixed`: `2`}", "a range has no event 'introduced'"},
    };
    EXPECT_CASES(
        "SELECT group_concat(ifnull(problem, printf('%s..%s%s', min, max, iif(fixed = max, '!', ''))), ', ') "
        "FROM version_advisory(" JSON(
            "'" OF("A", "PyPI", "p", RANGES(RANGE("' || ? || '"))) "'") ")",
        cases);
}

TEST(the_keys_hold_exactly_the_affected_versions) {
    ADD(OF("A", "PyPI", "p",
           RANGES(RANGE(FROM("0") FIX("1")) "," RANGE(FROM("2") LAST("3")) "," RANGE(
               FROM("4") LAST("5") LIMIT("5")))));
    EXPECT("SELECT group_concat(value, ' ') FROM json_each('[\"x\", \"0.dev0\", \"1rc9\", \"1.0\", "
           "\"2rc1\", \"2\", \"3.0\", \"3+a\", \"4.9\", \"5\"]'), osv, version_advisory(advisory) "
           "WHERE version_key(value, scheme) BETWEEN min_key AND max_key",
           "0.dev0 1rc9 2 3.0 4.9");
}

TEST(what_is_malformed_is_a_problem) {
    static const Case cases[] = {
        {"", "NULL|advisory:1: broken JSON: expected '{', in ''"},
        {"[]", "NULL|this is a list of advisories; make a row of each with json_each"},
        {"{`id`: `A`,\n`affected`: [", "A|advisory:2: broken JSON: expected a value"},
        {"{`vulns`: []}", "NULL|this is a list of advisories; make a row of each with json_each"},
        {"{`id`: `A`, `affected`: {}}", "A|'affected' is not an array"},
        {"{`id`: `A`, `affected`: [1]}", "A|an entry of 'affected' is not an object"},
        {OF("A", "npm", "", "`versions`: [`1`]"), "A|a package lacks its ecosystem or its name"},
        {OF("A", "npm", "p", "`versions`: [1.1]"), "A|a listed version is not a string"},
        {OF("A", "npm", "p", RANGES("{`type`: `git`}")), "A|a range has the unknown type 'git'"},
        {OF("A", "npm", "p", RANGES("{`type`: `SEMVER`}")), "A|a range has no array of events"},
        {OF("A", "Linux", "p", RANGES(RANGE(FROM("0")))),
         "A|no order is known for the ecosystem 'Linux'"},
        /* These are sound, and say nothing of any version. */
        {"{`id`: `A`, `affected`: null}", ""},
        {"{`id`: `A`, `affected`: [{`versions`: [`1`]}]}", ""},
        {OF("A", "npm", "p", RANGES("{`type`: `GIT`, `events`: [" FROM("abc") "]}")), ""},
        {"{`id`: `A`, `withdrawn`: `2024-01-01T00:00:00Z`, `affected`: [1]}", ""},
    };
    EXPECT_CASES("SELECT id, problem FROM version_advisory(" JSON("?") ")", cases);
}

TEST(json_is_read_as_any_writer_saves_it) {
    ADD("\xEF\xBB\xBF" OF("\\u00e9\\ud83d\\ude00", "Go", "a\\/b", "`versions`: [`1\\u002B2`]"));
    EXPECT("SELECT id, package, min FROM osv, version_advisory(advisory)",
           "\xC3\xA9\xF0\x9F\x98\x80|a/b|1+2");
    EXPECT("SELECT problem FROM version_advisory(x'FFFE7B007D00')", "no id in '{}'");
}

TEST(a_match_comes_once_with_the_fix_that_ends_it) {
    ADD(OF("A", "PyPI", "p",
           "`versions`: [`1.0`, `7.0`, `tip`]," RANGES(RANGE(FROM("0") FIX("10")) "," RANGE(
               FROM("0") FIX("oops")) "," RANGE(FROM("1") FIX("2")))));
    ADD(OF("B", "PyPI", "p", "`versions`: [`7`]"));
    INSTALL("('PyPI', 'p', '1'), ('PyPI', 'p', '1'), ('PyPI', 'p', '7.0.0'), ('PyPI', 'p', '10'), "
            "('PyPI', 'p', 'tip'), ('PyPI', 'p', 'top'), ('npm', 'p', '1.0.0')");
    EXPECT("SELECT id, version, fixed FROM advisory_matches ORDER BY 1, 2",
           "A|1|10\nA|7.0.0|10\nA|tip|NULL\nB|7.0.0|NULL");
    EXPECT("SELECT source, id, package, version FROM advisory_unchecked",
           "inventory|NULL|p|tip\ninventory|NULL|p|top\ninventory|NULL|p|1.0.0\nosv|A|p|NULL");
}

#define NOT_LOADED(ecosystem) "no advisory in osv is for the ecosystem '" ecosystem "'\n0"

TEST(names_compare_as_in_their_ecosystem) {
    static const Case cases[] = {
        {"PyPI|jw-util|pypi|Jw_.Util", "1"},
        {"Root:PyPI|a-b|Root:PyPI|A_B", "1"},
        {"NuGet|Json.NET|nuget|json.net", "1"},
        {"crates.io|a_b|cargo|A-b", "1"},
        {"Go|a/b|golang|a/b", "1"},
        {"Go|a/B|Go|a/b", "1"},
        {"Go|stdlib|Go|std", "1"},
        {"npm|a-b|npm|a_b", "0"},
        {"SwiftURL|https://h/A.git|SwiftURL|h/a", "1"},
        {"Alpine:v3.10|a|Alpine:3.10|a", "1"},
        {"Alpine:v3.10|a|Alpine:v3.1|a", NOT_LOADED("Alpine:v3.1")},
        {"Ubuntu:22.04:LTS|a|Ubuntu:22.04|a", "1"},
        {"Debian:12|a|Debian:11|a", NOT_LOADED("Debian:11")},
        {"Debian:12|a|Debian:bookworm|a", NOT_LOADED("Debian:bookworm")},
        {"Debian:12|a|Ubuntu:12|a", NOT_LOADED("Ubuntu:12")},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *sql = sqlite3_mprintf(
            "DELETE FROM osv; DELETE FROM inventory;"
            "CREATE TABLE t AS SELECT '[\"' || replace(%Q, '|', '\",\"') || '\"]' AS c;"
            "INSERT INTO osv SELECT " JSON("'" OF(
                "A", "' || (c ->> 0) || '", "' || (c ->> 1) || '",
                RANGES(RANGE(FROM(
                    "0")))) "'") " FROM t;"
                                 "INSERT INTO inventory SELECT c ->> 2, c ->> 3, '1.0.0' FROM t; DROP TABLE t;"
                                 "SELECT reason FROM advisory_unchecked; SELECT count(*) FROM advisory_matches",
            cases[i].value);
        EXPECT(sql, cases[i].expected);
        sqlite3_free(sql);
    }
}

TEST(go_is_read_as_it_prints_itself) {
    ADD_RANGE("Go", "stdlib", FROM("1.21.0-rc.2") FIX("1.21.6") AGAIN("0") FIX("1.20.1"));
    INSTALL(
        "('Go', 'stdlib', 'go1.21.5 X:boringcrypto'), ('Go', 'stdlib', 'go1.21.4-X:a,b'), "
        "('Go', 'stdlib', 'go1.21rc2'), ('Go', 'stdlib', 'go1.21rc1'), ('Go', 'stdlib', 'go1.20'), "
        "('Go', 'stdlib', 'go1.21beta3'), ('Go', 'stdlib', 'go1.21.6'), ('Go', 'stdlib', '(devel)')");
    EXPECT(
        "SELECT version, fixed FROM advisory_matches ORDER BY 1",
        "go1.20|1.20.1\ngo1.21.4-X:a,b|1.21.6\ngo1.21.5 X:boringcrypto|1.21.6\ngo1.21rc2|1.21.6");
    EXPECT("SELECT version FROM advisory_unchecked", "(devel)");
}

TEST(alpines_old_patch_levels_are_placed) {
    ADD_RANGE("Alpine:v3.13", "sudo", FROM("0") FIX("1.9.5p2-r0"));
    RUN("INSERT INTO inventory SELECT 'Alpine:v3.13', 'sudo', column1 FROM (VALUES ('1.9.5-r3'), "
        "('1.9.5p1-r0'), ('1.9.5p2-r0'), ('1.9.5_p2-r0'), ('1.9.5p10-r0'), ('1.9.5b1-r0'))");
    EXPECT("SELECT version FROM advisory_matches ORDER BY 1", "1.9.5-r3\n1.9.5p1-r0");
    EXPECT("SELECT version FROM advisory_unchecked", "1.9.5b1-r0");
}

TEST(julia_orders_builds) {
    ADD(OF("A", "Julia", "p",
           RANGES("{`type`: `SEMVER`, `events`: [" FROM("0") FIX("6.9.12+1") "]}")));
    INSTALL("('Julia', 'p', '6.9.12+0'), ('Julia', 'p', '6.9.12+1')");
    EXPECT("SELECT version FROM advisory_matches", "6.9.12+0");
}

TEST(each_unchecked_row_says_why) {
    ADD_RANGE("Debian:12", "p", FROM("0"));
    ADD_RANGE("Wolfi", "p", FROM("0"));
    ADD(OF("B", "OSS-Fuzz", "p", "`versions`: [`v1`]"));
    INSTALL(
        "(NULL, 'p', '1'), ('npm', NULL, '1'), ('npm', 'p', ''), ('PyPI', 'p', 1.10), "
        "('deb', 'p', '1'), ('OSS-Fuzz', 'p', 'v1'), ('npm', 'p', 'v1.2'), ('Debian', 'p', '1'), "
        "('Wolfi:1', 'p', '1'), ('Debian', 'other', '1'), ('Debian:12', 'p', 1), ('Packagist', 'p', 'dev-main')");
    EXPECT(
        "SELECT reason FROM advisory_unchecked",
        "no ecosystem\nno package\nno version\n"
        "the version is a REAL, in which 1.10 is 1.1; store it as TEXT\n"
        "OSV has no ecosystem 'deb'\n"
        "no order is known for the ecosystem 'OSS-Fuzz'\n"
        "'v1.2' is not valid in semver: missing patch at character 5\n"
        "the ecosystem has no suffix, such as a release, and advisories for this package have one\n"
        "the ecosystem has a suffix, and advisories for this package have none\n"
        "no advisory in osv is for the ecosystem 'Debian'\n"
        "a branch may hold the code of any version");
    EXPECT("SELECT id, ecosystem FROM advisory_matches ORDER BY 1", "A|Debian:12\nB|OSS-Fuzz");
}

TEST(what_only_looks_like_a_version_is_listed) {
    ADD_RANGE("Maven", "g:a", FROM("0") FIX("2.13"));
    RUN("INSERT INTO inventory SELECT 'Maven', 'g:a', column1 FROM (VALUES ('${a2.version}'), "
        "('UNKNOWN'), ('[2.1,2.5)'), ('[2.1]'), ('r09'), ('2.1'))");
    INSTALL("('Maven', 'a', '2.2')");
    EXPECT("SELECT version FROM advisory_matches ORDER BY 1", "2.1\nr09");
    EXPECT("SELECT group_concat(version, ' ') FROM advisory_unchecked",
           "${a2.version} UNKNOWN [2.1,2.5) [2.1] 2.2");
}

#define TRIVY(name, value) "{`name`: `aquasecurity:trivy:" name "`, `value`: `" value "`}"

TEST(a_bill_of_materials_gives_the_names_that_advisories_use) {
    static const Case cases[] = {
        {"{`purl`: `pkg:npm/a@1`, `components`: [{`purl`: `pkg:npm/b`, `version`: `2`}]}",
         "npm|a|1\nnpm|b|2"},
        {"{`name`: `a`, `version`: `1`}, {`name`: `b`, `purl`: ``}, {`name`: `c`, `purl`: `npm/c`}",
         "NULL|a|1\nNULL|b|NULL\nNULL|c|NULL"},
        {"{`name`: `h.org/A/b/api`, `purl`: `pkg:golang/h.org/a/b@v1.0.0#api`}",
         "Go|h.org/A/b/api|v1.0.0"},
        {"{`name`: `b`, `purl`: `pkg:golang/h.org/a/b@v1.0.0#api`}", "Go|h.org/a/b|v1.0.0"},
        {"{`purl`: `pkg:rpm/rocky/a-libs@3-1?epoch=1&upstream=a-b-3-1.el9.src.rpm&distro=9`}",
         "Rocky Linux:9|a-libs|1:3-1\nRocky Linux:9|a-b|1:3-1"},
        {"{`purl`: `pkg:rpm/rocky/a@3-1?upstream=a-3-1.src.rpm`}", "Rocky Linux|a|3-1"},
        {"{`purl`: `pkg:rpm/rocky/liba@3-1`, `properties`: [" TRIVY("SrcName", "a") "]}",
         "Rocky Linux|liba|3-1\nRocky Linux|a|3-1"},
        {"{`purl`: `pkg:deb/debian/liba@2-3+b1`, `properties`: [" TRIVY("SrcEpoch", "1") "," TRIVY(
             "SrcName", "a") "," TRIVY("SrcRelease", "3") "," TRIVY("SrcVersion", "2") "]}",
         "Debian|a|1:2-3"},
    };
    EXPECT_CASES("SELECT * FROM version_cyclonedx(" JSON(
                     "'{`bomFormat`: `CycloneDX`, `components`: [' || ? || ']}'") ")",
                 cases);
    EXPECT(
        "SELECT * FROM version_cyclonedx(" JSON(
            "'{`bomFormat`: `CycloneDX`, `metadata`: {`component`: {`purl`: `pkg:npm/a@1`}}}'") ")",
        "npm|a|1");
    EXPECT_ERROR("SELECT * FROM version_cyclonedx('{\"spdxVersion\": 2}')",
                 "this is not CycloneDX");
    EXPECT_ERROR("SELECT * FROM version_cyclonedx('<bom/>')", "bom:1: broken JSON");
}

static void insert_random_rows(sqlite3 *db, Random *random, int count) {
    static const char *const schemes[] = {"pep440", "debian", "rpm", "apk", "maven", "gem"};
    for (int i = 0; i < count; i++) {
        Buffer ecosystem = {0};
        Buffer version = {0};
        random_choice(
            random, &ecosystem,
            "PyPI,pypi,npm,Go,Debian:12,Debian,Alpine:v3.1,AlmaLinux:9,Maven,RubyGems,NuGet,"
            "Packagist,Pub,CRAN,Hackage,Root:npm,Root,Android,deb,what,");
        size_t kind = random_below(random, COUNT_OF(schemes) + 4);
        if (kind < COUNT_OF(schemes))
            random_ecosystem_version(random, &version, schemes[kind]);
        else
            (kind % 4 ? random_version : random_text)(random, &version);
        char *sql = sqlite3_mprintf("INSERT INTO inventory VALUES (nullif(%Q, ''), 'g:p%d', %Q)",
                                    buffer_string(&ecosystem), i, buffer_string(&version));
        EXPECT_ON(db, sql, "");
        sqlite3_free(sql);
        buffer_free(&ecosystem);
        buffer_free(&version);
    }
}

/* Each package has one advisory below 2.0.0 and one from there on, so a judged row
 * has one match. */
TEST(each_row_is_judged_or_listed_and_broken_json_loses_nothing) {
    insert_random_rows(DB, &(Random){26}, 4000);
    RUN("INSERT INTO osv SELECT " JSON("'" OF(
        "' || column1 || '", "' || e || '", "' || package || '",
        RANGES(RANGE(
            "' || column2 || '"))) "'") " FROM (SELECT iif(ecosystem = 'Debian', 'Debian:12', ecosystem) AS e, package FROM inventory "
                                        "WHERE ecosystem <> 'deb'), "
                                        "(VALUES ('LOW', '" FROM("0") FIX("2.0.0") "'), ('HIGH', '" FROM(
                                            "2.0.0") "'));"
                                                     "CREATE TABLE matches AS SELECT * FROM advisory_matches;"
                                                     "CREATE TABLE listed AS SELECT * FROM advisory_unchecked;"
                                                     "CREATE TABLE verdicts AS SELECT package, id FROM matches "
                                                     "UNION ALL SELECT package, 'listed' FROM listed WHERE source = 'inventory'");
    EXPECT("SELECT count(*), count(DISTINCT package) FROM verdicts", "4000|4000");
    EXPECT("SELECT id, count(*) > 200 FROM verdicts GROUP BY id", "HIGH|1\nLOW|1\nlisted|1");
    EXPECT("SELECT * FROM matches JOIN version_schemes(ecosystem) WHERE ecosystem <> 'Go' "
           "AND version_valid(version, scheme) AND version NOT GLOB ' *' "
           "AND (version_compare(version, '2.0.0', scheme) < 0) <> (id = 'LOW')",
           "");

    RUN("INSERT INTO osv SELECT substr(advisory, 1, rowid % length(advisory)) FROM osv LIMIT 500;"
        "INSERT INTO osv VALUES (NULL), (1.5), (x'00ff');"
        "CREATE TABLE after AS SELECT * FROM advisory_matches");
    EXPECT("SELECT * FROM matches EXCEPT SELECT * FROM after", "");
    EXPECT("SELECT * FROM after EXCEPT SELECT * FROM matches", "");
    EXPECT("SELECT count(*) FROM advisory_unchecked WHERE reason GLOB '*broken JSON*'", "503");
}

static int steps_to_match(sqlite3 *db, int count) {
    char *sql = sqlite3_mprintf(
        "DELETE FROM n; WITH RECURSIVE r(i) AS (SELECT 1 UNION SELECT i + 1 FROM r WHERE i < %d) "
        "INSERT INTO n SELECT json_group_array(i) FROM r; ANALYZE",
        count);
    EXPECT_ON(db, sql, "");
    sqlite3_free(sql);
    sqlite3_stmt *query = NULL;
    sqlite3_prepare_v2(
        db,
        "SELECT count(*) FROM (SELECT id FROM advisory_matches UNION ALL SELECT id FROM advisory_unchecked)",
        -1, &query, NULL);
    assert_int_equal(sqlite3_step(query), SQLITE_ROW);
    assert_int_equal(sqlite3_column_int(query, 0), count);
    int steps = sqlite3_stmt_status(query, SQLITE_STMTSTATUS_VM_STEP, 0);
    sqlite3_finalize(query);
    return steps;
}

/* The planner expects very few rows of these views, and must still index both joins. */
TEST(the_work_grows_with_the_input) {
    RUN("DROP TABLE inventory; DROP TABLE osv; CREATE TABLE n(list);"
        "CREATE VIEW inventory(ecosystem, package, version) AS SELECT 'npm', value, '1.0.0' FROM n, json_each(list);"
        "CREATE VIEW osv(advisory) AS SELECT " JSON("'" OF(
            "A", "npm", "' || value || '",
            "`versions`: [`1.0.0`]," RANGES(RANGE(FROM("0")))) "'") " FROM n, json_each(list)");
    int few = steps_to_match(DB, 100);
    assert_in_range(steps_to_match(DB, 1000), few, 11 * few);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        ADVISORY_TEST(events_become_intervals),
        ADVISORY_TEST(the_keys_hold_exactly_the_affected_versions),
        ADVISORY_TEST(what_is_malformed_is_a_problem),
        ADVISORY_TEST(json_is_read_as_any_writer_saves_it),
        ADVISORY_TEST(a_match_comes_once_with_the_fix_that_ends_it),
        ADVISORY_TEST(names_compare_as_in_their_ecosystem),
        ADVISORY_TEST(go_is_read_as_it_prints_itself),
        ADVISORY_TEST(alpines_old_patch_levels_are_placed),
        ADVISORY_TEST(julia_orders_builds),
        ADVISORY_TEST(each_unchecked_row_says_why),
        ADVISORY_TEST(what_only_looks_like_a_version_is_listed),
        ADVISORY_TEST(a_bill_of_materials_gives_the_names_that_advisories_use),
        ADVISORY_TEST(each_row_is_judged_or_listed_and_broken_json_loses_nothing),
        ADVISORY_TEST(the_work_grows_with_the_input),
    };
    return cmocka_run_group_tests_name("advisories", tests, NULL, NULL);
}
