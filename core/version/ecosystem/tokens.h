/*
 * An ecosystem defines its order by reading a version as tokens that compare one by one. The
 * comparison and the key both come from those, so they cannot disagree. Text that is not valid
 * sorts first, in the order of `version`.
 *
 * Users' indexes and stored keys depend on every token and mark, so they must never change.
 */
#ifndef CORE_VERSION_ECOSYSTEM_TOKENS_H
#define CORE_VERSION_ECOSYSTEM_TOKENS_H

#include "core/base/buffer.h"
#include "core/version/key.h"
#include "core/version/numbers.h"
#include "core/version/order.h"
#include "core/version/scheme.h"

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

int words_compare_folded(Text a, Text b);
void token_write_word(Buffer *out, const Token *token);
void invalid_write_key(Buffer *out, Text text);

/* At least one of the two is not valid. */
static inline int invalid_compare(Text a, bool a_is_valid, Text b, bool b_is_valid) {
    return a_is_valid != b_is_valid ? a_is_valid - b_is_valid : order_compare(&order_version, a, b);
}

/* UNDECIDED if they are equal and more follow. */
HOT int tokens_compare(Token a, Token b) {
    if (a.mark != b.mark || a.kind == TOKEN_LAST)
        return a.mark - b.mark;
    int order = 0;
    if (a.kind == TOKEN_NUMBER)
        order = digits_compare(a.text, b.text);
    else if (a.kind == TOKEN_FOLDED_WORD)
        order = words_compare_folded(a.text, b.text);
    else
        order = text_compare(a.text, b.text);
    return order != 0 ? order : UNDECIDED;
}

/* False after the last. */
HOT bool token_write(Buffer *out, Token token) {
    if (token.kind == TOKEN_NUMBER)
        key_write_number(out, token.text);
    else if (token.kind <= TOKEN_LAST)
        buffer_add_char(out, token.mark);
    else
        token_write_word(out, &token);
    return token.kind != TOKEN_LAST;
}

/*
 * Defines order_NAME from an ecosystem's type Cursor and these functions. It is a macro so that
 * they are inlined. The last two only save time.
 *
 *   bool open(Cursor *, Text)     fails on text that is not valid
 *   Token next(Cursor *)
 *   bool is_surely_valid(Text)    for text that starts with a digit; it may miss
 *   void skip_shared(Cursor *, Cursor *, size_t shared)
 *                                 moves two new cursors past the tokens in their shared bytes
 *
 * All ecosystems agree on dotted numbers with no epoch before them, which settles most pairs.
 */
#define DEFINE_ORDER(name, open, next, is_surely_valid, skip_shared)                               \
    COLD int compare_tokens_##name(Text a, Text b, int order) {                                    \
        size_t shared = order == UNDECIDED ? shared_length(a, b) : 0;                              \
        if (shared == a.length && shared == b.length)                                              \
            return 0;                                                                              \
        Cursor a_cursor;                                                                           \
        Cursor b_cursor;                                                                           \
        bool a_is_valid = open(&a_cursor, a);                                                      \
        bool b_is_valid = open(&b_cursor, b);                                                      \
        if (!a_is_valid || !b_is_valid)                                                            \
            return invalid_compare(a, a_is_valid, b, b_is_valid);                                  \
        if (order == UNDECIDED)                                                                    \
            skip_shared(&a_cursor, &b_cursor, shared);                                             \
        while (order == UNDECIDED)                                                                 \
            order = tokens_compare(next(&a_cursor), next(&b_cursor));                              \
        return order;                                                                              \
    }                                                                                              \
    static int compare_##name(Text a, Text b, const void *rules) {                                 \
        (void)rules;                                                                               \
        int order = compare_if_numbers(a, b);                                                      \
        if (order == 0 || (order != UNDECIDED && is_surely_valid(a) && is_surely_valid(b)))        \
            return order;                                                                          \
        return compare_tokens_##name(a, b, order);                                                 \
    }                                                                                              \
    static void write_key_##name(Buffer *out, Text text, const void *rules) {                      \
        (void)rules;                                                                               \
        Cursor cursor;                                                                             \
        bool goes_on = open(&cursor, text);                                                        \
        if (!goes_on)                                                                              \
            invalid_write_key(out, text);                                                          \
        while (goes_on)                                                                            \
            goes_on = token_write(out, next(&cursor));                                             \
    }                                                                                              \
    const Order order_##name = {#name, compare_##name, write_key_##name, NULL}

/* For an ecosystem that has no use for one of those two. */
#define ALWAYS_VALID(text) ((void)(text), true)
#define SKIP_NOTHING(a, b, shared) ((void)0)

/*
 * For versions that start with dotted numbers, and a Cursor with the members `text` and `numbers`.
 *
 *   bool parse(Scan *, Text *numbers)    fails on text that is not valid
 */
#define DEFINE_NUMBERS_FIRST_ORDER(name, parse, next, is_surely_valid)                             \
    HOT bool open_##name(Cursor *cursor, Text text) {                                              \
        *cursor = (Cursor){.text = text};                                                          \
        return parse(&(Scan){.text = text}, &cursor->numbers);                                     \
    }                                                                                              \
    HOT void skip_shared_##name(Cursor *a, Cursor *b, size_t shared) {                             \
        (void)shared;                                                                              \
        drop_shared_numbers(&a->numbers, &b->numbers);                                             \
    }                                                                                              \
    DEFINE_ORDER(name, open_##name, next, is_surely_valid, skip_shared_##name)

/* For a key that lies between those of versions: writes `end` in place of the last mark. */
static inline void key_replace_last_mark(Buffer *key, Text end) {
    key->length -= key->length > 0;
    buffer_add(key, end);
}

/* Both write a key just below all the pre-releases of `release`, which is only numbers. */
void gem_write_key_before(Buffer *out, Text release);
void loose_write_key_before(Buffer *out, Text release);

/* Writes a key just above `version` and, if it has no build, above its builds and variants. */
void loose_write_key_after(Buffer *out, Text version);

/* Writes a key just below, or just above, all the versions that start with `prefix`. */
void conda_write_prefix_key(Buffer *out, Text prefix, bool is_after);

/* Writes a key just above `version` and, if it names no release, above all of its releases. */
void rpm_write_key_after(Buffer *out, const Order *order, Text version);

#endif
