/* The lines of a Markdown document, as far as finding its headings needs. */
#ifndef CORE_FILES_MARKDOWN_H
#define CORE_FILES_MARKDOWN_H

#include "core/base/text/text.h"

typedef struct {
    Text text;       /* without its ending; of a heading, the title alone */
    size_t start;    /* of the whole line */
    size_t number;   /* from 1 */
    size_t level;    /* of a heading; else 0 */
    bool is_literal; /* in code, a comment or front matter */
} MarkdownLine;

/* Start with only `text` set. */
typedef struct {
    Text text;
    size_t at; /* of the next line */
    size_t lines_read;
    Text fence; /* of the open code block */
    size_t literal_end;
} Markdown;

/* An underlined heading comes as one line. */
bool markdown_next(Markdown *markdown, MarkdownLine *line);

#endif
