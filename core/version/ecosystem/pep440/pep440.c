/* Python's `[epoch!]numbers[{a|b|rc}N][.postN][.devN][+local]`, as packaging orders it. */
#include "core/version/ecosystem/pep440/pep440.h"

#include "core/version/ecosystem/pep440/steps.h"
#include "core/version/ecosystem/tokens.h"

/* In the order in which they can follow the numbers. */
enum {
    MARK_DEV = '#',
    MARK_ALPHA = '$', /* and the two other phases */
    MARK_END = '(',
    MARK_LOCAL = ')',
    MARK_POST = '*',
    MARK_LOCAL_WORD = '+',
};

/* Each part is made absent once it is given. */
typedef struct {
    Pep440 rest;
    enum { AT_START, IN_PUBLIC, IN_LOCAL } place;
    Text counter; /* the number that follows the last mark */
} Cursor;

HOT bool open_cursor(Cursor *cursor, Text text) {
    cursor->place = AT_START;
    cursor->counter = NO_TEXT;
    return pep440_parse(&(Scan){.text = text}, &cursor->rest);
}

HOT void skip_shared(Cursor *a, Cursor *b, size_t shared) {
    (void)shared;
    drop_shared_numbers(&a->rest.numbers, &b->rest.numbers);
}

static inline Text take(Text *part) {
    Text taken = *part;
    *part = NO_TEXT;
    return taken;
}

static inline Token open_suffix(Cursor *cursor, Text *suffix, int mark) {
    cursor->counter = take(suffix);
    return mark_token((char)mark);
}

HOT Token next_token(Cursor *cursor) {
    Pep440 *rest = &cursor->rest;
    if (cursor->place == AT_START) {
        cursor->place = IN_PUBLIC;
        rest->numbers = significant_numbers(rest->numbers);
        return number_token(rest->epoch);
    }
    if (rest->numbers.length > 0)
        return number_token(take_number(&rest->numbers));
    if (cursor->counter.bytes)
        return number_token(take(&cursor->counter));
    if (rest->pre.bytes)
        return open_suffix(cursor, &rest->pre, MARK_ALPHA + (int)rest->phase);
    if (rest->post.bytes)
        return open_suffix(cursor, &rest->post, MARK_POST);
    if (rest->dev.bytes)
        return open_suffix(cursor, &rest->dev, MARK_DEV);
    if (rest->local.length == 0)
        return last_token(MARK_END);
    if (cursor->place == IN_PUBLIC) {
        cursor->place = IN_LOCAL;
        return mark_token(MARK_LOCAL);
    }
    Text segment = pep440_take_segment(&rest->local);
    return is_digits(segment) ? number_token(segment)
                              : (Token){MARK_LOCAL_WORD, TOKEN_FOLDED_WORD, segment};
}

/* Numbers, and at most one suffix, in its normal form. */
HOT bool is_surely_valid(Text text) {
    Text tail = text_from(text, numbers_at(text, 0).length);
    if (tail.length == 0)
        return true;
    Text word = text_trim_end(tail, is_digit);
    return text_equal(word, TEXT("rc")) || text_equal(word, TEXT("a")) ||
           text_equal(word, TEXT("b")) || text_equal(word, TEXT(".post")) ||
           text_equal(word, TEXT(".dev"));
}

DEFINE_ORDER(pep440, open_cursor, next_token, is_surely_valid, skip_shared);

static void write_key_after(Buffer *out, Text version, char mark) {
    order_write_key(out, &order_pep440, version);
    key_replace_last_mark(out, (Text){(char[]){mark, MARK_HIGHEST}, 2});
}

void pep440_write_key_after_locals(Buffer *out, Text version) {
    write_key_after(out, version, MARK_LOCAL);
}

void pep440_write_key_after_posts(Buffer *out, Text release) {
    write_key_after(out, release, MARK_POST);
}

VersionKind pep440_kind(const Pep440 *version) {
    return (pep440_is_prerelease(version) ? KIND_PRERELEASE : 0) |
           (version->post.bytes ? KIND_POST : 0) | (version->local.bytes ? KIND_LOCAL : 0);
}

static VersionKind kind_of(Text text) {
    Pep440 version = pep440_of(text);
    return pep440_kind(&version);
}

static bool validate(Scan *scan) {
    Pep440 version;
    return pep440_parse(scan, &version);
}

static void normalize(Buffer *out, Text text) {
    Pep440 version = pep440_of(text);
    pep440_write(out, &version, NULL);
}

/* Where `part` ends, or `before` if it is absent. */
static size_t end_of(Text text, Text part, size_t before) {
    return part.bytes ? end_in(text, part) : before;
}

/* The suffixes from `start` to `end`, without the punctuation that opens them. */
static Text suffixes_at(Text text, size_t start, size_t end) {
    return end > start ? text_slice(text, start + !is_letter(text.bytes[start]), end) : NO_TEXT;
}

static void split(Text text, Parts *parts) {
    Pep440 version = pep440_of(text);
    size_t numbers_end = end_in(text, version.numbers);
    size_t pre_end = end_of(text, version.pre, numbers_end);
    size_t post_end = end_of(text, version.post, pre_end);
    size_t dev_end = end_of(text, version.dev, post_end);
    *parts = (Parts){
        .epoch = version.epoch.bytes ? version.epoch : TEXT(""),
        .numbers = version.numbers,
        .prerelease =
            pep440_is_prerelease(&version) ? suffixes_at(text, numbers_end, dev_end) : NO_TEXT,
        .rest = {{"pre", suffixes_at(text, numbers_end, pre_end), false, pre_end},
                 {"post", version.post, true, post_end},
                 {"dev", version.dev, true, dev_end},
                 {"local", version.local, false, text.length}},
    };
}

const Scheme scheme_pep440 = {
    .name = "pep440",
    .order = &order_pep440,
    .notation = NOTATION_PEP440,
    .validate = validate,
    .bump_parts = pep440_bump_parts,
    .validate_identifier = pep440_validate_identifier,
    .ecosystem =
        &(const Ecosystem){
            .split = split,
            .spelling = {.before_prerelease = "-", .keeps_hyphens = true, .keeps_build = true},
            .normalize = normalize,
            .bump = pep440_bump,
            .kind_of = kind_of,
            .offer_neighbours = pep440_offer_neighbours,
        },
};
