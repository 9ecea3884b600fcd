/* Alpine's `numbers[letter][_suffix[number]]...[~hash][-rREVISION]`. */
#include "core/version/ecosystem/tokens.h"

enum {
    /* The pre-release suffixes have `#` to `&`. */
    MARK_END = '(',
    MARK_REVISION = ')',
    MARK_HASH = '*',
    /* Then comes a suffix's number, and the post-release suffixes have `a` to `e`. */
    MARK_LETTER = 'l',
    MARK_PADDED = 'p', /* a later number that starts with 0, and so compares as text */
    MARK_DOT = '}',    /* before any other later number */
};

static inline bool is_lower_case(char c) {
    return c >= 'a' && c <= 'z';
}

static inline bool is_hex_digit(char c) {
    return is_digit(c) || (c >= 'a' && c <= 'f');
}

/* NUL for a word that is no suffix. */
static char mark_of_suffix(Text word) {
    static const struct {
        const char *word;
        char mark;
    } suffixes[] = {{"p", 'e'},    {"rc", '&'},  {"git", 'c'}, {"pre", '%'}, {"alpha", '#'},
                    {"beta", '$'}, {"cvs", 'a'}, {"svn", 'b'}, {"hg", 'd'}};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        if (suffixes[i].word[0] == text_at(word, 0) && text_is(word, suffixes[i].word))
            return suffixes[i].mark;
    return '\0';
}

/* Where each part ends. One that is left out ends where the one before it does. */
typedef struct {
    size_t numbers;
    size_t letter;
    size_t suffixes;
    size_t hash;
} Ends;

HOT bool parse(Scan *scan, Ends *ends) {
    Text text = scan->text;
    size_t at = numbers_at(text, 0).length;
    if (at == 0)
        return scan_fail_in(scan, 0, "major");
    ends->numbers = at;
    at += is_lower_case(text_at(text, at));
    ends->letter = at;
    while (text_at(text, at) == '_') {
        size_t start = ++at;
        if (!mark_of_suffix(take_run(text, &at, is_lower_case)))
            return scan_fail_in(scan, start, "suffix");
        at = text_skip(text, at, is_digit);
    }
    ends->suffixes = at;
    if (text_at(text, at) == '~') {
        at++;
        if (take_run(text, &at, is_hex_digit).length == 0)
            return scan_fail_in(scan, at, "hash");
    }
    ends->hash = at;
    if (text_at(text, at) == '-') {
        if (text_at(text, at + 1) != 'r')
            return scan_fail_in(scan, at + 1, "revision");
        at += 2;
        if (take_run(text, &at, is_digit).length == 0)
            return scan_fail_in(scan, at, "revision");
    }
    if (at < text.length)
        return scan_fail_in(scan, at, "version");
    return true;
}

static bool validate(Scan *scan) {
    Ends ends;
    return parse(scan, &ends);
}

typedef struct {
    Text text;
    size_t at;
} Cursor;

HOT bool open_cursor(Cursor *cursor, Text text) {
    *cursor = (Cursor){.text = text};
    Ends ends;
    return parse(&(Scan){.text = text}, &ends);
}

/* To the last dot of the numbers that they share. */
HOT void skip_shared(Cursor *a, Cursor *b, size_t shared) {
    size_t start = shared_run_start(numbers_at(a->text, 0), b->text, shared);
    a->at = b->at = start - (start > 0);
}

HOT Token next_token(Cursor *cursor) {
    Text text = cursor->text;
    if (cursor->at == text.length)
        return last_token(MARK_END);
    if (is_digit(text.bytes[cursor->at]))
        return number_token(take_run(text, &cursor->at, is_digit));
    switch (text.bytes[cursor->at++]) {
    case '.':
        if (text.bytes[cursor->at] != '0')
            return mark_token(MARK_DOT);
        return (Token){MARK_PADDED, TOKEN_WORD, take_run(text, &cursor->at, is_digit)};
    case '_':
        return mark_token(mark_of_suffix(take_run(text, &cursor->at, is_lower_case)));
    case '~':
        return (Token){MARK_HASH, TOKEN_WORD, take_run(text, &cursor->at, is_hex_digit)};
    case '-':
        cursor->at++;
        return mark_token(MARK_REVISION);
    default:
        return (Token){MARK_LETTER, TOKEN_WORD, text_slice(text, cursor->at - 1, cursor->at)};
    }
}

/* Numbers and a revision of one digit. */
HOT bool is_surely_valid(Text text) {
    Text tail = text_from(text, numbers_at(text, 0).length);
    return tail.length == 3 && tail.bytes[0] == '-' && tail.bytes[1] == 'r' &&
           is_digit(tail.bytes[2]);
}

DEFINE_ORDER(apk, open_cursor, next_token, is_surely_valid, skip_shared);

/* The part from `start` to `end`, without the `prefix` bytes that open it. */
static Text part_at(Text text, size_t start, size_t end, size_t prefix) {
    return end > start ? text_slice(text, start + prefix, end) : NO_TEXT;
}

static void split(Text text, Parts *parts) {
    Ends ends = {0};
    parse(&(Scan){.text = text}, &ends);
    Text suffixes = part_at(text, ends.letter, ends.suffixes, 1);
    Text first = text_slice(suffixes, 0, text_skip(suffixes, 0, is_lower_case));
    *parts = (Parts){
        .numbers = text_slice(text, 0, ends.numbers),
        .prerelease = mark_of_suffix(first) < MARK_END ? suffixes : NO_TEXT,
        .rest = {{"letter", part_at(text, ends.numbers, ends.letter, 0), .end = ends.letter},
                 {"suffix", suffixes, .end = ends.suffixes},
                 {"hash", part_at(text, ends.suffixes, ends.hash, 1), .end = ends.hash},
                 {"revision", part_at(text, ends.hash, text.length, 2), true, text.length}},
    };
}

/* Nothing follows a revision, so the next one is the next version. */
static void offer_neighbours(NeighbourSearch *search, Text version) {
    static const char *const suffixes[] = {"-r0", ""};
    if (!version.bytes) {
        buffer_add_char(&search->stem, '0');
        for (size_t i = 0; i < search->depth; i++)
            buffer_add_string(&search->stem, "_alpha");
    }
    buffer_add(&search->stem, version);
    search->offer(search, suffixes);
    size_t last_number = text_skip_back(version, version.length, is_digit);
    buffer_add(&search->stem, text_slice(version, 0, last_number));
    digits_write_next(&search->stem, text_from(version, last_number));
    search->offer(search, suffixes);
}

const Scheme scheme_apk = {
    .name = "apk",
    .order = &order_apk,
    .notation = NOTATION_COMPARISONS,
    .validate = validate,
    .ecosystem = &(const Ecosystem){.split = split,
                                    .spelling = {.before_prerelease = "_", .joins_counter = true},
                                    .offer_neighbours = offer_neighbours},
};
