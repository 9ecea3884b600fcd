/* The report as JSON: whole tables, under the names and with the columns that they have in SQL. */
#include "ext/command/report/report.h"

#include "core/base/encoding.h"

typedef struct {
    const char *key;
    const char *sql;
} JsonTable;

static const JsonTable of_a_project[] = {
    {"latest", "SELECT * FROM report_latest"},
    {"lines", "SELECT * FROM report_lines"},
    {"timeline",
     "SELECT component, version, released_at, stable, predecessor, step, days, backport "
     "FROM report_releases"},
    {"prereleases", "SELECT * FROM release_prereleases"},
    {"epics", "SELECT * FROM report_epics"},
    {"cadence", "SELECT month, releases, median_gap_days FROM report_cadence"},
    {"lead_time", "SELECT * FROM source_lead_time"},
    {"unreleased", "SELECT * FROM source_unreleased"},
    {"prefixes", "SELECT * FROM source_prefixes"},
    {"skipped", "SELECT name, reason FROM source_skipped"},
    {"warnings", "SELECT * FROM report_warnings"},
    {0},
};

static const JsonTable of_a_database[] = {
    {"latest", "SELECT * FROM release_latest"},
    {"pace", "SELECT * FROM release_pace"},
    {"lag", "SELECT * FROM release_lag"},
    {"lines", "SELECT * FROM release_lines"},
    {"timeline", "SELECT * FROM release_timeline"},
    {"prereleases", "SELECT * FROM release_prereleases"},
    {"epics", "SELECT * FROM release_epics"},
    {"cadence", "SELECT month, releases, median_gap_days FROM release_cadence"},
    {"rejected", "SELECT * FROM source_rejected"},
    {"problems", "SELECT * FROM source_problems"},
    {"warnings", "SELECT * FROM source_doubts"},
    {0},
};

/* With `<` escaped, so that it can stand inside an HTML page. */
static void write_string(Buffer *out, Text text) {
    buffer_add_char(out, '"');
    for (size_t at = 0; at < text.length;) {
        size_t start = at;
        uint32_t character = encoding_next(ENCODING_UTF8, text, &at);
        if (character == '"' || character == '\\')
            buffer_format(out, "\\%c", (char)character);
        else if (is_control_character(character) || character == '<')
            buffer_format(out, "\\u%04x", (unsigned)character);
        else
            write_as_utf8(out, ENCODING_UTF8, text_slice(text, start, at));
    }
    buffer_add_char(out, '"');
}

static void write_members(Buffer *out, const Rows *rows, size_t row, const char *separator) {
    for (size_t column = 0; column < rows->names.count; column++) {
        Cell cell = rows_cell(rows, row, column);
        buffer_format(out, "%s\"%s\": ", column > 0 ? separator : "",
                      rows->names.items[column].bytes);
        if (!cell.text.bytes)
            buffer_add_string(out, "null");
        else if (cell.is_number)
            buffer_add(out, cell.text);
        else
            write_string(out, cell.text);
    }
}

/* The columns of the one row of `first`, and then the tables. */
static void write_object(const Page *page, const char *first, const JsonTable *tables) {
    Buffer *out = page->out;
    Rows rows = page_query(page, first);
    buffer_add_string(out, "{\n  ");
    write_members(out, &rows, 0, ",\n  ");
    rows_free(&rows);
    for (size_t i = 0; tables[i].key; i++) {
        rows = page_query(page, tables[i].sql);
        buffer_format(out, ",\n  \"%s\": [", tables[i].key);
        for (size_t row = 0; row < rows.count; row++) {
            buffer_add_string(out, "\n    {");
            write_members(out, &rows, row, ", ");
            buffer_add_string(out, row + 1 < rows.count ? "}," : "}\n  ");
        }
        buffer_add_char(out, ']');
        rows_free(&rows);
    }
    buffer_add_string(out, "\n}\n");
}

void report_as_json(Page *page) {
    write_object(
        page,
        "SELECT name, changelog, shallow, note AS outdated FROM source LEFT JOIN report_outdated",
        of_a_project);
}

void portfolio_as_json(Page *page) {
    write_object(page, "SELECT name FROM source", of_a_database);
}
