/* Borrowed byte strings, and ASCII character classes that ignore the locale. */
#ifndef CORE_BASE_TEXT_H
#define CORE_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* Not NUL-terminated, and may hold NUL. `bytes` is NULL only for text that is absent. */
typedef struct {
    const char *bytes;
    size_t length;
} Text;

#define TEXT(literal) ((Text){"" literal, sizeof(literal) - 1})
#define NO_TEXT ((Text){NULL, 0})
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Tells the static analyzer what a type guarantees. */
#ifdef __clang_analyzer__
#define INVARIANT(condition) ((condition) ? (void)0 : __builtin_unreachable())
#else
#define INVARIANT(condition) ((void)0)
#endif

static inline bool is_digit(char c) {
    return (unsigned char)(c - '0') < 10;
}

static inline bool is_not_digit(char c) {
    return !is_digit(c);
}

static inline bool is_letter(char c) {
    return (unsigned char)((c | 0x20) - 'a') < 26;
}

static inline bool is_not_letter(char c) {
    return !is_letter(c);
}

static inline bool is_alphanumeric(char c) {
    return is_digit(c) || is_letter(c);
}

static inline bool is_space(char c) {
    return c == ' ' || (unsigned char)(c - '\t') < 5;
}

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool is_not_blank(char c) {
    return !is_blank(c);
}

static inline bool is_digit_or_dot(char c) {
    return is_digit(c) || c == '.';
}

static inline bool is_not_slash(char c) {
    return c != '/';
}

static inline bool is_not_dot(char c) {
    return c != '.';
}

static inline bool is_one_of(char c, const char *set) {
    return c != '\0' && strchr(set, c) != NULL;
}

static inline char to_lower(char c) {
    return (char)(is_letter(c) ? c | 0x20 : c);
}

static inline Text text_of(const char *string) {
    return (Text){string, string ? strlen(string) : 0};
}

/* For text that is not empty. */
static inline const char *text_bytes(Text text) {
    INVARIANT(text.bytes);
    return text.bytes;
}

/* The byte at `index`, or NUL past the end, so that a scanner can look ahead freely. */
static inline char text_at(Text text, size_t index) {
    return (char)(index < text.length ? text_bytes(text)[index] : 0);
}

static inline Text text_slice(Text text, size_t start, size_t end) {
    return (Text){start ? text.bytes + start : text.bytes, end - start};
}

static inline Text text_from(Text text, size_t start) {
    return text_slice(text, start, text.length);
}

/* The index of the first byte from `index` on that is not in the class. */
static inline size_t text_skip(Text text, size_t index, bool (*in_class)(char)) {
    while (index < text.length && in_class(text_bytes(text)[index]))
        index++;
    return index;
}

/* The same for the repetitions of one byte. */
static inline size_t text_skip_byte(Text text, size_t index, char repeated) {
    while (index < text.length && text_bytes(text)[index] == repeated)
        index++;
    return index;
}

/* The start of the run of bytes in the class that ends at `index`. */
static inline size_t text_skip_back(Text text, size_t index, bool (*in_class)(char)) {
    while (index > 0 && in_class(text_bytes(text)[index - 1]))
        index--;
    return index;
}

/* The index of the first `wanted` from `index` on, or the length. */
static inline size_t text_find(Text text, size_t index, char wanted) {
    while (index < text.length && text.bytes[index] != wanted)
        index++;
    return index;
}

static inline bool text_has(Text text, char wanted) {
    return text_find(text, 0, wanted) < text.length;
}

/* Byte order, a prefix first. */
static inline int text_compare(Text a, Text b) {
    size_t shared = a.length < b.length ? a.length : b.length;
    for (size_t i = 0; i < shared; i++)
        if (a.bytes[i] != b.bytes[i])
            return (unsigned char)a.bytes[i] - (unsigned char)b.bytes[i];
    return (a.length > b.length) - (a.length < b.length);
}

static inline bool text_equal(Text a, Text b) {
    return a.length == b.length &&
           (a.length == 0 || memcmp(text_bytes(a), text_bytes(b), a.length) == 0);
}

static inline bool text_is(Text text, const char *string) {
    return text_equal(text, text_of(string));
}

static inline bool text_starts_with(Text text, const char *prefix) {
    size_t length = strlen(prefix);
    return text.length >= length && text_equal(text_slice(text, 0, length), (Text){prefix, length});
}

static inline Text text_trim_end(Text text, bool (*in_class)(char)) {
    return text_slice(text, 0, text_skip_back(text, text.length, in_class));
}

static inline Text text_trim(Text text) {
    text = text_trim_end(text, is_space);
    return text_from(text, text_skip(text, 0, is_space));
}

/* Takes the next field off `*rest`; false when none is left. Empty text is one empty field. */
static inline bool text_split(Text *rest, char separator, Text *field) {
    if (!rest->bytes)
        return false;
    size_t end = text_find(*rest, 0, separator);
    *field = text_slice(*rest, 0, end);
    *rest = end < rest->length ? text_from(*rest, end + 1) : NO_TEXT;
    return true;
}

/* Lines end in LF, CRLF or CR. This is the index of the ending from `index` on, or the length. */
static inline size_t text_line_end(Text text, size_t index) {
    while (index < text.length && text.bytes[index] != '\n' && text.bytes[index] != '\r')
        index++;
    return index;
}

static inline bool text_is_line_start(Text text, size_t index) {
    return index == 0 || text.bytes[index - 1] == '\n' || text.bytes[index - 1] == '\r';
}

bool text_ends_with(Text text, const char *suffix);

/* Whether `text` is the lower-case `word`, ignoring case. */
bool text_is_word(Text text, const char *word);

/* The same for any of a NULL-terminated list, which WORDS makes. */
bool text_is_any_word(Text text, const char *const *words);
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* These two ignore the case of both texts. */
bool text_starts_with_nocase(Text text, Text prefix);
bool text_equal_nocase(Text a, Text b);

/* The index of the first `needle` from `index` on, or the length. */
size_t text_search(Text text, size_t index, const char *needle);
bool text_contains(Text text, const char *needle);

/* The place of the byte at `offset`, counted from 1 in UTF-8 characters or in lines. */
size_t text_character_number(Text text, size_t offset);
size_t text_line_number(Text text, size_t offset);

static inline bool is_utf8_continuation(char c) {
    return ((unsigned char)c & 0xC0) == 0x80;
}

#endif
