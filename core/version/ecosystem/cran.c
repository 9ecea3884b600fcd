/*
 * R's package_version: two or more numbers, with dots or hyphens between them. Zeros at the end
 * mean nothing, as when R checks a dependency; only its compareVersion has 1.0 below 1.0.0.
 */
#include "core/version/ecosystem/tokens.h"

#define END "&"

static inline bool is_joint(char c) {
    return c == '.' || c == '-';
}

static inline bool is_zero_or_joint(char c) {
    return c == '0' || is_joint(c);
}

HOT bool parse(Scan *scan, Text *numbers) {
    Text text = *numbers = scan->text;
    size_t at = numbers_at(text, 0).length;
    if (at == 0)
        return scan_fail_in(scan, 0, "number");
    while (is_joint(text_at(text, at))) {
        size_t length = numbers_at(text, ++at).length;
        if (length == 0)
            return scan_fail_in(scan, at, "number");
        at += length;
    }
    if (at < text.length)
        return scan_fail_in(scan, at, "number");
    return !is_digits(text) || scan_fail_in(scan, at, "second number");
}

HOT bool validate(Scan *scan) {
    Text numbers;
    return parse(scan, &numbers);
}

typedef struct {
    Text text;
    Text numbers;
    bool is_started;
} Cursor;

HOT Token next_token(Cursor *cursor) {
    Text *numbers = &cursor->numbers;
    if (!cursor->is_started) {
        cursor->is_started = true;
        size_t end = text_skip_back(*numbers, numbers->length, is_zero_or_joint);
        numbers->length = end > 0 ? text_skip(*numbers, end, is_digit) : 0;
    }
    return numbers->length > 0 ? number_token(take_number(numbers)) : last_token(END[0]);
}

HOT bool is_valid(Text text) {
    return validate(&(Scan){.text = text});
}

DEFINE_NUMBERS_FIRST_ORDER(cran, parse, next_token, is_valid);

static void split(Text text, Parts *parts) {
    *parts = (Parts){.numbers = text};
}

const Scheme scheme_cran = {
    .name = "cran",
    .order = &order_cran,
    .notation = NOTATION_COMPARISONS,
    .validate = validate,
    .ecosystem = &(const Ecosystem){.split = split,
                                    .spelling = {.before_prerelease = "-", .least_numbers = 2},
                                    .lowest_key = END},
};
