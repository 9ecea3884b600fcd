/* The report as Markdown, with its tables padded so that they read well in a terminal too. */
#include "ext/command/report/report.h"

/* A longer cell sticks out, and does not widen the others. */
enum { WIDEST_COLUMN = 60 };

/* Besides CommonMark's marks: GitHub's tables, strikethrough, formulas and bare addresses. */
static bool is_markup(Text text, size_t at) {
    char c = text.bytes[at];
    if (c == '_')
        return at == 0 || !is_alphanumeric(text.bytes[at - 1]) ||
               !is_alphanumeric(text_at(text, at + 1));
    if (c == ':')
        return text_at(text, at + 1) == '/';
    if (c == '.')
        return at >= 3 && text_is_word(text_slice(text, at - 3, at), "www");
    return is_one_of(c, "\\`*[]<>&|~$");
}

static void escape(Buffer *out, Text text) {
    for (size_t at = 0; at < text.length; at++) {
        if (is_markup(text, at))
            buffer_add_char(out, '\\');
        buffer_add_char(out, text.bytes[at]);
    }
}

typedef struct {
    size_t width;
    ColumnContent content;
} Column;

/* In characters, once it is escaped. */
static size_t width_of(const Page *page, Text text) {
    size_t start = page->out->length;
    page_write_text(page, text);
    Text written = text_from(buffer_text(page->out), start);
    page->out->length = start;
    return text_character_number(written, written.length) - 1;
}

static Column measure(const Page *page, const Section *section, size_t index) {
    Column column = {section->table.names.items[index].length,
                     column_content(&section->table, index)};
    for (size_t row = 0; row < section->shown; row++) {
        size_t width = width_of(page, rows_text(&section->table, row, index));
        if (width > column.width)
            column.width = width < WIDEST_COLUMN ? width : WIDEST_COLUMN;
    }
    return column;
}

static void write_cell(const Page *page, Column column, Text text) {
    size_t width = width_of(page, text);
    int padding = width < column.width ? (int)(column.width - width) : 0;
    int before = column.content == HOLDS_NUMBERS ? padding : 0;
    buffer_format(page->out, "| %*s", before, "");
    page_write_text(page, text);
    buffer_format(page->out, "%*s ", padding - before, "");
}

static void write_rule(Buffer *out, Column column) {
    buffer_add_char(out, '|');
    for (size_t i = 0; i <= column.width; i++)
        buffer_add_char(out, '-');
    buffer_add_char(out, column.content == HOLDS_NUMBERS ? ':' : '-');
}

static void write_table(const Page *page, const Section *section, Column *columns) {
    const Rows *table = &section->table;
    for (size_t i = 0; i < table->names.count; i++) {
        columns[i] = measure(page, section, i);
        write_cell(page, columns[i],
                   columns[i].content == HOLDS_BAR ? NO_TEXT : table->names.items[i]);
    }
    buffer_add_string(page->out, "|\n");
    for (size_t i = 0; i < table->names.count; i++)
        write_rule(page->out, columns[i]);
    buffer_add_string(page->out, "|\n");
    for (size_t row = 0; row < section->shown; row++) {
        for (size_t i = 0; i < table->names.count; i++)
            write_cell(page, columns[i], rows_text(table, row, i));
        buffer_add_string(page->out, "|\n");
    }
}

static void write_section(const Page *page, const Section *section) {
    buffer_format(page->out, "\n## %s\n\n", section->title.bytes);
    if (section->lead.bytes)
        buffer_format(page->out, "%s\n\n", section->lead.bytes);
    Column *columns = calloc(section->table.names.count, sizeof *columns);
    if (columns)
        write_table(page, section, columns);
    page->out->failed |= !columns;
    free(columns);
    if (section->shown < section->table.count)
        buffer_format(page->out, "\nAnd %zu more.\n", section->table.count - section->shown);
}

static void write_page(Page *page, const char *sections) {
    page->escape = escape;
    page_run(page, sections);
    page_write(page, "SELECT * FROM headline", "# {name} releases\n\n{summary}\n\n");
    page_write(page, "SELECT * FROM headline_notes", "> {note}\n\n");
    page_write(page, "SELECT * FROM headline_figures", "- {label}: **{figure}** ({detail})\n");
    page_write_sections(page, "SELECT name, title, lead, shown FROM sections", write_section);
}

void report_as_markdown(Page *page) {
    write_page(page, "ext/command/report/sections.sql");
}

void portfolio_as_markdown(Page *page) {
    write_page(page, "ext/command/report/portfolio.sql");
}
