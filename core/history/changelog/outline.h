/* The lines of a changelog that may be headings, in any of the markups that changelogs use. */
#ifndef CORE_HISTORY_CHANGELOG_OUTLINE_H
#define CORE_HISTORY_CHANGELOG_OUTLINE_H

#include "core/history/changelog/changelog.h"

enum { MANY_RELEASE_LIKE_LINES = 5, CODE_INDENT = 4, SHORTEST_RULE = 4 };

/* The level of Sphinx's `.. changelog::`, which is below that of any heading. */
enum { DIRECTIVE_LEVEL = 1000 };

typedef enum {
    MARKUP_ANY,
    MARKUP_MARKDOWN,
    MARKUP_RST,
    MARKUP_ASCIIDOC,
    MARKUP_ORG,
    MARKUP_VERBATIM, /* plain text, in which nothing is code */
} Markup;

/* A line that markup makes a heading, or that names a version or unreleased work. */
typedef struct {
    HeadingPlace place;
    Heading heading;
    Text log_date;    /* of the log entry or the section that it stands in; else absent */
    size_t log_start; /* of the line above that holds that date; else 0 */
    size_t number;
    size_t level; /* from 1 if markup makes it a heading; else 0 */
    size_t indent;
    bool follows_blank;
    bool has_indented_notes;
    bool has_list_below;
    bool is_fenced; /* kept only where the file's fences do not pair up */
    bool is_chosen; /* as the heading of a release, or of unreleased work */
} Line;

typedef struct {
    const ChangelogSource *source;
    Markup markup;
    Text text;    /* from the file's start */
    size_t start; /* no heading begins before it */
    bool may_run_git;

    ARRAY(Line) lines;
    size_t release_like_lines; /* counted until they are many */
    size_t signed_lines;       /* that open an entry of a log of commits */
} Outline;

/* Set the fields above the gap and clear the rest. The caller frees `lines`, also
 * after a failure. */
bool outline_read(Outline *outline, HeadingReader *headings, Error *error);

/* Sets each `is_chosen`. */
bool outline_choose(Outline *outline, Error *error);

/* What one trimmed line shows of its markup. */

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

/* A target for links to the heading below it. */
bool markup_is_anchor(Text line);

/* `gadget (1.2-1) unstable; urgency=low`, which a line with the author and the date will close. */
bool markup_is_debian_entry(Text line);

#endif
