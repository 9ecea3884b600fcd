#include "ext/command/report/page.h"

void page_write_text(const Page *page, Text text) {
    char room[256];
    Buffer printable = BUFFER_IN(room);
    write_printable(&printable, text);
    page->escape(page->out, buffer_text(&printable));
    page->out->failed |= printable.failed;
    buffer_free(&printable);
}

static bool write_row(const Page *page, Text markup, const Rows *rows, size_t row) {
    for (size_t open; (open = text_find(markup, 0, '{')) < markup.length;) {
        size_t close = text_find(markup, open, '}');
        Text name = text_slice(markup, open + 1, close);
        size_t column = 0;
        while (column < rows->names.count && !text_equal(rows->names.items[column], name))
            column++;
        if (column == rows->names.count || close == markup.length)
            return FAIL(page->error, ERROR_INPUT, "the report has no column " QUOTED, QUOTE(name));
        buffer_add(page->out, text_slice(markup, 0, open));
        page_write_text(page, rows_text(rows, row, column));
        markup = text_from(markup, close + 1);
    }
    buffer_add(page->out, markup);
    return true;
}

static bool write_piece(const Page *page, Piece piece) {
    if (!piece.sql) {
        buffer_add_string(page->out, piece.markup);
        return true;
    }
    Rows rows = {0};
    bool succeeded = database_query(page->database, piece.sql, NO_BINDINGS, &rows, page->error);
    for (size_t row = 0; succeeded && row < rows.count; row++)
        succeeded = write_row(page, text_of(piece.markup), &rows, row);
    rows_free(&rows);
    return succeeded;
}

bool page_write(const Page *page, const Piece *pieces, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!write_piece(page, pieces[i]))
            return false;
    return true;
}

static bool write_section(const Page *page, const Rows *list, size_t row, SectionWriter *write) {
    Section section = {.name = rows_text(list, row, 0),
                       .title = rows_text(list, row, 1),
                       .lead = rows_text(list, row, 2),
                       .shown = rows_size(list, row, 3)};
    Buffer sql = {0};
    buffer_format(&sql, "SELECT * FROM section_%s", section.name.bytes);
    bool succeeded = buffer_string(&sql) || fail_memory(page->error);
    if (succeeded)
        succeeded =
            database_query(page->database, sql.bytes, NO_BINDINGS, &section.table, page->error);
    if (section.shown > section.table.count)
        section.shown = section.table.count;
    if (succeeded && section.table.count > 0)
        write(page, &section);
    rows_free(&section.table);
    buffer_free(&sql);
    return succeeded;
}

bool page_write_sections(const Page *page, const char *sql, SectionWriter *write) {
    Rows list = {0};
    bool succeeded = database_query(page->database, sql, NO_BINDINGS, &list, page->error);
    for (size_t row = 0; succeeded && row < list.count; row++)
        succeeded = write_section(page, &list, row, write);
    rows_free(&list);
    return succeeded;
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
