/* NuGet: SemVer with one to four numbers, which may be padded, and labels that ignore case. */
#include "core/version/ecosystem/tokens.h"
#include "core/version/scheme/semver.h"
#include "core/version/tolerant/spelling.h"

enum { MOST_NUMBERS = 4 };
enum { MARK_END_OF_LABELS = '$', MARK_PRERELEASE = '(', MARK_RELEASE = ')', MARK_WORD = '_' };

static inline bool parse(Scan *scan, Text *numbers) {
    Text text = text_trim_end(scan->text, is_space);
    size_t start = text_skip(text, 0, is_space);
    size_t at = start;
    for (size_t count = 1;; count++, at++) {
        if (take_run(text, &at, is_digit).length == 0)
            return scan_fail_in(scan, at, "number");
        if (count == MOST_NUMBERS || text_at(text, at) != '.')
            break;
    }
    *numbers = text_slice(text, start, at);
    if (at == text.length)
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

HOT bool open_cursor(void *state, Text text) {
    Cursor *cursor = state;
    cursor->text = text;
    cursor->place = AT_START;
    return parse(&(Scan){.text = text}, &cursor->numbers);
}

HOT Token next_token(void *state) {
    Cursor *cursor = state;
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

DEFINE_ORDER(nuget, Cursor, open_cursor, next_token);

static void split(Text text, Parts *parts) {
    *parts = (Parts){.build = text_after(text_trim(text), '+'), .has_build = true};
    parse(&(Scan){.text = text}, &parts->numbers);
    parts->prerelease = labels_of(text, parts->numbers);
}

static void offer_neighbours(Search *search, Text text) {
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
    .ecosystem = &(const Ecosystem){.split = split,
                                    .spelling = {"-", .keeps_hyphens = true, .keeps_build = true},
                                    .offer_neighbours = offer_neighbours},
};
