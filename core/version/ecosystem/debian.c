/* Debian's `[epoch:]upstream[-revision]`, as dpkg reads and orders it. */
#include "core/version/ecosystem/tokens.h"

/* Numbers lie between the tilde and the letters, as the end of a run of other bytes does. */
enum {
    MARK_TILDE = '$',
    MARK_END = '-',
    MARK_CAPITAL = '^',
    /* A lower-case letter is its own mark. */
    MARK_PLUS = '{',
    MARK_HYPHEN = '|',
    MARK_DOT = '}',
    MARK_COLON = '~',
};

typedef struct {
    Text epoch;
    Text upstream;
    Text revision; /* absent without a hyphen */
} Debian;

/* Those that every part may have. */
static inline PairBits plain_bytes(Head head) {
    return head_digits(head) | head_letters(head) | head_equal(head, '.') | head_equal(head, '+') |
           head_equal(head, '~');
}

HOT bool parse(Scan *scan, Debian *version) {
    Text text = text_trim_end(scan->text, is_blank);
    size_t start = text_skip(text, 0, is_blank);
    size_t at = text_skip(text, start, is_digit);
    bool has_epoch = at > start && text_at(text, at) == ':';
    version->epoch = text_slice(text, start, has_epoch ? at : start);
    if (has_epoch)
        start = at + 1;
    if (!is_digit(text_at(text, start)))
        return scan_fail_in(scan, start, "upstream version");

    size_t hyphen = text.length;
    size_t colon = 0;
    for (at = start; at < text.length; at += HEAD_SIZE) {
        Head head = head_of(text_from(text, at));
        PairBits hyphens = head_equal(head, '-');
        PairBits others = head_inside(text.length - at) & ~(plain_bytes(head) | hyphens);
        if (others != 0) {
            PairBits faults = has_epoch ? others & ~head_equal(head, ':') : others;
            if (faults != 0)
                return scan_fail_in(scan, at + lowest_bit(faults), "version");
            colon = at + highest_bit(others);
        }
        hyphen = hyphens != 0 ? at + highest_bit(hyphens) : hyphen;
    }
    if (colon > hyphen || hyphen + 1 == text.length)
        return scan_fail_in(scan, colon > hyphen ? colon : text.length, "revision");
    version->upstream = text_slice(text, start, hyphen);
    version->revision = hyphen < text.length ? text_from(text, hyphen + 1) : NO_TEXT;
    return true;
}

static bool validate(Scan *scan) {
    Debian version;
    return parse(scan, &version);
}

/* Each of the two strings is other bytes and a number, again and again. No digits are a zero. */
typedef struct {
    Debian version;
    enum { IN_EPOCH, IN_UPSTREAM, IN_REVISION } place;
    Text text;
    size_t at;
    bool follows_number;
} Cursor;

HOT bool open_cursor(Cursor *cursor, Text text) {
    *cursor = (Cursor){.text = text};
    return parse(&(Scan){.text = text}, &cursor->version);
}

static inline void enter(Cursor *cursor, Text text) {
    cursor->place++;
    cursor->text = text;
    cursor->at = 0;
    cursor->follows_number = false;
}

/* A hyphen in the shared bytes may open one text's revision and not the other's. */
HOT void skip_shared(Cursor *a, Cursor *b, size_t shared) {
    size_t start = (size_t)(a->version.upstream.bytes - a->text.bytes);
    if (shared < start || b->version.upstream.bytes != b->text.bytes + start)
        return;
    shared -= start;
    enter(a, a->version.upstream);
    enter(b, b->version.upstream);
    if (a->text.length == b->text.length && shared > a->text.length) {
        shared -= a->text.length + 1;
        enter(a, a->version.revision);
        enter(b, b->version.revision);
    }
    a->at = b->at = shared_run_start(a->text, b->text, shared);
}

static inline Token token_of_byte(const char *byte) {
    switch (*byte) {
    case '.':
        return mark_token(MARK_DOT);
    case '+':
        return mark_token(MARK_PLUS);
    case '~':
        return mark_token(MARK_TILDE);
    case '-':
        return mark_token(MARK_HYPHEN);
    case ':':
        return mark_token(MARK_COLON);
    default:
        return *byte >= 'a' ? mark_token(*byte) : (Token){MARK_CAPITAL, TOKEN_WORD, {byte, 1}};
    }
}

HOT Token next_token(Cursor *cursor) {
    if (cursor->place == IN_EPOCH) {
        enter(cursor, cursor->version.upstream);
        return number_token(cursor->version.epoch);
    }
    if (cursor->at < cursor->text.length && !is_digit(cursor->text.bytes[cursor->at])) {
        cursor->follows_number = false;
        return token_of_byte(&cursor->text.bytes[cursor->at++]);
    }
    if (!cursor->follows_number) {
        cursor->follows_number = true;
        return number_token(take_run(cursor->text, &cursor->at, is_digit));
    }
    if (cursor->place == IN_REVISION)
        return last_token(MARK_END);
    enter(cursor, cursor->version.revision);
    return mark_token(MARK_END);
}

HOT bool is_surely_valid(Text text) {
    if (text.length < HALF_WORD_SIZE || text.length > HEAD_SIZE)
        return false;
    Head bytes = head_filled_with(text);
    return (plain_bytes(bytes) | head_equal(bytes, '-')) == head_inside(HEAD_SIZE) &&
           text.bytes[text.length - 1] != '-';
}

DEFINE_ORDER(debian, open_cursor, next_token, is_surely_valid, skip_shared);

static void split(Text text, Parts *parts) {
    Debian version = {0};
    parse(&(Scan){.text = text}, &version);
    *parts = (Parts){
        .epoch = version.epoch,
        .numbers = numbers_at(version.upstream, 0),
        .prerelease = text_after(version.upstream, '~'),
        .rest = {{"upstream", version.upstream, .end = end_in(text, version.upstream)},
                 {"revision", version.revision, .end = text.length}},
    };
}

const Scheme scheme_debian = {
    .name = "debian",
    .order = &order_debian,
    .notation = NOTATION_COMPARISONS,
    .validate = validate,
    .ecosystem = &(const Ecosystem){.split = split,
                                    .spelling = {.before_prerelease = "~", .keeps_build = true}},
};
