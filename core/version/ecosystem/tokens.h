/*
 * An ecosystem defines its order by reading a version as tokens that compare one by one. The
 * comparison and the key both come from those, so they cannot disagree. Text that is not valid
 * sorts first, in the order of `version`.
 *
 * Users' indexes and stored keys depend on every token and mark, so they must never change.
 */
#ifndef CORE_VERSION_ECOSYSTEM_TOKENS_H
#define CORE_VERSION_ECOSYSTEM_TOKENS_H

#include "core/version/ecosystem/ecosystem.h"
#include "core/version/tolerant/first_words.h"
#include "core/version/tolerant/key.h"

/* A number's key starts with one of `0` to `Z`, so other marks lie below or above all of those. */
enum { MARK_NUMBER = '0', MARK_HIGHEST = '~' };

typedef enum { TOKEN_MARK, TOKEN_LAST, TOKEN_NUMBER, TOKEN_WORD, TOKEN_FOLDED_WORD } TokenKind;

/* Tokens compare by mark and then by text. After the same tokens, one mark has one kind. */
typedef struct {
    char mark;
    TokenKind kind;
    Text text;
} Token;

static inline Token mark_token(char mark) {
    return (Token){mark, TOKEN_MARK, NO_TEXT};
}

static inline Token last_token(char mark) {
    return (Token){mark, TOKEN_LAST, NO_TEXT};
}

static inline Token number_token(Text digits) {
    return (Token){MARK_NUMBER, TOKEN_NUMBER, digits};
}

/* Takes the run of bytes in the class at `*at`. */
static inline Text take_run(Text text, size_t *at, bool (*in_class)(char)) {
    size_t start = *at;
    *at = text_skip(text, start, in_class);
    return text_slice(text, start, *at);
}

/* A cursor is the ecosystem's own. Opening one fails on text that is not valid. */
typedef bool OpenCursor(void *cursor, Text text);
typedef Token NextToken(void *cursor);

int words_compare_folded(Text a, Text b);
void token_write_word(Buffer *out, const Token *token);
void invalid_write_key(Buffer *out, Text text);

/* These are inlined, so that each ecosystem's copy calls its own functions directly. */
HOT int tokens_compare(Text a, Text b, void *a_cursor, void *b_cursor, OpenCursor *open,
                       NextToken *next) {
    bool a_is_valid = open(a_cursor, a);
    bool b_is_valid = open(b_cursor, b);
    if (!a_is_valid || !b_is_valid)
        return a_is_valid != b_is_valid ? a_is_valid - b_is_valid
                                        : order_compare(&order_version, a, b);
    /* All ecosystems agree on dotted numbers with no epoch before them. */
    int order =
        is_digit(text_at(a, 0)) && is_digit(text_at(b, 0)) ? compare_first_words(a, b) : UNDECIDED;
    if (order != UNDECIDED)
        return order;
    for (;;) {
        Token x = next(a_cursor);
        Token y = next(b_cursor);
        if (x.mark != y.mark || x.kind == TOKEN_LAST)
            return x.mark - y.mark;
        if (x.kind == TOKEN_NUMBER)
            order = digits_compare(x.text, y.text);
        else if (x.kind == TOKEN_FOLDED_WORD)
            order = words_compare_folded(x.text, y.text);
        else
            order = text_compare(x.text, y.text);
        if (order != 0)
            return order;
    }
}

HOT void tokens_write_key(Buffer *out, Text text, void *cursor, OpenCursor *open, NextToken *next) {
    if (!open(cursor, text)) {
        invalid_write_key(out, text);
        return;
    }
    Token token;
    do {
        token = next(cursor);
        if (token.kind == TOKEN_NUMBER)
            key_write_number(out, token.text);
        else if (token.kind <= TOKEN_LAST)
            buffer_add_char(out, token.mark);
        else
            token_write_word(out, &token);
    } while (token.kind != TOKEN_LAST);
}

/* Defines order_NAME, for a type of cursor and its two functions. */
#define DEFINE_ORDER(name, Cursor, open, next)                                                     \
    static int compare_##name(Text a, Text b, const void *rules) {                                 \
        (void)rules;                                                                               \
        Cursor a_cursor;                                                                           \
        Cursor b_cursor;                                                                           \
        return tokens_compare(a, b, &a_cursor, &b_cursor, open, next);                             \
    }                                                                                              \
    static void write_key_##name(Buffer *out, Text text, const void *rules) {                      \
        (void)rules;                                                                               \
        Cursor cursor;                                                                             \
        tokens_write_key(out, text, &cursor, open, next);                                          \
    }                                                                                              \
    const Order order_##name = {#name, compare_##name, write_key_##name, NULL}

/* For a key that lies between those of versions: writes `end` in place of the last mark. */
static inline void key_replace_last_mark(Buffer *key, Text end) {
    key->length -= key->length > 0;
    buffer_add(key, end);
}

#endif
