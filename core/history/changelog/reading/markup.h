/* How each markup sets a heading apart, as far as one line shows it. All lines are trimmed. */
#ifndef CORE_HISTORY_CHANGELOG_READING_MARKUP_H
#define CORE_HISTORY_CHANGELOG_READING_MARKUP_H

#include "core/base/text.h"

enum { SHORTEST_RULE = 4 };

typedef enum {
    MARKUP_ANY,
    MARKUP_MARKDOWN,
    MARKUP_RST,
    MARKUP_ASCIIDOC,
    MARKUP_ORG,
    MARKUP_VERBATIM, /* plain text, in which nothing is code */
} Markup;

Markup markup_of(const char *file_name);

/* The title, and its level from 1, if the line is a heading by itself. Else absent. */
Text markup_title(Markup markup, Text line, bool is_indented, size_t *level);

/* The run of marks with which the line opens a code block; else absent. */
Text markup_fence(Markup markup, Text line);

/* A line of one punctuation mark. */
bool markup_is_rule(Text line);

/* `---- Text ----`, which stands by itself however it is indented. */
bool markup_is_banner(Text line);

bool markup_is_item(Text line);

/* `gadget (1.2-1) unstable; urgency=low`, which a line with the author and the date will close. */
bool markup_is_package_entry(Text line);

#endif
