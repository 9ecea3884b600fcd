/* Generated queries give the same rows on each of our tables as on an ordinary copy of it. */
#include "core/base/array.h"
#include "core/base/hash.h"
#include "tests/support/random.h"
#include "tests/support/sql.h"

enum { ROUNDS = 8, QUERIES_PER_ROUND = 12 };

/* Two projects and the working directory, whose values differ in case, spelling and type. */
static const char projects[] =
    "export GIT_AUTHOR_DATE=$GIT_COMMITTER_DATE;"
    "for p in a b .; do mkdir -p $p/lib; (cd $p; git init -q; printf 'a\\nb\\n' > .gitignore;"
    "printf '## Unreleased\\nNew\\n## 1.10 - 2024-02-03\\n## 1.9\\n## v1.9.0+1\\n## cli@0.2.0\\n' > CHANGELOG.md;"
    "echo '{\"name\": \"p\", \"version\": \"1.9.0\"}' > package.json; echo 'Version: 1.9' > README.md;"
    "printf '[package]\\nname = \"p\"\\nversion = \"1.9.0\"\\n' > Cargo.toml;"
    "sed 's/.package./[&]/' Cargo.toml > Cargo.lock;"
    "echo 'semver_mode: hierarchical' > rw-config.yaml; git add .;"
    "for tag in cli@0.2.0 CLI@0.3.0 cli@0.2 v1.9 1.9.0 v1.10 v2 v0.1.1+1 nightly $(echo $p | tr -d .); do "
    "git commit -q --allow-empty -m $tag; git tag $tag; done; git tag -m note v2.1;"
    "echo More >> README.md; echo >> package.json); done";

/* Two values for a table's first argument, and maybe one for its second. */
typedef struct {
    const char *first[2];
    const char *second;
} Sample;

/* A table takes the first of these that gives rows, and else none. */
static const Sample samples[] = {
    {.first = {"a", "b"}},
    {.first = {"a/" REGISTRY, "b/" REGISTRY}},
    {.first = {"a/CHANGELOG.md", "b/CHANGELOG.md"}},
    {.first = {"README.md", "package.json"}},
    {.first = {"0.1.1.1+1", "0.1.9.1+1"}},
    {.first = {"^1.9 || 3", "1.9.0 || >2"}},
    {.first = {"v1.9", "cli@0.2.0"}},
    {.first = {"[\"v1.9\", \"1.9.0\", \"cli@0.2\"]", "[\"CLI@0.2.0\", [\"v1.10\", 1700000000]]"}},
    {.first = {"pyproject", "npm"}, .second = "1.9.0-rc.1"},
    {.first =
         {"{\"bomFormat\": \"CycloneDX\", \"components\": [{\"purl\": \"pkg:npm/a@1.9\"}, {\"name\": \"A\"}]}",
          "{\"bomFormat\": \"CycloneDX\", \"components\": [{\"purl\": \"pkg:pypi/a@1.9.0\"}]}"}},
    {.first = {"pkg:npm/a@1.9", "pkg:pypi/A@1.9.0"}},
};

/*
 * $1 and $2 are two columns of the table t. In w, a and b hold values like theirs, with no type;
 * text, number and folded repeat a. $L and $M are literals of a and b, and $C is a collation.
 */
static const char *const conditions[] = {
    "$1 = $L",
    "$L$C = $1",
    "$1$C = $L AND $2 = $M",
    "$1 IS $L",
    "$1 = $L OR $2 = $M",
    "$1 = $L$C OR $1 = $M",
    "$1 IN ($L, $M)",
    "$1$C IN ($L, $M, $L)",
    "$1 IN (SELECT $W$C FROM w)",
    "$1 NOT IN (SELECT $W FROM w WHERE a IS NOT NULL)",
    "$1 IN (SELECT $W FROM w) AND $2 = $M",
    "($1, $2) = ($L, $M)",
    "($1, $2) IN (VALUES ($L, $M), ($M, $L))",
    "($1, $2) IN (SELECT $W$C, b FROM w)",
    "($2, $1) IN (SELECT b, $W$C FROM w)",
    "EXISTS (SELECT * FROM w WHERE $W = $1)",
};

static const char *const joined_conditions[] = {
    "$1 = w.$W",
    "w.$W = $1",
    "$1 = w.$W$C",
    "$1 IS w.$W",
    "$1 = w.$W AND $2 = w.b",
    "$1 = w.$W OR $2 = w.b",
    "($1, $2) = (w.$W, w.b)",
    "$1 IN (w.$W, w.b)",
};

/* $T is the table, $K a condition, $J one that joins, and $A one that gives the argument. */
static const char *const queries[] = {
    "SELECT $1, $2 FROM $T AS t WHERE $A AND ($K)",
    "SELECT $1, $2 FROM $T AS t WHERE ($K) AND ($K) AND $A",
    "SELECT w.rowid, $1 FROM w JOIN $T AS t ON $J WHERE $A",
    "SELECT w.rowid, $1 FROM w CROSS JOIN $T AS t WHERE ($J) AND $A",
    "SELECT w.rowid, $1 FROM w LEFT JOIN $T AS t ON ($J) AND $A",
    "SELECT w.rowid, (SELECT count(*) FROM $T AS t WHERE ($J) AND $A) FROM w",
    "SELECT w.rowid, $1 FROM w LEFT JOIN $T AS t ON $J WHERE $A",
    "SELECT $1, $2 FROM $T AS t WHERE ($A AND ($K)) OR ($A AND ($K))",
};

/* In the last two SQLite may keep the argument from the table. After a LEFT JOIN it always does. */
enum { AFTER_LEFT_JOIN = COUNT_OF(queries) - 2 };

static const char *const arguments[] = {
    "$0 = $X", "$0 IS $Y", "$0 IN ($X, $Y)", "($0 = $X OR $0 = $Y)", "$0 = (SELECT $Y)",
};

typedef struct {
    sqlite3 *db;
    Random random;
    const char *table;
    const Sample *sample; /* NULL if it takes no argument */
    Buffer arguments[2];
    Buffer columns[2];
    Buffer literals[2];
    size_t answers_with_rows;
} Trial;

PRINTF_LIKE(3, 4)
static void ask(sqlite3 *db, Buffer *rows, const char *format, ...) {
    Buffer sql = {0};
    va_list values;
    va_start(values, format);
    buffer_format_list(&sql, format, values);
    va_end(values);
    REQUIRE(sql_query(db, sql.bytes, rows) == SQLITE_OK, "%s\ngave %s", sql.bytes, rows->bytes);
    buffer_free(&sql);
}

#define PICK(trial, list) (list)[random_below(&(trial)->random, COUNT_OF(list))]

static void expand(Trial *trial, Buffer *out, const char *pattern);

static void expand_arguments(Trial *trial, Buffer *out) {
    expand(trial, out, trial->sample ? PICK(trial, arguments) : "1");
    if (trial->sample && trial->sample->second)
        buffer_format(out, " AND t.\"%s\" = '%s'", trial->arguments[1].bytes,
                      trial->sample->second);
}

static void expand(Trial *trial, Buffer *out, const char *pattern) {
    static const char *const collations[] = {"", "", " COLLATE NOCASE", " COLLATE BINARY",
                                             " COLLATE version"};
    static const char *const values[] = {"a", "a", "text", "number", "folded"};
    for (; *pattern; pattern++) {
        char letter = (char)(*pattern == '$' ? *++pattern : '\0');
        if (letter == '1' || letter == '2' || letter == '0')
            buffer_format(out, "t.\"%s\"",
                          letter == '0' ? trial->arguments[0].bytes
                                        : trial->columns[letter - '1'].bytes);
        else if (letter == 'L' || letter == 'M')
            buffer_add(out, buffer_text(&trial->literals[letter - 'L']));
        else if (trial->sample && (letter == 'X' || letter == 'Y'))
            buffer_format(out, "'%s'", trial->sample->first[letter - 'X']);
        else if (letter == 'C' || letter == 'W')
            buffer_add_string(out, letter == 'C' ? PICK(trial, collations) : PICK(trial, values));
        else if (letter == 'K' || letter == 'J')
            expand(trial, out,
                   letter == 'K' ? PICK(trial, conditions) : PICK(trial, joined_conditions));
        else if (letter == 'A')
            expand_arguments(trial, out);
        else
            buffer_add_string(out, letter == 'T' ? "$T" : (char[]){*pattern, '\0'});
    }
}

static int by_text(const void *a, const void *b) {
    return text_compare(*(const Text *)a, *(const Text *)b);
}

/* The rows in order, or the message. Any plan gives its own order. */
static int sorted_rows(sqlite3 *db, const char *pattern, const char *table, Buffer *out) {
    Buffer sql = replaced(pattern, "$T", table);
    Buffer rows = {0};
    int status = sql_query(db, sql.bytes, &rows);
    ARRAY(Text) lines = {0};
    for (Text rest = buffer_text(&rows), line; text_split(&rest, '\n', &line);)
        assert_true(ARRAY_PUSH(&lines, line));
    ARRAY_SORT(&lines, by_text);
    for (size_t i = 0; i < lines.count; i++)
        buffer_format(out, "%.*s\n", SHOW(lines.items[i]));
    REQUIRE(buffer_string(out), "out of memory");
    free(lines.items);
    buffer_free(&rows);
    buffer_free(&sql);
    INVARIANT(out->bytes);
    return status;
}

/* Some SQLite after 3.45 stopped planning the branches of an OR that has a COLLATE in it. */
static bool is_unsplit_or(const char *sql) {
    return sqlite3_libversion_number() >= 3046000 && strstr(sql, "COLLATE");
}

static void compare_one(Trial *trial) {
    size_t row = random_below(&trial->random, 1000);
    /* An id such as 1e999a makes an infinite number, which an older quote() writes as a name. */
    for (size_t i = 0; i < 2; i++)
        ask(trial->db, &trial->literals[i],
            "SELECT iif(literal = 'Inf', '9e999', literal) FROM (SELECT quote(%c) AS literal FROM w "
            "LIMIT 1 OFFSET %zu %% (SELECT count(*) FROM w))",
            "ab"[i], row);
    size_t shape = random_below(&trial->random, COUNT_OF(queries));
    Buffer sql = {0};
    Buffer ours = {0};
    Buffer expected = {0};
    expand(trial, &sql, queries[shape]);
    REQUIRE(sorted_rows(trial->db, buffer_string(&sql), "copy", &expected) == SQLITE_OK,
            "%s\ngave %s", sql.bytes, expected.bytes);
    bool has_failed = sorted_rows(trial->db, sql.bytes, trial->table, &ours) != SQLITE_OK;
    bool is_withheld =
        shape == AFTER_LEFT_JOIN || (shape > AFTER_LEFT_JOIN && is_unsplit_or(sql.bytes));
    bool has_missed =
        has_failed ? shape >= AFTER_LEFT_JOIN && strstr(ours.bytes, "argument is missing: write")
                   : is_withheld && strcmp(ours.bytes, "\n") == 0;
    REQUIRE(has_missed || (!has_failed && strcmp(ours.bytes, expected.bytes) == 0),
            "%s\non %s gave\n%sand not\n%s", sql.bytes, trial->table, ours.bytes, expected.bytes);
    trial->answers_with_rows += !has_failed && ours.length > 1;
    buffer_free(&sql);
    buffer_free(&ours);
    buffer_free(&expected);
}

static void choose_columns(Trial *trial) {
    for (size_t i = 0; i < 2; i++)
        ask(trial->db, &trial->columns[i],
            "SELECT name FROM columns LIMIT 1 OFFSET %zu %% (SELECT count(*) FROM columns)",
            random_below(&trial->random, 1000));
    Buffer nothing = {0};
    ask(trial->db, &nothing,
        "DELETE FROM w; INSERT INTO w SELECT a, b, a, a, a FROM (SELECT CASE column1 "
        "WHEN 1 THEN upper(x) WHEN 2 THEN x || '.0' WHEN 3 THEN CAST(x AS REAL) WHEN 4 THEN CAST(x AS TEXT) "
        "WHEN 5 THEN CAST(x AS INTEGER) WHEN 6 THEN 'v' || x ELSE +x END AS a, y AS b "
        "FROM (SELECT \"%s\" AS x, \"%s\" AS y FROM copy LIMIT 9), (VALUES (0), (1), (2), (3), (4), (5), (6), (7)))",
        trial->columns[0].bytes, trial->columns[1].bytes);
    buffer_free(&nothing);
}

/* Such as `version_spelling(column1, '1.0')`. */
static void write_call(const Trial *trial, const Sample *sample, const char *first, Buffer *out) {
    buffer_format(out, "%s(%s", trial->table, first);
    if (sample->second)
        buffer_format(out, ", '%s'", sample->second);
    buffer_format(out, ")");
}

static void choose_sample(Trial *trial) {
    for (size_t i = 0; i < COUNT_OF(trial->arguments); i++)
        ask(trial->db, &trial->arguments[i],
            "SELECT name FROM pragma_table_xinfo('%s') WHERE hidden LIMIT %zu, 1", trial->table, i);
    for (size_t i = 0; i < COUNT_OF(samples) && !trial->sample; i++) {
        Buffer sql = {0};
        Buffer rows = {0};
        buffer_format(&sql, "SELECT 1 FROM (SELECT '%s' AS given), ", samples[i].first[0]);
        write_call(trial, &samples[i], "given", &sql);
        if (sql_query(trial->db, sql.bytes, &rows) == SQLITE_OK && rows.length > 0)
            trial->sample = &samples[i];
        buffer_free(&rows);
        buffer_free(&sql);
    }
}

/* No pragma gives the collation of a virtual table's column, but the program of a sort does. */
static void add_definition(Trial *trial, Buffer *definitions, Text column) {
    Buffer type = {0};
    Buffer program = {0};
    ask(trial->db, &type, "SELECT type FROM pragma_table_xinfo('%s') WHERE name = '%.*s'",
        trial->table, SHOW(column));
    ask(trial->db, &program, "EXPLAIN SELECT 1 FROM %s ORDER BY \"%.*s\"", trial->table,
        SHOW(column));
    const char *key = strstr(program.bytes, "|k(1,");
    REQUIRE(key, "no sort in\n%s", program.bytes);
    Text name = {key + strlen("|k(1,"), strcspn(key + strlen("|k(1,"), ")")};
    name = text_is(name, "B") ? TEXT("BINARY") : name;
    buffer_format(definitions, "%s\"%.*s\" %s COLLATE %.*s", definitions->length > 0 ? ", " : "",
                  SHOW(column), type.bytes, SHOW(name));
    buffer_free(&type);
    buffer_free(&program);
}

static void make_copy(Trial *trial) {
    Buffer names = {0};
    Buffer definitions = {0};
    Buffer nothing = {0};
    ask(trial->db, &names,
        "DROP TABLE IF EXISTS copy; DELETE FROM columns;"
        "INSERT INTO columns SELECT name FROM pragma_table_xinfo('%s') WHERE NOT hidden RETURNING name",
        trial->table);
    for (Text rest = buffer_text(&names), name; text_split(&rest, '\n', &name);)
        add_definition(trial, &definitions, name);
    Buffer source = {0};
    if (trial->sample) {
        const char *second = trial->sample->second;
        buffer_format(&definitions, ", \"%s\" TEXT, \"%s\" TEXT", trial->arguments[0].bytes,
                      second ? trial->arguments[1].bytes : "unused");
        buffer_format(&source, "t.*, column1, '%s' FROM (VALUES ('%s'), ('%s')), ",
                      second ? second : "", trial->sample->first[0], trial->sample->first[1]);
        write_call(trial, trial->sample, "column1", &source);
    } else {
        buffer_format(&source, "* FROM %s", trial->table);
    }
    ask(trial->db, &nothing, "CREATE TABLE copy(%s); INSERT INTO copy SELECT %s AS t",
        definitions.bytes, source.bytes);
    REQUIRE(sqlite3_changes(trial->db) > 0, "%s has no rows: add to projects or samples",
            trial->table);
    buffer_free(&source);
    buffer_free(&names);
    buffer_free(&definitions);
    buffer_free(&nothing);
}

static void compare_table(sqlite3 *db, const char *table, uint64_t seed) {
    Trial trial = {.db = db, .random = {seed}, .table = table};
    choose_sample(&trial);
    make_copy(&trial);
    for (int round = 0; round < ROUNDS; round++) {
        choose_columns(&trial);
        for (int i = 0; i < QUERIES_PER_ROUND; i++)
            compare_one(&trial);
    }
    REQUIRE(trial.answers_with_rows > ROUNDS * QUERIES_PER_ROUND / 4, "%s seldom gave rows", table);
    Buffer *buffers[] = {&trial.arguments[0], &trial.arguments[1], &trial.columns[0],
                         &trial.columns[1],   &trial.literals[0],  &trial.literals[1]};
    for (size_t i = 0; i < COUNT_OF(buffers); i++)
        buffer_free(buffers[i]);
}

/* SEED=n tries other queries. */
TEST(every_table_answers_as_an_ordinary_one) {
    const char *seed = getenv("SEED");
    shell(projects);
    RUN("PRAGMA automatic_index = OFF; CREATE TABLE columns(name);"
        "CREATE TABLE w(a, b, text TEXT, number NUMERIC, folded TEXT COLLATE NOCASE);"
        "INSERT INTO version_releases(internal, file) SELECT i.column1, f.column1 || '/" REGISTRY
        "' "
        "FROM (VALUES ('0.1.1.1+1'), ('0.1.1.2+1'), ('0.2.1.1+2'), ('1.1.9.1+1')) AS i, (VALUES ('a'), ('b'), ('.')) AS f");
    /* So that there is a change under way, for the tables that show one. */
    RUN("BEGIN;" RECORD("('0.3.1.1+1')") "INSERT INTO version_plan(of_target) VALUES ('story')");
    Buffer tables = {0};
    /* Two are always empty. */
    ask(DB, &tables,
        "SELECT name FROM (" OUR_TABLES
        ") WHERE name NOT IN ('release_pins', 'release_schemes') ORDER BY name");
    assert_non_null(strstr(tables.bytes, "version_tags"));
    char *rest = NULL;
    for (char *table = strtok_r(tables.bytes, "\n", &rest); table;
         table = strtok_r(NULL, "\n", &rest))
        compare_table(DB, table, hash_text(hash_text(0, text_of(seed)), text_of(table)));
    buffer_free(&tables);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(every_table_answers_as_an_ordinary_one),
    };
    return cmocka_run_group_tests_name("differential", tests, NULL, NULL);
}
