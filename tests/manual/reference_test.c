/*
 * docs/reference.md and docs/configuration.md have an entry for every name and setting, and for
 * nothing else. The lists come from the extension, so a new name fails here until it is documented.
 * manual_test.c runs the entries' examples.
 */
#include "core/files/key_match.h"
#include "ext/versions.h"
#include "tests/support/scratch.h"

#include <glob.h>

/* Each query lists what is wrong, a line for each fault. */
#define EXPECT_NONE(sql) expect_none(*state, sql)
#define REFERENCE_TEST(name) cmocka_unit_test_setup_teardown(name, setup, teardown)

/* What a connection has registered, each under the heading that the reference gives it. */
#define REGISTERED                                                                                 \
    "SELECT 'COLLATE ' || name AS heading FROM pragma_collation_list "                             \
    "UNION SELECT name || '()' FROM pragma_function_list "                                         \
    "UNION SELECT name FROM pragma_module_list WHERE name NOT GLOB 'pragma_*'"

/* A key that is no setting, so every search for a setting is compared with it. */
#define PROBE "probe_for_settings"

static Buffer settings_looked_for;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
KeyMatch __real_key_match(Text key, const char *name);
KeyMatch __wrap_key_match(Text key, const char *name);

KeyMatch __wrap_key_match(Text key, const char *name) {
    if (text_is(key, PROBE))
        buffer_format(&settings_looked_for, "%s\n", name);
    return __real_key_match(key, name);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static int add_line(void *lines, int count, char **values, char **names) {
    (void)count;
    (void)names;
    buffer_format(lines, "%s\n", values[0] ? values[0] : "NULL");
    return 0;
}

/* The first column of each row, one to a line. */
static Buffer query(sqlite3 *db, const char *sql) {
    Buffer lines = {0};
    REQUIRE(sqlite3_exec(db, sql, add_line, &lines, NULL) == SQLITE_OK, "%s", sqlite3_errmsg(db));
    return lines;
}

static void run(sqlite3 *db, const char *sql) {
    Buffer lines = query(db, sql);
    buffer_free(&lines);
}

static void expect_none(sqlite3 *db, const char *sql) {
    Buffer faults = query(db, sql);
    REQUIRE(faults.length == 0, "\n%s", buffer_string(&faults));
    buffer_free(&faults);
}

/* Runs `sql` with `text` for its one parameter. */
static void run_with(sqlite3 *db, const char *sql, Text text) {
    sqlite3_stmt *statement = NULL;
    assert_int_equal(sqlite3_prepare_v2(db, sql, -1, &statement, NULL), SQLITE_OK);
    assert_int_equal(sqlite3_bind_text(statement, 1, text.bytes, (int)text.length, SQLITE_STATIC),
                     SQLITE_OK);
    assert_int_equal(sqlite3_step(statement), SQLITE_DONE);
    assert_int_equal(sqlite3_finalize(statement), SQLITE_OK);
}

/* Runs `sql` for each line that is not empty. It frees `lines`. */
static void run_for_lines(sqlite3 *db, const char *sql, Buffer *lines) {
    Text line;
    for (Text rest = buffer_text(lines); text_split(&rest, '\n', &line);) {
        if (line.length > 0)
            run_with(db, sql, line);
    }
    buffer_free(lines);
}

static Buffer output_of(const char *command) {
    Buffer output = {0};
    assert_int_equal(shell_capture(command, &output), 0);
    return output;
}

/* Fills `entries` from a page. An entry is a `###` heading; `section` is the text
 * under its `##`. */
static void read_entries(sqlite3 *db, const char *page) {
    Buffer path = {0};
    buffer_format(&path, "%s/%s", getenv("ROOT"), page);
    Buffer content = read_file(buffer_string(&path));
    run_with(
        db,
        "CREATE TABLE entries AS WITH RECURSIVE parts(part, section, rest) AS ("
        "  SELECT '', '', ? || char(10) || '##'"
        "  UNION ALL"
        "  SELECT substr(rest, 1, instr(rest, char(10) || '##')),"
        "         iif(part GLOB '## *', replace(part, char(10), ' '), section),"
        "         substr(rest, instr(rest, char(10) || '##') + 1)"
        "  FROM parts WHERE rest <> '##')"
        "SELECT substr(part, 5, instr(part, char(10)) - 5) AS heading, section,"
        "       substr(part, instr(part, char(10)), instr(part, '```') - instr(part, char(10))) AS prose,"
        "       substr(part, instr(part, '```')) AS example "
        "FROM parts WHERE part GLOB '### *'",
        buffer_text(&content));
    buffer_free(&content);
    buffer_free(&path);
}

/* Reads every file of sql/, in a transaction that stays open since some of them write. */
static void read_scripts(sqlite3 *db) {
    glob_t scripts;
    Buffer pattern = {0};
    buffer_format(&pattern, "%s/sql/*.sql", getenv("ROOT"));
    assert_int_equal(glob(buffer_string(&pattern), 0, NULL, &scripts), 0);
    run(db, "BEGIN");
    for (size_t i = 0; i < scripts.gl_pathc; i++) {
        Buffer script = read_file(scripts.gl_pathv[i]);
        run(db, buffer_string(&script));
        buffer_free(&script);
    }
    globfree(&scripts);
    buffer_free(&pattern);
}

/* A project with something for every table to read, and a database that knows what we register. */
static int setup(void **state) {
    scratch_enter();
    write_file("rw-config.yaml", PROBE ": 1\n");
    write_file("package.json", "{\"name\": \"app\", \"version\": \"1.0.0\"}\n");
    write_file("CHANGELOG.md", "## Unreleased\n## 1.0.0 (02/04/2025)\n");
    shell("git init -q && git add . && git commit -q -m Start && git tag v1.0.0");

    sqlite3 *db = NULL;
    assert_int_equal(sqlite3_open(":memory:", &db), SQLITE_OK);
    *state = db;
    run(db, "CREATE TABLE built_in AS " REGISTERED);
    assert_int_equal(sqlite3_versions_pure_init(db, NULL, NULL), SQLITE_OK);
    run(db, "CREATE TABLE pure AS " REGISTERED " EXCEPT SELECT * FROM built_in");
    assert_int_equal(sqlite3_versions_init(db, NULL, NULL), SQLITE_OK);
    run(db, "CREATE TABLE registered AS " REGISTERED " EXCEPT SELECT * FROM built_in");
    run(db, "CREATE TABLE inventory(ecosystem, package, version); CREATE TABLE osv(advisory)");
    read_scripts(db);
    return 0;
}

static int teardown(void **state) {
    assert_int_equal(sqlite3_close(*state), SQLITE_OK);
    buffer_free(&settings_looked_for);
    scratch_leave();
    return 0;
}

TEST(the_reference_has_every_sql_name_and_no_other) {
    read_entries(*state, "docs/reference.md");
    EXPECT_NONE("SELECT heading || ' has no entry' FROM (SELECT heading FROM registered "
                "UNION SELECT name FROM sqlite_temp_schema WHERE type = 'view' "
                "EXCEPT SELECT heading FROM entries)");
    EXPECT_NONE("SELECT heading || ' does not exist' FROM entries WHERE heading NOT IN registered "
                "AND heading NOT IN (SELECT name FROM sqlite_temp_schema)");
}

TEST(each_entry_has_a_link_and_an_example_with_a_result) {
    read_entries(*state, "docs/reference.md");
    EXPECT_NONE("SELECT heading || ' has no link' FROM entries WHERE NOT instr(prose, '](')");
    EXPECT_NONE("SELECT heading || ' has no example with a result' FROM entries "
                "WHERE example NOT GLOB '```sql*' || rtrim(heading, ')') || '*--> *'");
}

TEST(each_entry_has_all_its_arguments_and_columns) {
    read_entries(*state, "docs/reference.md");
    /* A signature has a comma before each argument but the first, and a `[` before each optional
     * one. */
    EXPECT_NONE("WITH signatures(heading, signature) AS ("
                "  SELECT heading, substr(prose, 1, instr(prose, ')')) FROM entries),"
                "counts(heading, most, optional) AS ("
                "  SELECT heading, length(signature) - length(replace(signature, ',', ''))"
                "                  + (signature NOT GLOB '*()'),"
                "         length(signature) - length(replace(signature, '[', '')) FROM signatures)"
                "SELECT heading || ' has the wrong number of arguments' "
                "FROM counts JOIN pragma_function_list ON heading = name || '()' "
                "GROUP BY heading HAVING most <> max(narg) OR most - optional <> min(narg)");
    EXPECT_NONE("SELECT heading || ' lacks the column ' || name "
                "FROM entries, pragma_table_xinfo(heading) "
                "WHERE NOT instr(prose, '`' || name || '`')");
}

TEST(the_reference_says_which_names_are_pure) {
    read_entries(*state, "docs/reference.md");
    EXPECT_NONE(
        "SELECT heading || ' is in the wrong section' FROM entries "
        "WHERE (heading IN pure) <> (section GLOB '*The pure entry point has all of these*')");
}

/* Reads every table and view. One that needs an argument fails, which does not matter here. */
static void read_every_table(sqlite3 *db) {
    Buffer queries = query(db, "SELECT 'SELECT * FROM ' || name FROM pragma_module_list "
                               "WHERE name IN registered UNION "
                               "SELECT 'SELECT * FROM ' || name FROM sqlite_temp_schema");
    Text line;
    for (Text rest = buffer_text(&queries); text_split(&rest, '\n', &line);) {
        Buffer sql = {0};
        buffer_add(&sql, line);
        (void)sqlite3_exec(db, buffer_string(&sql), NULL, NULL, NULL);
        buffer_free(&sql);
    }
    buffer_free(&queries);
}

TEST(the_configuration_has_every_setting_and_no_other) {
    sqlite3 *db = *state;
    read_entries(db, "docs/configuration.md");
    read_every_table(db);
    /* The source gives the environment variables, and settings that this project never reaches. */
    Buffer in_source = output_of(
        "cd \"$ROOT\"; grep -rhoE --include='*.c' "
        "'(getenv|process_variable|settings_find|settings_find_text|settings_text)\\([^\"()]*\"[A-Za-z_]+\"' "
        "core ext | cut -d'\"' -f2");
    run(db, "CREATE TABLE settings(name UNIQUE ON CONFLICT IGNORE)");
    run_for_lines(db, "INSERT INTO settings VALUES (?)", &settings_looked_for);
    run_for_lines(db, "INSERT INTO settings VALUES (?)", &in_source);

    EXPECT_NONE("SELECT name || ' has no entry' FROM settings "
                "WHERE name NOT IN (SELECT heading FROM entries)");
    EXPECT_NONE("SELECT heading || ' is never read' FROM entries WHERE heading NOT IN settings");
    EXPECT_NONE(
        "SELECT heading || ' has no default' FROM entries WHERE prose NOT LIKE '%default%'");
    EXPECT_NONE("SELECT heading || ' has no example' FROM entries "
                "WHERE example NOT GLOB '```*' || heading || '*'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        REFERENCE_TEST(the_reference_has_every_sql_name_and_no_other),
        REFERENCE_TEST(each_entry_has_a_link_and_an_example_with_a_result),
        REFERENCE_TEST(each_entry_has_all_its_arguments_and_columns),
        REFERENCE_TEST(the_reference_says_which_names_are_pure),
        REFERENCE_TEST(the_configuration_has_every_setting_and_no_other),
    };
    return cmocka_run_group_tests_name("reference", tests, NULL, NULL);
}
