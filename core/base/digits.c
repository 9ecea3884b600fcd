#include "core/base/digits.h"

bool digits_to_integer(Text digits, int64_t *number) {
    int64_t value = 0;
    for (size_t i = 0; i < digits.length; i++) {
        int digit = digits.bytes[i] - '0';
        if (value >= INT64_MAX / 10 && value > (INT64_MAX - digit) / 10)
            return false;
        value = value * 10 + digit;
    }
    *number = value;
    return true;
}

void digits_write(Buffer *out, Text digits) {
    digits = digits_significant(digits);
    buffer_add(out, digits.length > 0 ? digits : TEXT("0"));
}

void digits_write_next(Buffer *out, Text digits) {
    digits = digits_significant(digits);
    size_t nines_start = digits.length;
    while (nines_start > 0 && digits.bytes[nines_start - 1] == '9')
        nines_start--;
    if (nines_start == 0) {
        buffer_add_char(out, '1');
    } else {
        buffer_add(out, text_slice(digits, 0, nines_start - 1));
        buffer_add_char(out, (char)(digits.bytes[nines_start - 1] + 1));
    }
    for (size_t i = nines_start; i < digits.length; i++)
        buffer_add_char(out, '0');
}
