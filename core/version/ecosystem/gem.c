/* RubyGems: runs of digits and of letters. A letter makes a pre-release, and `-` is `.pre.`. */
#include "core/version/ecosystem/tokens.h"

/* The end stands for zeros without end, so a zero lies on the side of what follows it. */
enum { MARK_LOWEST = '#', MARK_WORD = '$', MARK_ZERO_BEFORE_WORD = '%', MARK_END = '&' };

HOT bool parse(Scan *scan, Text *numbers) {
    Text text = text_trim_end(scan->text, is_space);
    size_t at = text_skip(text, 0, is_space);
    *numbers = numbers_at(text, at);
    if (at == text.length)
        return true;
    if (numbers->length == 0)
        return scan_fail_in(scan, at, "major");
    if (at + numbers->length == text.length)
        return true;
    if (is_letter(text.bytes[at + numbers->length]) && is_digits(*numbers))
        return scan_fail_in(scan, at + numbers->length, "major");

    /* Only once a hyphen has opened the pre-release can another stand for a whole field. */
    bool has_hyphen = false;
    bool needs_field = false;
    for (at += numbers->length; at < text.length; at++) {
        char c = text.bytes[at];
        bool is_joint = c == '.' || (c == '-' && !has_hyphen);
        if (is_joint ? needs_field : c != '-' && !is_alphanumeric(c))
            return scan_fail_in(scan, at, "segment");
        has_hyphen |= c == '-';
        needs_field = is_joint;
    }
    if (needs_field)
        return scan_fail_in(scan, at, "segment");
    return true;
}

static bool validate(Scan *scan) {
    Text numbers;
    return parse(scan, &numbers);
}

typedef struct {
    Text text;
    Text numbers; /* what is left of the leading ones */
    bool is_started;
    size_t at;
    size_t zeros_end; /* of the run of zeros that was last looked past */
} Cursor;

static inline bool is_zero_or_dot(char c) {
    return c == '0' || c == '.';
}

HOT Token next_token(Cursor *cursor) {
    if (!cursor->is_started) {
        cursor->is_started = true;
        cursor->at = cursor->zeros_end = end_in(cursor->text, cursor->numbers);
        cursor->numbers = significant_numbers(cursor->numbers);
    }
    if (cursor->numbers.length > 0)
        return number_token(take_number(&cursor->numbers));

    Text text = cursor->text;
    cursor->at += text_at(text, cursor->at) == '.';
    if (cursor->zeros_end <= cursor->at)
        cursor->zeros_end = text_skip(text, cursor->at, is_zero_or_dot);
    char after_zeros = text_at(text, cursor->zeros_end);
    if (after_zeros == '\0' || is_space(after_zeros))
        return last_token(MARK_END);
    if (is_letter(text.bytes[cursor->at]))
        return (Token){MARK_WORD, TOKEN_WORD, take_run(text, &cursor->at, is_letter)};
    if (text.bytes[cursor->at] == '-') {
        cursor->at++;
        return (Token){MARK_WORD, TOKEN_WORD, TEXT("pre")};
    }
    Text digits = take_run(text, &cursor->at, is_digit);
    return is_digit(after_zeros) ? number_token(digits) : mark_token(MARK_ZERO_BEFORE_WORD);
}

DEFINE_NUMBERS_FIRST_ORDER(gem, parse, next_token, is_only_numbers);

void gem_write_key_before(Buffer *out, Text release) {
    order_write_key(out, &order_gem, release);
    key_replace_last_mark(out, (Text){&(char){MARK_LOWEST}, 1});
}

static void split(Text text, Parts *parts) {
    *parts = (Parts){0};
    parse(&(Scan){.text = text}, &parts->numbers);
    Text tail = text_trim(text_from(text, end_in(text, parts->numbers)));
    if (tail.length > 0)
        parts->prerelease = text_from(tail, !is_letter(tail.bytes[0]));
}

const Scheme scheme_gem = {
    .name = "gem",
    .order = &order_gem,
    .notation = NOTATION_GEM,
    .validate = validate,
    .ecosystem = &(const Ecosystem){.split = split, .spelling = {.before_prerelease = "."}},
};
