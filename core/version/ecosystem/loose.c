/* The order and the scheme `loose`, made of what the loose reader finds. */
#include "core/version/loose.h"

#include "core/version/ecosystem/tokens.h"

/* All lie below the numbers, but for a build's words. */
enum {
    MARK_NO_VERSION = '!',
    MARK_LOWEST = '#',
    MARK_END = '*',
    MARK_BUILD = '+',
    MARK_PATCH = '.',
    MARK_BUILD_WORD = '_',
};

static const char stage_marks[] = {
    [STAGE_DEVELOPMENT] = MARK_LOWEST,
    [STAGE_ALPHA] = '$',
    [STAGE_BETA] = '%',
    [STAGE_MILESTONE] = '&',
    [STAGE_PREVIEW] = '(',
    [STAGE_CANDIDATE] = ')',
    [STAGE_VARIANT] = '-',
    [STAGE_PATCH] = MARK_PATCH,
    [STAGE_LETTER] = '/',
};

typedef struct {
    LooseReader reader;
    enum { IN_MARKS, IN_BUILD, IN_OTHER_TEXT } place;
    Text rest; /* of the numbers that were last read, of the build, or of text with no version */
} Cursor;

HOT Cursor cursor_at(Text text, size_t start) {
    Cursor cursor = {.reader = loose_open(text, start)};
    bool has_version = cursor.reader.numbers.length > 0;
    cursor.place = has_version ? IN_MARKS : IN_OTHER_TEXT;
    cursor.rest = has_version ? significant_numbers(cursor.reader.numbers) : text_trim(text);
    return cursor;
}

static bool is_not_alphanumeric(char c) {
    return !is_alphanumeric(c);
}

/* A build is its runs of digits and of letters, so that `+build.7` is `+7`. */
static Token next_in_build(Text *rest) {
    for (;;) {
        size_t at = text_skip(*rest, 0, is_not_alphanumeric);
        if (at == rest->length)
            return last_token(MARK_END);
        bool is_number = is_digit(text_at(*rest, at));
        Text run = take_run(*rest, &at, is_number ? is_digit : is_letter);
        *rest = text_from(*rest, at);
        if (is_number)
            return number_token(run);
        if (!text_is_word(run, "build"))
            return (Token){MARK_BUILD_WORD, TOKEN_FOLDED_WORD, run};
    }
}

HOT Token next_token(Cursor *cursor) {
    if (cursor->place == IN_OTHER_TEXT) {
        Token token = {MARK_NO_VERSION, TOKEN_FOLDED_WORD, cursor->rest};
        *cursor = (Cursor){.place = IN_BUILD};
        return token;
    }
    if (cursor->place == IN_BUILD)
        return next_in_build(&cursor->rest);
    if (cursor->rest.length > 0)
        return number_token(take_number(&cursor->rest));
    LooseMark mark;
    if (loose_next(&cursor->reader, &mark)) {
        cursor->rest = significant_numbers(mark.numbers);
        if (mark.stage == STAGE_VARIANT || mark.stage == STAGE_LETTER)
            return (Token){stage_marks[mark.stage], TOKEN_FOLDED_WORD, mark.word};
        return mark_token(stage_marks[mark.stage]);
    }
    cursor->place = IN_BUILD;
    cursor->rest = cursor->reader.build;
    return cursor->rest.bytes ? mark_token(MARK_BUILD) : last_token(MARK_END);
}

COLD int compare_found(Text a, Text b) {
    if (text_equal(a, b))
        return 0;
    size_t a_start = loose_start(a);
    size_t b_start = loose_start(b);
    int order = compare_if_numbers(text_from(a, a_start), text_from(b, b_start));
    if (order != UNDECIDED)
        return order;
    Cursor a_cursor = cursor_at(a, a_start);
    Cursor b_cursor = cursor_at(b, b_start);
    if (a_cursor.place == IN_MARKS && b_cursor.place == IN_MARKS)
        drop_shared_numbers(&a_cursor.rest, &b_cursor.rest);
    while (order == UNDECIDED)
        order = tokens_compare(next_token(&a_cursor), next_token(&b_cursor));
    return order;
}

static int compare(Text a, Text b, const void *rules) {
    (void)rules;
    int order = compare_if_numbers(a, b);
    return order != UNDECIDED ? order : compare_found(a, b);
}

static void write_key(Buffer *out, Text text, const void *rules) {
    (void)rules;
    Cursor cursor = cursor_at(text, loose_start(text));
    while (token_write(out, next_token(&cursor)))
        ;
}

const Order order_loose = {"loose", compare, write_key, NULL};

void loose_write_key_before(Buffer *out, Text release) {
    write_key(out, release, NULL);
    key_replace_last_mark(out, (Text){&(char){MARK_LOWEST}, 1});
}

void loose_write_key_after(Buffer *out, Text version) {
    size_t start = out->length;
    write_key(out, version, NULL);
    if (!text_has(text_from(buffer_text(out), start), MARK_BUILD))
        key_replace_last_mark(out, (Text){&(char){MARK_PATCH}, 1});
}

static bool validate(Scan *scan) {
    size_t end = scan->text.length;
    return text_skip(scan->text, 0, is_not_digit) < end || scan_fail_in(scan, end, "number");
}

/* The pre-release is the first mark that makes one, and the suffix all marks but a first such. */
static void split(Text text, Parts *parts) {
    LooseReader reader = loose_open(text, loose_start(text));
    *parts = (Parts){.numbers = reader.numbers};
    size_t prerelease_end = reader.at;
    Text suffix = NO_TEXT;
    for (LooseMark mark; loose_next(&reader, &mark);) {
        size_t end = end_in(text, mark.numbers);
        Text whole = text_slice(text, (size_t)(mark.word.bytes - text.bytes), end);
        bool is_prerelease = mark.stage < STAGE_RELEASE && !parts->prerelease.bytes;
        if (is_prerelease)
            parts->prerelease = whole;
        if (is_prerelease && !suffix.bytes)
            prerelease_end = reader.at;
        else
            suffix =
                suffix.bytes ? text_slice(text, (size_t)(suffix.bytes - text.bytes), end) : whole;
    }
    parts->build = reader.build;
    parts->rest[0] = (Part){"prerelease", .end = prerelease_end};
    parts->rest[1] =
        (Part){"suffix", suffix, .end = suffix.bytes ? end_in(text, suffix) : prerelease_end};
    parts->rest[2] = (Part){"build", reader.build, .end = text.length};
}

const Scheme scheme_loose = {
    .name = "loose",
    .order = &order_loose,
    .notation = NOTATION_LOOSE,
    .validate = validate,
    .ecosystem =
        &(const Ecosystem){
            .split = split,
            .spelling = {.before_prerelease = "-", .keeps_hyphens = true, .keeps_build = true}},
};
