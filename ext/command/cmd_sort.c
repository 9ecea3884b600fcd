/* sort: lines in version order. */
#include "ext/command/command.h"

#include "core/base/encoding.h"
#include "core/history/releases/in_line.h"
#include "core/system/system.h"
#include "core/version/order.h"
#include "ext/command/records.h"

enum { SCHEME, REVERSE };

static const char tables_sql[] = "CREATE TABLE sample(record, position, field, version);"
                                 "CREATE TABLE lines(record, line, field, version); BEGIN";

/*
 * A scheme would take a name with its version for invalid text, so the name is set apart. What
 * follows the version breaks ties, and lines with the same field keep their order.
 */
#define SORTED(direction)                                                                          \
    "SELECT line FROM (SELECT *, iif(version_valid(version, version_scheme(:order)) IS 0, "        \
    "                                version_component(version), NULL) AS name FROM lines) "       \
    "ORDER BY name IS NULL " direction ", name " direction                                         \
    ", version_key(iif(name IS NULL, version, version_extract(version)), :order) " direction       \
    ", version_key(nullif(field, version), :order) " direction ", field " direction ", record"

typedef struct {
    size_t column;
    size_t headings; /* records at the top, which stay there */
} Layout;

typedef struct {
    Database *database;
    Buffer text;
    Buffer version;
    Records records;
    sqlite3_stmt *add_sample;
    sqlite3_stmt *add_line;
    Rows rows;
} Sorting;

static bool read_as_utf8(const char *path, Buffer *text, Error *error) {
    Buffer bytes = {0};
    bool was_read = console_read(path && strcmp(path, "-") != 0 ? path : NULL, &bytes, error);
    size_t mark_length = 0;
    Encoding encoding = encoding_detect(buffer_text(&bytes), &mark_length);
    if (was_read)
        write_as_utf8(text, encoding, text_from(buffer_text(&bytes), mark_length));
    buffer_free(&bytes);
    return was_read && buffer_check(text, error);
}

static bool prepare(const Sorting *sorting, const char *sql, sqlite3_stmt **statement,
                    Error *error) {
    int status = sqlite3_prepare_v2(sorting->database->db, sql, -1, statement, NULL);
    return database_check(sorting->database, status, error);
}

static int bind_text(sqlite3_stmt *statement, int index, Text text) {
    return sqlite3_bind_text(statement, index, text.bytes, (int)text.length, SQLITE_STATIC);
}

/* Both tables have the record, another value, the field and its version. `status` is from binding
 * that value. */
static bool insert(Sorting *sorting, sqlite3_stmt *statement, int status, size_t record, Text field,
                   Error *error) {
    field = line_from_version(field);
    sorting->version.length = 0;
    line_write_version(&sorting->version, field);
    if (!buffer_check(&sorting->version, error))
        return false;
    if (status == SQLITE_OK)
        status = sqlite3_bind_int64(statement, 1, (sqlite3_int64)record);
    if (status == SQLITE_OK)
        status = bind_text(statement, 3, field);
    if (status == SQLITE_OK)
        status = bind_text(statement, 4, buffer_text(&sorting->version));
    if (status == SQLITE_OK)
        status = sqlite3_step(statement);
    if (status == SQLITE_DONE)
        status = sqlite3_reset(statement);
    return database_check(sorting->database, status, error);
}

static bool find_layout(Sorting *sorting, Layout *layout, Error *error) {
    if (!prepare(sorting, "INSERT INTO sample VALUES (?, ?, ?, ?)", &sorting->add_sample, error))
        return false;
    Records records = sorting->records;
    Text record;
    Text field;
    for (size_t number = 0; number < SAMPLE_RECORDS && records_next(&records, &record); number++) {
        for (int position = 0; records_next_field(&records, &record, &field); position++) {
            int status = sqlite3_bind_int(sorting->add_sample, 2, position);
            if (!insert(sorting, sorting->add_sample, status, number, field, error))
                return false;
        }
    }
    if (!database_query(sorting->database, embedded_file("ext/command/sort.sql"),
                        BIND({":is_table", records.separator ? "1" : NULL}), &sorting->rows, error))
        return false;
    if (sorting->rows.count > 0)
        *layout = (Layout){rows_size(&sorting->rows, 0, 0), rows_size(&sorting->rows, 0, 1)};
    return true;
}

/* Empty if the record is too short. */
static Text field_at(const Records *records, Text record, size_t column) {
    Text field;
    for (size_t position = 0; records_next_field(records, &record, &field); position++)
        if (position == column)
            return field;
    return TEXT("");
}

static void write_line(Buffer *out, Text line) {
    buffer_add(out, line);
    buffer_add_char(out, '\n');
}

static bool load_lines(Sorting *sorting, Layout layout, Buffer *headings, Error *error) {
    if (!prepare(sorting, "INSERT INTO lines VALUES (?, ?, ?, ?)", &sorting->add_line, error))
        return false;
    Text record;
    for (size_t number = 0; records_next(&sorting->records, &record); number++) {
        if (number < layout.headings) {
            write_line(headings, record);
            continue;
        }
        Text field = field_at(&sorting->records, record, layout.column);
        int status = bind_text(sorting->add_line, 2, record);
        if (!insert(sorting, sorting->add_line, status, number, field, error))
            return false;
    }
    return true;
}

static bool sort(Sorting *sorting, const Arguments *arguments, const Order *order, Buffer *out,
                 Error *error) {
    if (!read_as_utf8(arguments->operand, &sorting->text, error))
        return false;
    progress_step(&sorting->database->progress, "Sorting");
    sorting->records = records_open(buffer_text(&sorting->text));
    Layout layout = {0};
    if (!database_run(sorting->database, tables_sql, NO_PARAMETERS, error))
        return false;
    if (!find_layout(sorting, &layout, error))
        return false;
    if (!load_lines(sorting, layout, out, error))
        return false;
    const char *sql = arguments->options[REVERSE] ? SORTED("DESC") : SORTED("ASC");
    if (!database_query(sorting->database, sql, BIND({":order", order->name}), &sorting->rows,
                        error))
        return false;
    for (size_t i = 0; i < sorting->rows.count; i++)
        write_line(out, rows_text(&sorting->rows, i, 0));
    return true;
}

static Status run(Database *database, const Arguments *arguments, Buffer *out, Error *error) {
    const char *scheme = arguments->options[SCHEME];
    const Order *order = order_named(text_of(scheme ? scheme : "version_build"), error);
    if (!order)
        return STATUS_USAGE;
    Sorting sorting = {.database = database};
    bool succeeded = sort(&sorting, arguments, order, out, error);
    sqlite3_finalize(sorting.add_sample);
    sqlite3_finalize(sorting.add_line);
    rows_free(&sorting.rows);
    buffer_free(&sorting.text);
    buffer_free(&sorting.version);
    return status_of(succeeded);
}

const Verb sort_verb = {
    .name = "sort",
    .operand = "FILE",
    .summary = "Sort lines in version order",
    .details = "Sorts the lines of FILE, or of standard input, lowest version first. It finds\n"
               "the version in quoted lines, file names, CSV rows and the output of git tag -n\n"
               "or git ls-remote. A table's headings stay on top, and blank lines are dropped.\n",
    .options =
        {
            [SCHEME] = {"scheme", .value = "NAME",
                        .help = "use the order of semver, pep440, debian, ..."},
            [REVERSE] = {"reverse", .help = "put the highest version first"},
        },
    .run = run,
};
