/*
 * conda's VersionOrder: `[epoch!]components[+components]`. A component is runs of digits, of
 * letters and of stars, with a 0 first if it starts with no digit. Words lie below numbers, but for
 * `post`.
 */
#include "core/version/ecosystem/tokens.h"

/*
 * Both a component and a list of them go on with zeros without end. So a zero, and the end of a
 * component, lie on the side of the first thing after them that is not zero.
 */
enum {
    MARK_STARS = '#',
    MARK_DEV = '$',
    MARK_WORD = '%',
    MARK_ZERO_BEFORE_WORD = '&',
    MARK_JOINT_BEFORE_WORD = '(',
    MARK_END = ')',
    MARK_JOINT_BEFORE_NUMBER = '*',
    MARK_POST = '_',
    MARK_UNDERSCORE = '`', /* one that ends the version is the last letter of a word */
};

static inline bool is_joint(char c) {
    return c == '.' || c == '_' || c == '-';
}

static inline bool is_star(char c) {
    return c == '*';
}

static inline bool is_component_byte(char c) {
    return is_alphanumeric(c) || is_star(c);
}

static inline bool is_zero_or_joint(char c) {
    return c == '0' || is_joint(c);
}

typedef struct {
    Text epoch;
    Text rest;  /* of the version, and then of the local one */
    Text local; /* absent once it is being read */
    enum { AT_EPOCH, AT_COMPONENT, IN_COMPONENT, AT_UNDERSCORE } place;
    size_t zeros; /* how many bytes of `rest` are known to be zeros and joints */
} Cursor;

/* A hyphen stands for an underscore only where there is none. */
static bool scan_components(Scan *scan, Text text, char *joint, bool may_end_in_joint) {
    for (size_t at = scan->at;; at++) {
        size_t start = at;
        at = text_skip(text, at, is_component_byte);
        char c = text_at(text, at);
        bool is_underscore = c == '_' || c == '-';
        if (is_underscore && *joint == '\0')
            *joint = c;
        bool is_last = is_underscore && may_end_in_joint && at + 1 == text.length;
        if ((at == start && !is_last) ||
            (at < text.length && c != '.' && !(is_underscore && c == *joint)))
            return scan_fail_in(scan, at, "component");
        if (is_last || at == text.length)
            return true;
    }
}

HOT bool parse(Scan *scan, Cursor *cursor) {
    *cursor = (Cursor){.epoch = TEXT(""), .rest = scan->text, .local = TEXT("")};
    if (scan->text.length > 0 && is_only_numbers(scan->text))
        return true;
    Text text = text_trim_end(scan->text, is_space);
    scan->at = text_skip(text, 0, is_space);
    size_t mark = text_skip(text, scan->at, is_digit);
    if (mark > scan->at && text_at(text, mark) == '!') {
        cursor->epoch = text_slice(text, scan->at, mark);
        scan->at = mark + 1;
    }
    size_t plus = text_find(text, scan->at, '+');
    char joint = '\0';
    cursor->rest = text_slice(text, scan->at, plus);
    if (!scan_components(scan, text_slice(text, 0, plus), &joint, true))
        return false;
    if (plus == text.length)
        return true;
    scan->at = plus + 1;
    cursor->local = text_from(text, scan->at);
    return scan_components(scan, text, &joint, false);
}

static bool validate(Scan *scan) {
    return parse(scan, &(Cursor){0});
}

HOT bool open_cursor(Cursor *cursor, Text text) {
    return parse(&(Scan){.text = text}, cursor);
}

static inline bool is_last_underscore(Text text, size_t at) {
    return at + 1 == text.length && is_joint(text.bytes[at]);
}

/* Whether the word at `at` is just `word`. */
static inline bool is_word_at(Text text, size_t at, const char *word) {
    size_t end = text_skip(text, at, is_letter);
    return text_is_word(text_slice(text, at, end), word) && !is_last_underscore(text, end);
}

/* How the first thing that is not zero stands to zero: 0 if there is none. */
static inline int side_of_rest(Cursor *cursor) {
    Text rest = cursor->rest;
    cursor->zeros = text_skip(rest, cursor->zeros, is_zero_or_joint);
    if (cursor->zeros == rest.length)
        return rest.length > 0 && is_joint(rest.bytes[rest.length - 1]) ? -1 : 0;
    return is_digit(rest.bytes[cursor->zeros]) || is_word_at(rest, cursor->zeros, "post") ? 1 : -1;
}

static inline Text take(Cursor *cursor, size_t length) {
    Text taken = text_slice(cursor->rest, 0, length);
    cursor->rest = text_from(cursor->rest, length);
    cursor->zeros -= smaller(cursor->zeros, length);
    return taken;
}

/* Takes what comes next in a component, and is no zero. */
static Token take_word(Cursor *cursor, size_t letters) {
    Text rest = cursor->rest;
    if (is_star(rest.bytes[0]))
        return (Token){MARK_STARS, TOKEN_WORD, take(cursor, text_skip(rest, 0, is_star))};
    bool is_dev = is_word_at(rest, 0, "dev");
    bool is_post = is_word_at(rest, 0, "post");
    Text word = take(cursor, letters);
    if (is_dev || is_post)
        return mark_token(is_dev ? MARK_DEV : MARK_POST);
    cursor->place = is_last_underscore(rest, letters) ? AT_UNDERSCORE : IN_COMPONENT;
    return (Token){MARK_WORD, TOKEN_FOLDED_WORD, word};
}

HOT Token next_token(Cursor *cursor) {
    if (cursor->place == AT_EPOCH) {
        cursor->place = AT_COMPONENT;
        return number_token(cursor->epoch);
    }
    if (cursor->place == AT_UNDERSCORE) {
        cursor->place = IN_COMPONENT;
        take(cursor, 1);
        return mark_token(MARK_UNDERSCORE);
    }
    Text rest = cursor->rest;
    size_t digits = text_skip(rest, 0, is_digit);
    bool has_number = digits > 0 || cursor->place == AT_COMPONENT;
    cursor->place = IN_COMPONENT;
    if (!digits_are_zero(text_slice(rest, 0, digits)))
        return number_token(take(cursor, digits));

    int side = side_of_rest(cursor);
    if (side == 0 && !cursor->local.bytes)
        return last_token(MARK_END);
    if (side == 0) {
        *cursor = (Cursor){.rest = cursor->local, .place = AT_COMPONENT};
        return mark_token(MARK_END);
    }
    take(cursor, digits);
    if (is_joint(rest.bytes[digits]) && !is_last_underscore(rest, digits)) {
        take(cursor, 1);
        cursor->place = AT_COMPONENT;
        return mark_token(side < 0 ? MARK_JOINT_BEFORE_WORD : MARK_JOINT_BEFORE_NUMBER);
    }
    if (has_number)
        return side < 0 ? mark_token(MARK_ZERO_BEFORE_WORD) : number_token(NO_TEXT);
    return take_word(cursor, text_skip(rest, 0, is_letter));
}

/* Past the components that are spelled alike and followed by more, in versions with no epoch. */
HOT void skip_shared(Cursor *a, Cursor *b, size_t shared) {
    if (a->epoch.length > 0 || b->epoch.length > 0)
        return;
    shared = smaller(shared, shared_length(a->rest, b->rest));
    size_t start = text_skip_back(a->rest, shared, is_not_dot);
    /* The mark of the joint that is skipped depends on what follows it, so read it again. */
    if (start > 0) {
        take(a, start - 1);
        take(b, start - 1);
        a->place = b->place = IN_COMPONENT;
    }
}

DEFINE_ORDER(conda, open_cursor, next_token, is_only_numbers, skip_shared);

void conda_write_prefix_key(Buffer *out, Text prefix, bool is_after) {
    /* A number is followed by the lowest word, and the next number begins where it ends. */
    Buffer text = {0};
    Text number = text_from(prefix, text_skip_back(prefix, prefix.length, is_digit));
    if (number.length > 0 && is_after)
        spell_with_next(&text, prefix, number);
    else
        buffer_add(&text, prefix);
    if (number.length > 0)
        buffer_add_char(&text, '*');
    order_write_key(out, &order_conda, buffer_text(&text));
    out->failed |= text.failed;
    buffer_free(&text);
    if (out->failed)
        return;

    out->length -= text_has(prefix, '+') ? 1 : 2; /* the ends */
    if (number.length > 0) {
        out->length -= strlen("#2A!"); /* the star */
        return;
    }
    out->length -= out->bytes[out->length - 1] == '!'; /* the end of a word */
    out->bytes[out->length - 1] = (char)(out->bytes[out->length - 1] + is_after);
}

static void split(Text text, Parts *parts) {
    Cursor cursor;
    open_cursor(&cursor, text);
    Text numbers = numbers_at(cursor.rest, 0);
    Text tail = text_from(cursor.rest, numbers.length);
    Text suffix = text_from(tail, tail.length > 1 && is_joint(tail.bytes[0]));
    size_t end = end_in(text, tail);
    bool is_below = numbers.length > 0 && side_of_rest(&(Cursor){.rest = tail}) < 0;
    *parts = (Parts){
        .epoch = cursor.epoch,
        .numbers = numbers,
        .prerelease = is_below ? suffix : NO_TEXT,
        .rest = {{"suffix", tail.length > 0 ? suffix : NO_TEXT, .end = end},
                 {"local", cursor.local.length > 0 ? cursor.local : NO_TEXT, .end = text.length}},
    };
}

const Scheme scheme_conda = {
    .name = "conda",
    .order = &order_conda,
    .notation = NOTATION_CONDA,
    .validate = validate,
    .ecosystem = &(const Ecosystem){.split = split,
                                    .spelling = {.before_prerelease = "", .joins_counter = true},
                                    .lowest_key = "0&#"},
};
