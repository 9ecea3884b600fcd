/* Dart's pub: SemVer whose numbers may be padded, and in which a build lies above its version. */
#include "core/version/ecosystem/tokens.h"

enum {
    MARK_END = '$',
    MARK_BUILD = '&',
    MARK_PRERELEASE = '(',
    MARK_RELEASE = ')',
    MARK_WORD = '_'
};

static bool validate(Scan *scan) {
    return scan_numbers(scan, semver_number_names, SEMVER_NUMBERS, ZEROS_ALLOWED) &&
           (!scan_accept(scan, '-') || scan_identifiers(scan, "prerelease", ZEROS_ALLOWED)) &&
           (!scan_accept(scan, '+') || scan_identifiers(scan, "build", ZEROS_ALLOWED)) &&
           scan_end(scan);
}

/* Three short numbers, and nothing else. */
HOT bool is_surely_valid(Text text) {
    PairBits dots = head_equal(head_of(text), '.');
    PairBits later_dots = dots & (dots - 1);
    return text.length <= HEAD_SIZE && later_dots != 0 && (later_dots & (later_dots - 1)) == 0 &&
           is_only_numbers(text);
}

HOT bool parse(Scan *scan, Text *numbers) {
    *numbers = numbers_at(scan->text, 0);
    return is_surely_valid(scan->text) || validate(scan);
}

typedef struct {
    Text text;
    Text numbers;
    size_t at; /* in what follows the numbers; 0 until they are read */
} Cursor;

static inline bool is_identifier_byte(char c) {
    return is_alphanumeric(c) || c == '-';
}

HOT Token next_token(Cursor *cursor) {
    if (cursor->numbers.length > 0)
        return number_token(take_number(&cursor->numbers));
    Text text = cursor->text;
    if (cursor->at == 0) {
        cursor->at = end_in(text, cursor->numbers);
        bool is_prerelease = text_at(text, cursor->at) == '-';
        cursor->at += is_prerelease;
        return mark_token(is_prerelease ? MARK_PRERELEASE : MARK_RELEASE);
    }
    if (cursor->at == text.length)
        return last_token(MARK_END);
    if (text.bytes[cursor->at] == '+') {
        cursor->at++;
        return mark_token(MARK_BUILD);
    }
    cursor->at += text.bytes[cursor->at] == '.';
    Text identifier = take_run(text, &cursor->at, is_identifier_byte);
    return is_digits(identifier) ? number_token(identifier)
                                 : (Token){MARK_WORD, TOKEN_WORD, identifier};
}

DEFINE_NUMBERS_FIRST_ORDER(pub, parse, next_token, is_surely_valid);

static void split(Text text, Parts *parts) {
    size_t plus = text_find(text, 0, '+');
    *parts = (Parts){
        .numbers = numbers_at(text, 0),
        .prerelease = text_after(text_slice(text, 0, plus), '-'),
        .build = text_after(text, '+'),
        .rest = {{"prerelease", .end = plus}, {"build", text_after(text, '+'), .end = text.length}},
    };
}

static void offer_neighbours(NeighbourSearch *search, Text text) {
    buffer_add(&search->stem, text.bytes ? text : TEXT("0.0.0-0"));
    search->offer(search, (const char *const[]){"+0", ".0", ""});
}

const Scheme scheme_pub = {
    .name = "pub",
    .order = &order_pub,
    .notation = NOTATION_PUB,
    .validate = validate,
    .ecosystem = &(const Ecosystem){.split = split,
                                    .spelling = {.before_prerelease = "-",
                                                 .least_numbers = SEMVER_NUMBERS,
                                                 .keeps_hyphens = true,
                                                 .keeps_build = true},
                                    .offer_neighbours = offer_neighbours},
};
