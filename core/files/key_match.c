/* Comparing a key with a name by its letters alone. */
#include "core/files/key_match.h"

#include "core/base/encoding.h"

enum { END = 0, SHORTEST_MISTYPED = 8 };

static bool is_filler(uint32_t c) {
    return c == ' ' || c == '\t' || c == '_' || c == '-' || c == '.' || c == 0xA0 || c == 0xAD ||
           (c >= 0x2000 && c <= 0x2015) || c == 0x202F || c == 0x2060 || c == 0x2212 ||
           c == 0x3000 || c == 0xFEFF;
}

static Text skip_fillers(Text text) {
    for (size_t next = 0; text.length > 0; next = 0) {
        if (!is_filler(encoding_next(ENCODING_UTF8, text, &next)))
            break;
        text = text_from(text, next);
    }
    return text;
}

/* The next character that counts, in lower case. */
static uint32_t take_letter(Text *text) {
    *text = skip_fillers(*text);
    if (text->length == 0)
        return END;
    size_t next = 0;
    uint32_t c = encoding_next(ENCODING_UTF8, *text, &next);
    *text = text_from(*text, next);
    return c < 0x80 ? (uint32_t)to_lower((char)c) : c;
}

/* Moves both past the letters that they share, and counts those. */
static size_t skip_shared(Text *a, Text *b) {
    for (size_t count = 0;; count++) {
        Text a_rest = *a;
        Text b_rest = *b;
        uint32_t letter = take_letter(&a_rest);
        if (letter == END || letter != take_letter(&b_rest))
            return count;
        *a = a_rest;
        *b = b_rest;
    }
}

static bool have_same_letters(Text a, Text b) {
    skip_shared(&a, &b);
    return skip_fillers(a).length == 0 && skip_fillers(b).length == 0;
}

/* They differ in their first letters. */
static bool differ_by_one_slip(Text a, Text b) {
    Text a_rest = a;
    Text b_rest = b;
    uint32_t a_first = take_letter(&a_rest);
    uint32_t b_first = take_letter(&b_rest);
    if (have_same_letters(a_rest, b_rest) || have_same_letters(a_rest, b) ||
        have_same_letters(a, b_rest))
        return true;
    uint32_t a_second = take_letter(&a_rest);
    uint32_t b_second = take_letter(&b_rest);
    return a_first == b_second && b_first == a_second && have_same_letters(a_rest, b_rest);
}

KeyMatch key_match(Text key, const char *name) {
    Text wanted = text_of(name);
    if (text_equal(key, wanted))
        return KEY_EXACT;
    bool is_long = wanted.length >= SHORTEST_MISTYPED;
    skip_shared(&key, &wanted);
    if (have_same_letters(key, wanted))
        return KEY_RESPELLED;
    return is_long && differ_by_one_slip(key, wanted) ? KEY_MISTYPED : KEY_OTHER;
}

bool key_is_numbered(Text key, const char *name, Text *digits) {
    Text wanted = text_of(name);
    skip_shared(&key, &wanted);
    key = skip_fillers(key);
    *digits = text_slice(key, 0, text_skip(key, 0, is_digit));
    return wanted.length == 0 && digits->length > 0 &&
           skip_fillers(text_from(key, digits->length)).length == 0;
}
