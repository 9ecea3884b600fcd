/* Cabal: only dotted numbers, of which every one counts, so that 1.0 is below 1.0.0. */
#include "core/version/ecosystem/tokens.h"

enum { MARK_END = '&' };

static bool validate(Scan *scan) {
    do {
        if (!scan_number(scan, '\0', "number", ZEROS_REFUSED))
            return false;
    } while (scan_accept(scan, '.'));
    return scan_end(scan);
}

HOT bool is_surely_valid(Text text) {
    Head head = head_of(text);
    PairBits digits = head_digits(head);
    PairBits padding = head_equal(head, '0') & ~(digits << 1) & digits >> 1;
    return text.length <= HEAD_SIZE && padding == 0 && is_only_numbers(text);
}

HOT bool parse(Scan *scan, Text *numbers) {
    *numbers = scan->text;
    return (numbers->length > 0 && is_surely_valid(*numbers)) || validate(scan);
}

typedef struct {
    Text text;
    Text numbers;
} Cursor;

HOT Token next_token(Cursor *cursor) {
    return cursor->numbers.length > 0 ? number_token(take_number(&cursor->numbers))
                                      : last_token(MARK_END);
}

DEFINE_NUMBERS_FIRST_ORDER(hackage, parse, next_token, is_surely_valid);

static void split(Text text, Parts *parts) {
    *parts = (Parts){.numbers = text};
}

static void offer_neighbours(NeighbourSearch *search, Text text) {
    buffer_add(&search->stem, text.bytes ? text : TEXT("0"));
    search->offer(search, (const char *const[]){".0", ""});
}

const Scheme scheme_hackage = {
    .name = "hackage",
    .order = &order_hackage,
    .notation = NOTATION_HACKAGE,
    .validate = validate,
    .ecosystem = &(const Ecosystem){.split = split,
                                    .spelling = {.before_prerelease = "-"},
                                    .offer_neighbours = offer_neighbours},
};
