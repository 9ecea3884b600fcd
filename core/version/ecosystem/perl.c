/*
 * Perl's version.pm. A version with a `v` or two dots is dotted numbers. Any other is a decimal,
 * whose fraction counts in groups of three digits: 1.2 is v1.200.0. An underscore marks a trial
 * release and is otherwise passed over, even inside a number, which is why this order has no
 * tokens.
 */
#include "core/version/ecosystem/tokens.h"

#define END "&"

enum { GROUP_SIZE = 3 };

typedef struct {
    Text numbers;  /* the dotted ones, or the whole part of a decimal */
    Text fraction; /* absent if they are dotted */
} Cursor;

static inline bool is_digit_or_underscore(char c) {
    return is_digit(c) || c == '_';
}

HOT bool parse(Scan *scan, Cursor *cursor) {
    Text text = scan->text;
    size_t start = text_skip(text, 0, is_space);
    bool has_v = text_at(text, start) == 'v';
    start += has_v;
    size_t dot = text_skip(text, start, is_digit);
    bool has_dot = text_at(text, dot) == '.';
    if (dot == start && (has_v || !has_dot))
        return scan_fail_in(scan, start, "number");

    Text later = numbers_at(text, dot + has_dot);
    size_t at = end_in(text, later);
    if (later.length == 0 && (dot == start || (has_v && has_dot)))
        return scan_fail_in(scan, at, "number");
    if (later.length > 0 && text_at(text, at) == '_' && is_digit(text_at(text, at + 1)))
        at = text_skip(text, at + 1, is_digit);
    if (at < text.length)
        return scan_fail_in(scan, at, "number");

    if (has_v || text_has(later, '.'))
        *cursor = (Cursor){text_from(text, start), NO_TEXT};
    else
        *cursor = (Cursor){text_slice(text, start, dot), text_from(text, dot + has_dot)};
    return true;
}

static bool validate(Scan *scan) {
    return parse(scan, &(Cursor){0});
}

/* It starts with no zero, may hold an underscore, and is filled with zeros to `length` digits. */
typedef struct {
    Text digits;
    size_t length;
} Number;

static inline bool is_padding(char c) {
    return c == '0' || c == '_';
}

static inline bool is_padding_or_dot(char c) {
    return is_padding(c) || c == '.';
}

/* Leaves out the zeros at the end. */
HOT bool open_cursor(Cursor *cursor, Text text) {
    if (!parse(&(Scan){.text = text}, cursor))
        return false;
    cursor->fraction = text_trim_end(cursor->fraction, is_padding);
    size_t end = text_trim_end(cursor->numbers, is_padding_or_dot).length;
    if (cursor->fraction.length == 0)
        cursor->numbers.length = end ? text_skip(cursor->numbers, end, is_digit_or_underscore) : 0;
    else if (end == 0)
        cursor->numbers = TEXT("0");
    return true;
}

static inline bool has_more(const Cursor *cursor) {
    return cursor->numbers.length > 0 || cursor->fraction.length > 0;
}

HOT Number next_number(Cursor *cursor) {
    bool is_group = cursor->numbers.length == 0;
    Text *rest = is_group ? &cursor->fraction : &cursor->numbers;
    size_t end = 0;
    size_t count = 0;
    size_t zeros = 0;
    size_t start = 0;
    for (; end < rest->length && rest->bytes[end] != '.' && !(is_group && count == GROUP_SIZE);
         end++) {
        char c = rest->bytes[end];
        count += c != '_';
        if (start == end && is_padding(c)) {
            start++;
            zeros = count;
        }
    }
    Number number = {text_slice(*rest, start, end),
                     count > zeros ? (is_group ? GROUP_SIZE : count) - zeros : 0};
    *rest = text_from(*rest, end + (text_at(*rest, end) == '.'));
    return number;
}

static inline char take_digit(Text *digits) {
    *digits = text_from(*digits, text_at(*digits, 0) == '_');
    if (digits->length == 0)
        return '0';
    char digit = digits->bytes[0];
    *digits = text_from(*digits, 1);
    return digit;
}

HOT int numbers_compare(Number a, Number b) {
    int order = (a.length > b.length) - (a.length < b.length);
    for (size_t i = 0; order == 0 && i < a.length; i++)
        order = take_digit(&a.digits) - take_digit(&b.digits);
    return order;
}

static int compare(Text a, Text b, const void *rules) {
    (void)rules;
    Cursor a_cursor;
    Cursor b_cursor;
    bool a_is_valid = open_cursor(&a_cursor, a);
    bool b_is_valid = open_cursor(&b_cursor, b);
    if (!a_is_valid || !b_is_valid)
        return invalid_compare(a, a_is_valid, b, b_is_valid);
    while (has_more(&a_cursor) && has_more(&b_cursor)) {
        int order = numbers_compare(next_number(&a_cursor), next_number(&b_cursor));
        if (order != 0)
            return order;
    }
    return has_more(&a_cursor) - has_more(&b_cursor);
}

static void write_key(Buffer *out, Text text, const void *rules) {
    (void)rules;
    Cursor cursor;
    if (!open_cursor(&cursor, text)) {
        invalid_write_key(out, text);
        return;
    }
    while (has_more(&cursor)) {
        Number number = next_number(&cursor);
        if (number.length > 1)
            key_write_length(out, number.length);
        for (size_t i = 0; i == 0 || i < number.length; i++)
            buffer_add_char(out, take_digit(&number.digits));
    }
    buffer_add(out, TEXT(END));
}

const Order order_perl = {"perl", compare, write_key, NULL};

/* Only the numbers that are written as such are given: not those of a fraction, or of `3_4`. */
static void split(Text text, Parts *parts) {
    Cursor cursor = {0};
    parse(&(Scan){.text = text}, &cursor);
    Text trial = text_after(text, '_');
    Text numbers = numbers_at(cursor.numbers, 0);
    bool is_cut = numbers.length < cursor.numbers.length;
    if (is_cut && numbers.length > 0)
        numbers.length = text_skip_back(numbers, numbers.length, is_digit) - 1;
    *parts = (Parts){
        .numbers = numbers,
        .hides_numbers = is_cut || cursor.fraction.length > 0,
        .prerelease = trial,
        .rest = {{"fraction", cursor.fraction, .end = text.length}},
    };
}

static size_t first_difference(Text a, Text b) {
    Cursor a_cursor = {0};
    Cursor b_cursor = {0};
    open_cursor(&a_cursor, a);
    open_cursor(&b_cursor, b);
    size_t index = 0;
    while (index < SEMVER_NUMBERS &&
           numbers_compare(next_number(&a_cursor), next_number(&b_cursor)) == 0)
        index++;
    return index;
}

const Scheme scheme_perl = {
    .name = "perl",
    .order = &order_perl,
    .notation = NOTATION_PERL,
    .validate = validate,
    .ecosystem =
        &(const Ecosystem){.split = split,
                           .spelling = {.before_prerelease = "-", .least_numbers = SEMVER_NUMBERS},
                           .first_difference = first_difference,
                           .lowest_key = END},
};
