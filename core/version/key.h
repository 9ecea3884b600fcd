/*
 * Sort keys: printable ASCII whose byte order and equality are a collation's. Users store them, so
 * the format, which docs/ordering.md describes, must never change.
 */
#ifndef CORE_VERSION_KEY_H
#define CORE_VERSION_KEY_H

#include "core/version/order.h"

/* The punctuation of a key, in byte order. All of it sorts below numbers and text. */
enum {
    KEY_LABEL = '!',
    KEY_PRE = '(',
    KEY_NO_MARKER = ')',
    KEY_POST = '*',
    KEY_BUILD = '+',
    KEY_AFTER_BUILDS = '-', /* in no version's key */
    KEY_NEXT_FIELD = '.',
};

/* A number's first byte is its only digit, or a letter that gives its length. */
enum { KEY_TWO_DIGITS = 'A', KEY_MANY_DIGITS = 'Z', KEY_LONGEST_LETTERED = 'Z' - 'A' + 1 };

void key_write_long_length(Buffer *out, size_t length);
void key_write_in_hex(Buffer *out, char band, unsigned char byte);

/* What comes before the digits of a number that has two or more. */
static inline void key_write_length(Buffer *out, size_t length) {
    if (length > KEY_LONGEST_LETTERED)
        key_write_long_length(out, length);
    else
        buffer_add_char(out, (char)(KEY_TWO_DIGITS + length - 2));
}

/* No digits at all are a zero. */
static inline void key_write_number(Buffer *out, Text digits) {
    while (digits.length > 1 && digits.bytes[0] == '0')
        digits = text_from(digits, 1);
    if (digits.length <= 1) {
        buffer_add_char(out, (char)(digits.length > 0 ? digits.bytes[0] : '0'));
        return;
    }
    key_write_length(out, digits.length);
    for (size_t i = 0; i < digits.length; i++)
        buffer_add_char(out, digits.bytes[i]);
}

void key_write(Buffer *out, const Version *version, const Collation *collation);
void key_write_text(Buffer *out, Text text, const void *collation);

/*
 * A quick way for text such as `1.20.3` or `v2.0`, which is valid in `version` and has one key in
 * all these orders. False, with nothing written, for any other, and for long or padded numbers.
 */
bool key_write_if_short(Buffer *out, Text text);

/* The start that the keys of all plain versions with these numbers share. A marker follows it. */
void key_write_numbers(Buffer *out, const Version *version);

#endif
