/* The words of a heading, and what each says about a release. */
#ifndef CORE_HISTORY_CHANGELOG_WORDS_H
#define CORE_HISTORY_CHANGELOG_WORDS_H

#include "core/base/buffer.h"

typedef enum {
    WORD_OTHER,
    WORD_SYMBOL,     /* it has no ASCII letter or digit */
    WORD_VERSION,    /* version, release */
    WORD_CHANGES,    /* changes, news */
    WORD_QUALIFIER,  /* noteworthy, stable */
    WORD_CONNECTIVE, /* in, for */
    WORD_PROSE,      /* since, upgrading: a version after it is only mentioned */
    WORD_PENDING,    /* unreleased, TBD, 2025-xx-xx */
    WORD_BRANCH,     /* next, main */
    WORD_KINDS
} WordKind;

WordKind word_kind(Text word);

/* Drops links' targets, HTML tags and emphasis, and turns typographic marks into ASCII. */
Text words_without_markup(Text title, Buffer *out);

/* Takes the next word off `*rest`, without the punctuation around it. Empty at the end. */
Text words_take(Text *rest);

/* The index of the first word. */
size_t words_start(Text text);

bool words_include(Text text, const char *const *list);
bool words_have_dotted_number(Text text);

/* As in `Name <name@host>`. */
bool words_have_address(Text text);

/* As `gadget-core` and `gadget_core` are. */
bool is_package_name(Text word);

static inline Text words_first(Text text) {
    return words_take(&text);
}

/* Whether a gap as wide as that between two columns starts `text`. */
static inline bool words_start_column(Text text) {
    return text_at(text, 0) == '\t' || text_starts_with(text, "  ");
}

static inline bool is_symbol_byte(char c) {
    return !is_alphanumeric(c);
}

static inline bool has_digit(Text text) {
    return text_skip(text, 0, is_not_digit) < text.length;
}

/* In characters. */
static inline size_t width_of(Text text) {
    return text_character_number(text, text.length) - 1;
}

#endif
