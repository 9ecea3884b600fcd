/* Writing a report: queries whose rows fill in markup, with every value escaped. */
#ifndef EXT_COMMAND_REPORT_PAGE_H
#define EXT_COMMAND_REPORT_PAGE_H

#include "ext/command/command.h"

typedef struct {
    Database *database;
    Buffer *out;
    Error *error;
    void (*escape)(Buffer *out, Text printable); /* the format's, for text on one line */
} Page;

void page_write_text(const Page *page, Text text);

/* `markup` is written for each row of `sql`, with each {column} filled in. With no SQL, once as is.
 */
typedef struct {
    const char *sql;
    const char *markup;
} Piece;

#define PAGE_WRITE(page, pieces) page_write(page, pieces, COUNT_OF(pieces))
bool page_write(const Page *page, const Piece *pieces, size_t count);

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
bool page_write_sections(const Page *page, const char *sql, SectionWriter *write);

typedef enum { HOLDS_TEXT, HOLDS_NUMBERS, HOLDS_BAR } ColumnContent;

ColumnContent column_content(const Rows *table, size_t column);

#endif
