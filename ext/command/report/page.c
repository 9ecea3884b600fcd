/* What the formats of the report share. */
#include "ext/command/report/report.h"

void page_run(const Page *page, const char *path) {
    if (page_ok(page))
        database_read(page->database, path, page->error);
}

Rows page_query(const Page *page, const char *sql) {
    Rows rows = {0};
    if (page_ok(page) && !database_query(page->database, sql, NO_PARAMETERS, &rows, page->error))
        rows_free(&rows);
    return rows;
}

void page_write_text(const Page *page, Text text) {
    char room[256];
    Buffer printable = BUFFER_IN(room);
    write_printable(&printable, text);
    page->escape(page->out, buffer_text(&printable));
    page->out->failed |= printable.failed;
    buffer_free(&printable);
}

static void write_row(const Page *page, Text markup, const Rows *rows, size_t row) {
    for (size_t open; (open = text_find(markup, 0, '{')) < markup.length;) {
        size_t close = text_find(markup, open, '}');
        Text name = text_slice(markup, open + 1, close);
        size_t column = 0;
        while (column < rows->names.count && !text_equal(rows->names.items[column], name))
            column++;
        if (column == rows->names.count || close == markup.length) {
            error_set(page->error, ERROR_INPUT, "the report has no column " QUOTED, QUOTE(name));
            return;
        }
        buffer_add(page->out, text_slice(markup, 0, open));
        page_write_text(page, rows_text(rows, row, column));
        markup = text_from(markup, close + 1);
    }
    buffer_add(page->out, markup);
}

void page_write(const Page *page, const char *sql, const char *markup) {
    Rows rows = page_query(page, sql);
    for (size_t row = 0; row < rows.count; row++)
        write_row(page, text_of(markup), &rows, row);
    rows_free(&rows);
}

void page_write_sections(const Page *page, const char *sql, SectionWriter *write) {
    Rows list = page_query(page, sql);
    for (size_t row = 0; row < list.count; row++) {
        Section section = {.name = rows_text(&list, row, 0),
                           .title = rows_text(&list, row, 1),
                           .lead = rows_text(&list, row, 2),
                           .shown = rows_size(&list, row, 3)};
        Buffer query = {0};
        buffer_format(&query, "SELECT * FROM section_%s", section.name.bytes);
        if (buffer_check(&query, page->error))
            section.table = page_query(page, query.bytes);
        if (section.shown > section.table.count)
            section.shown = section.table.count;
        if (section.table.count > 0)
            write(page, &section);
        rows_free(&section.table);
        buffer_free(&query);
    }
    rows_free(&list);
}

ColumnContent column_content(const Rows *table, size_t column) {
    if (text_is(table->names.items[column], "bar"))
        return HOLDS_BAR;
    size_t row = 0;
    while (row < table->count && !rows_text(table, row, column).bytes)
        row++;
    return row < table->count && rows_cell(table, row, column).is_number ? HOLDS_NUMBERS
                                                                         : HOLDS_TEXT;
}
