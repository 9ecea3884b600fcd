/* Natural numbers of any size, kept as their decimal digits. No digits at all mean zero. */
#ifndef CORE_BASE_DIGITS_H
#define CORE_BASE_DIGITS_H

#include "core/base/buffer.h"

static inline bool is_digits(Text text) {
    return text.length > 0 && text_skip(text, 0, is_digit) == text.length;
}

/* Without leading zeros, so that zero is empty. */
static inline Text digits_significant(Text digits) {
    return text_from(digits, text_skip_byte(digits, 0, '0'));
}

static inline bool digits_are_zero(Text digits) {
    return digits_significant(digits).length == 0;
}

static inline int digits_compare(Text a, Text b) {
    a = digits_significant(a);
    b = digits_significant(b);
    if (a.length != b.length)
        return a.length < b.length ? -1 : 1;
    return text_compare(a, b);
}

/* False if the number needs more than 63 bits. */
bool digits_to_integer(Text digits, int64_t *number);

/* Writes the number, or the one after it, without leading zeros. */
void digits_write(Buffer *out, Text digits);
void digits_write_next(Buffer *out, Text digits);

#endif
