/* Writing the report: queries whose rows fill in markup, with every value escaped. */
#ifndef EXT_COMMAND_REPORT_REPORT_H
#define EXT_COMMAND_REPORT_REPORT_H

#include "ext/command/command.h"

/* The first failure stays in `error`, and no query runs after it, so a writer checks nothing. */
typedef struct {
    Database *database;
    Buffer *out;
    Error *error;
    void (*escape)(Buffer *out, Text printable); /* the format's, for text on one line */
} Page;

/* Each format reads the tables of facts.sql. The SVG is the timeline alone. */
typedef void ReportWriter(Page *page);
ReportWriter report_as_markdown, report_as_json, report_as_html, report_as_svg;

/* Those for a database, which read what source_read_database left. */
ReportWriter portfolio_as_markdown, portfolio_as_json, portfolio_as_html;

static inline bool page_ok(const Page *page) {
    return page->error->kind == ERROR_NONE;
}

/* Runs a file that is linked in. */
void page_run(const Page *page, const char *path);

/* There are no rows after a failure. The caller frees them. */
Rows page_query(const Page *page, const char *sql);

void page_write_text(const Page *page, Text text);

/* Writes `markup` for each row of `sql`, with each {column} filled in. */
void page_write(const Page *page, const char *sql, const char *markup);

/* A row of `sections` in sections.sql, with its table. */
typedef struct {
    Text name;
    Text title;
    Text lead; /* may be absent */
    size_t shown;
    Rows table;
} Section;

typedef void SectionWriter(const Page *page, const Section *section);

/* Writes those that have rows. `sql` picks them: name, title, lead and shown, in their order. */
void page_write_sections(const Page *page, const char *sql, SectionWriter *write);

typedef enum { HOLDS_TEXT, HOLDS_NUMBERS, HOLDS_BAR } ColumnContent;

ColumnContent column_content(const Rows *table, size_t column);

#endif
