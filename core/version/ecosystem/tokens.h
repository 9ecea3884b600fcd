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
#include "core/version/tolerant/key.h"
#include "core/version/tolerant/shortcuts/first_words.h"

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

/* How an ecosystem reads. The cursor is its own type. */
typedef struct {
    /* Fails on text that is not valid. */
    bool (*open)(void *cursor, Text text);
    Token (*next)(void *cursor);

    /* The other two only save time. This one takes text that starts with a digit, and may miss. */
    bool (*is_surely_valid)(Text text);
    /* Moves two new cursors past tokens in the `shared` bytes that both texts start with; or NULL.
     */
    void (*skip_shared)(void *a_cursor, void *b_cursor, size_t shared);
} Tokenizer;

/* For an ecosystem in which all such text is. */
static inline bool is_always_valid(Text text) {
    (void)text;
    return true;
}

int words_compare_folded(Text a, Text b);
void token_write_word(Buffer *out, const Token *token);
void invalid_write_key(Buffer *out, Text text);

/* These are inlined, so that each ecosystem's copy calls its own functions directly. */
HOT int tokens_compare(Tokenizer tokenizer, Text a, Text b, void *a_cursor, void *b_cursor,
                       int order_if_valid) {
    size_t shared = order_if_valid == UNDECIDED ? shared_length(a, b) : 0;
    if (shared == a.length && shared == b.length)
        return 0;
    bool a_is_valid = tokenizer.open(a_cursor, a);
    bool b_is_valid = tokenizer.open(b_cursor, b);
    if (!a_is_valid || !b_is_valid)
        return a_is_valid != b_is_valid ? a_is_valid - b_is_valid
                                        : order_compare(&order_version, a, b);
    if (order_if_valid != UNDECIDED)
        return order_if_valid;
    if (tokenizer.skip_shared)
        tokenizer.skip_shared(a_cursor, b_cursor, shared);
    for (;;) {
        Token x = tokenizer.next(a_cursor);
        Token y = tokenizer.next(b_cursor);
        if (x.mark != y.mark || x.kind == TOKEN_LAST)
            return x.mark - y.mark;
        int order = 0;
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

HOT void tokens_write_key(Tokenizer tokenizer, Buffer *out, Text text, void *cursor) {
    if (!tokenizer.open(cursor, text)) {
        invalid_write_key(out, text);
        return;
    }
    Token token;
    do {
        token = tokenizer.next(cursor);
        if (token.kind == TOKEN_NUMBER)
            key_write_number(out, token.text);
        else if (token.kind <= TOKEN_LAST)
            buffer_add_char(out, token.mark);
        else
            token_write_word(out, &token);
    } while (token.kind != TOKEN_LAST);
}

/*
 * Defines order_NAME, from a type of cursor and the members of a Tokenizer. All ecosystems agree on
 * dotted numbers with no epoch before them, which settles most pairs before any token is read.
 */
#define DEFINE_ORDER(name, Cursor, ...)                                                            \
    static const Tokenizer tokenizer_##name = {__VA_ARGS__};                                       \
    COLD int compare_tokens_##name(Text a, Text b, int order_if_valid) {                           \
        Cursor a_cursor;                                                                           \
        Cursor b_cursor;                                                                           \
        return tokens_compare(tokenizer_##name, a, b, &a_cursor, &b_cursor, order_if_valid);       \
    }                                                                                              \
    static int compare_##name(Text a, Text b, const void *rules) {                                 \
        (void)rules;                                                                               \
        int order = compare_if_numbers(a, b);                                                      \
        if (order == 0 || (order != UNDECIDED && tokenizer_##name.is_surely_valid(a) &&            \
                           tokenizer_##name.is_surely_valid(b)))                                   \
            return order;                                                                          \
        return compare_tokens_##name(a, b, order);                                                 \
    }                                                                                              \
    static void write_key_##name(Buffer *out, Text text, const void *rules) {                      \
        (void)rules;                                                                               \
        Cursor cursor;                                                                             \
        tokens_write_key(tokenizer_##name, out, text, &cursor);                                    \
    }                                                                                              \
    const Order order_##name = {#name, compare_##name, write_key_##name, NULL}

/* For a key that lies between those of versions: writes `end` in place of the last mark. */
static inline void key_replace_last_mark(Buffer *key, Text end) {
    key->length -= key->length > 0;
    buffer_add(key, end);
}

#endif
