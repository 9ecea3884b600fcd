/* NuGet: SemVer with one to four numbers, which may be padded, and labels that ignore case. */
#include "core/version/ecosystem/tokens.h"
#include "core/version/scheme.h"
#include "core/version/version.h"

enum { MOST_NUMBERS = 4, SURELY_FEW_NUMBERS = 2 * MOST_NUMBERS /* in so many bytes */ };
enum { MARK_END_OF_LABELS = '$', MARK_PRERELEASE = '(', MARK_RELEASE = ')', MARK_WORD = '_' };

static Text first_numbers(Text numbers) {
    size_t end = text_find(numbers, 0, '.');
    for (size_t count = 1; count < MOST_NUMBERS && end < numbers.length; count++)
        end = text_find(numbers, end + 1, '.');
    return text_slice(numbers, 0, end);
}

/* Whether `tail` is a short pre-release in which no label is empty or starts with 0. */
HOT bool has_plain_labels(Text tail) {
    Head head = head_of(tail);
    PairBits inside = head_inside(tail.length) & ~1U;
    PairBits dots = head_equal(head, '.');
    PairBits label_bytes = head_digits(head) | head_letters(head) | head_equal(head, '-');
    PairBits starts = (dots | 1) << 1;
    return tail.bytes[0] == '-' && tail.length <= HEAD_SIZE &&
           (inside & ~(label_bytes | dots)) == 0 &&
           (starts & ~(label_bytes & ~head_equal(head, '0'))) == 0;
}

HOT bool parse(Scan *scan, Text *numbers) {
    Text text = text_trim_end(scan->text, is_space);
    size_t start = text_skip(text, 0, is_space);
    *numbers = numbers_at(text, start);
    if (numbers->length == 0)
        return scan_fail_in(scan, start, "number");
    if (numbers->length > SURELY_FEW_NUMBERS)
        *numbers = first_numbers(*numbers);
    size_t at = start + numbers->length;
    if (at == text.length || has_plain_labels(text_from(text, at)))
        return true;
    *scan = (Scan){.text = text, .at = at, .part = "number"};
    return semver_validate_tail(scan);
}

static bool validate(Scan *scan) {
    Text numbers;
    return parse(scan, &numbers);
}

/* Absent in a full release. */
static inline Text labels_of(Text text, Text numbers) {
    size_t at = end_in(text, numbers);
    if (text_at(text, at) != '-')
        return NO_TEXT;
    return text_trim_end(text_slice(text, at + 1, text_find(text, at, '+')), is_space);
}

typedef struct {
    Text text;
    enum { AT_START, IN_NUMBERS, IN_LABELS } place;
    Text numbers;
    Text labels;
} Cursor;

HOT Token next_token(Cursor *cursor) {
    if (cursor->place == AT_START) {
        cursor->place = IN_NUMBERS;
        cursor->labels = labels_of(cursor->text, cursor->numbers);
        cursor->numbers = significant_numbers(cursor->numbers);
    }
    if (cursor->numbers.length > 0)
        return number_token(take_number(&cursor->numbers));
    if (cursor->place == IN_NUMBERS) {
        cursor->place = IN_LABELS;
        return cursor->labels.bytes ? mark_token(MARK_PRERELEASE) : last_token(MARK_RELEASE);
    }
    Text label;
    if (!text_split(&cursor->labels, '.', &label))
        return last_token(MARK_END_OF_LABELS);
    return is_digits(label) ? number_token(label) : (Token){MARK_WORD, TOKEN_FOLDED_WORD, label};
}

HOT bool is_surely_valid(Text text) {
    size_t end = numbers_at(text, 0).length;
    return end <= SURELY_FEW_NUMBERS &&
           (end == text.length || has_plain_labels(text_from(text, end)));
}

DEFINE_NUMBERS_FIRST_ORDER(nuget, parse, next_token, is_surely_valid);

static void split(Text text, Parts *parts) {
    *parts = (Parts){.build = text_after(text_trim(text), '+'), .has_build = true};
    parse(&(Scan){.text = text}, &parts->numbers);
    parts->prerelease = labels_of(text, parts->numbers);
}

static void offer_neighbours(NeighbourSearch *search, Text text) {
    static const char *const suffixes[] = {".0", "-0", ""};
    Version version;
    version_read(text, &version);
    spell_first_numbers(&search->stem, &version, MOST_NUMBERS);
    spell_markers_before(&search->stem, &version, MARKER_NONE);
    search->offer(search, suffixes);
    spell_next_numbers(&search->stem, &version, MOST_NUMBERS - 1, MOST_NUMBERS, '0');
    search->offer(search, suffixes);
}

const Scheme scheme_nuget = {
    .name = "nuget",
    .order = &order_nuget,
    .notation = NOTATION_NUGET,
    .validate = validate,
    .ecosystem =
        &(const Ecosystem){
            .split = split,
            .spelling = {.before_prerelease = "-", .keeps_hyphens = true, .keeps_build = true},
            .offer_neighbours = offer_neighbours},
};
