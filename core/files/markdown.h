/* The lines of a Markdown document, as far as finding its headings needs. */
#ifndef CORE_FILES_MARKDOWN_H
#define CORE_FILES_MARKDOWN_H

#include "core/base/text.h"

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

/* For readers of other markups too: the next line as it stands, without its ending. */
Text markdown_take_line(Markdown *markdown);

/* Both take a trimmed line. `fence` is the run of marks that opened the code block. */
bool markdown_opens_fence(Text trimmed);
bool markdown_closes_fence(Text trimmed, Text fence);

/* Lines that start before this offset are front matter. */
size_t markdown_front_matter_end(Text text);

/* The label of `[label]: target`; absent for any other line. */
Text markdown_link_label(Text line);

#endif
