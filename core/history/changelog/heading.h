/* What one line says if it is taken as a heading, whatever the rest of its file looks like. */
#ifndef CORE_HISTORY_CHANGELOG_HEADING_H
#define CORE_HISTORY_CHANGELOG_HEADING_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/history/changelog/date.h"
#include "core/version/order.h"

/* Offsets into a text. */
typedef struct {
    size_t start;
    size_t end;
} Span;

typedef enum { FORM_PREFIXED, FORM_UNDERLINED, FORM_BULLET, FORM_BARE } HeadingForm;

/* Where a heading stands in its file. Only `anchor` includes its last line ending. */
typedef struct {
    HeadingForm form;
    Span anchor; /* `<a name="1.2">` and its like, up to `whole`; empty if it has none */
    Span whole;  /* its lines, with those that underline and overline it */
    Span title;
    Span date_line;      /* below it; empty if it has none */
    bool is_dated_apart; /* by a line that is neither of these */
} HeadingPlace;

typedef enum {
    HEADING_OTHER,
    HEADING_NOTES, /* `Fixed`, `Breaking changes`: a part of a release, at any level */
    HEADING_UNRELEASED,
    HEADING_MAYBE_UNRELEASED, /* `Next`, `main` */
    HEADING_RELEASE,
    HEADING_MAYBE_RELEASE, /* `Node 18.0`, `3.1 Setup`: the other headings decide */
    HEADING_MENTION,       /* `Node 18.0 support`: a release only if others have that prefix */
} HeadingKind;

typedef struct {
    Text text;      /* absent if there is none */
    bool is_shared; /* with a second date, so that neither is surely the release's */
} DateText;

typedef struct {
    HeadingKind kind;
    Text component;
    Text name; /* the last of the words before the version that is a name */
    Text version;
    Span others; /* in the reader's list, as the second of `1.4.4, 1.3.9` is */
    DateText date;
    uint64_t prefix;    /* a hash of the words before the version; 0 if there are none */
    size_t extra_words; /* after the version, outside brackets, and no part of the date */
    bool has_name;      /* a word of the prefix is none that changelogs commonly put there */
    bool is_one_number; /* with no `v` to mark it as a version */
    bool is_set_off;    /* a colon, a dash or a wide gap follows the version */
    bool says_released; /* and no more, after the version */
    bool has_final_colon;
    bool has_full_stop; /* which counts as an extra word */
    bool is_yanked;
    bool is_unreleased;
} Heading;

/* The component and the date are absent unless they differ from the heading's. */
typedef struct {
    Text component;
    Text version;
    Text date;
} OtherVersion;

/* Its texts live in `arena`, which also tells if memory ran out. */
typedef struct {
    Arena *arena;
    ARRAY(OtherVersion) others;
    Buffer plain;
    Buffer scratch;
} HeadingReader;

Heading heading_read(HeadingReader *reader, Text title);
void heading_reader_free(HeadingReader *reader);

/* `gadget (1:1.2-1) unstable`, whose form leaves no doubt of what is the version. */
Heading heading_read_debian(HeadingReader *reader, Text title);

/* Whether the line's first or second word is a version or a date. */
bool heading_starts_like_release(Text line);

/* Completes a heading from what follows its version. A date that it gets points into `rest`. */
void heading_read_remarks(Heading *heading, Text title, Text rest);

/* Takes the date, or the word that there is none yet, from a line that says nothing else. */
bool heading_read_date_line(HeadingReader *reader, Text line, Heading *heading);

/* As `Version 1.2` and `What is new in 1.2` are. */
static inline bool heading_is_announced(const Heading *heading) {
    return heading->prefix != 0 && !heading->has_name;
}

static inline bool heading_may_be_unreleased(const Heading *heading) {
    return heading->kind == HEADING_UNRELEASED || heading->kind == HEADING_MAYBE_UNRELEASED;
}

/* As `1.2.3` and `1.2-rc1` are of `1.2`, and `1.20` is not. */
static inline bool is_of_series(Text version, Text series) {
    return version.length >= series.length &&
           text_equal(text_slice(version, 0, series.length), series) &&
           !is_digit(text_at(version, series.length));
}

static inline int compare_releases(Text a, Text b) {
    return version_compare(a, b, &collations[COLLATION_VERSION_BUILD]);
}

static inline Span span_in(Text text, Text part) {
    size_t start = (size_t)(part.bytes - text.bytes);
    return (Span){start, start + part.length};
}

#endif
