/* Whether two ranges intersect, and whether one is a subset of the other. */
#include "core/version/range.h"
#include "core/version/scheme.h"
#include "core/version/version.h"

enum { FEWEST_NUMBERS = 3, MOST_STRICT_NUMBERS = 4 };

/*
 * The lowest field, marker or build that can follow. Under the SemVer rule that is `0`, under
 * Rapid's `-`, and under the natural one the empty field, which a dot or a build must follow.
 */
static const char *const lowest_suffixes[] = {
    "+0", "-0", ".0",   "_0",  "_0-0", ".0-0", "--",  ".-",   "-.",
    ".",  "_.", "_.-.", ".-.", "-+0",  ".+0",  "_+0", "_-+0", "",
};

/* The versions that lie closest above one, in all the schemes of the tolerant reader at once. */
static void tolerant_offer_neighbours(NeighbourSearch *search, Text text) {
    Version version;
    version_read(text, &version);
    Buffer *stem = &search->stem;

    static const MarkerKind dropped[] = {MARKER_NONE, MARKER_PRE, MARKER_POST};
    for (size_t i = 0; i < COUNT_OF(dropped); i++) {
        spell_numbers(stem, &version, FEWEST_NUMBERS);
        spell_markers_before(stem, &version, dropped[i]);
        search->offer(search, lowest_suffixes);
    }
    for (size_t count = FEWEST_NUMBERS; count <= MOST_STRICT_NUMBERS; count++) {
        spell_first_numbers(stem, &version, count);
        search->offer(search, lowest_suffixes);
        spell_next_numbers(stem, &version, count - 1, count, '0');
        search->offer(search, lowest_suffixes);
    }
    if (version.build.bytes) {
        Text number = text_slice(version.build, 0, text_skip(version.build, 0, is_digit));
        const char *const only_the_stem[] = {""};
        spell_first_numbers(stem, &version, MOST_STRICT_NUMBERS);
        buffer_add_char(stem, '+');
        digits_write(stem, number);
        search->offer(search, only_the_stem);
        spell_first_numbers(stem, &version, MOST_STRICT_NUMBERS);
        buffer_add_char(stem, '+');
        digits_write_next(stem, number);
        search->offer(search, only_the_stem);
    }
}

/*
 * Both questions ask whether some version lies in what two lists of intervals have in common. An
 * interval can be empty with room between its keys: no SemVer release lies between 1.0.0 and 1.0.1.
 */

typedef struct {
    NeighbourSearch search; /* first, so that an offer finds the rest */
    const Range *range;
    Interval interval;
    KindSet kinds;
    Buffer key;
    bool is_found;
    bool failed;
} Finder;

static void try_offer(NeighbourSearch *search, const char *const *suffixes) {
    Finder *finder = (Finder *)search;
    size_t stem_length = search->stem.length;
    for (bool is_last = false; !is_last && !finder->is_found; suffixes++) {
        is_last = **suffixes == '\0';
        search->stem.length = stem_length;
        buffer_add_string(&search->stem, *suffixes);
        VersionKind kind = 0;
        finder->key.length = 0;
        if (range_place(finder->range, buffer_text(&search->stem), &finder->key, &kind))
            finder->is_found = finder->kinds >> kind & 1 &&
                               interval_contains(&finder->interval, buffer_text(&finder->key));
    }
    search->stem.length = 0;
}

static void search_in(Finder *finder, Interval interval) {
    const Ecosystem *ecosystem = finder->range->scheme->ecosystem;
    NeighbourWriter *offer_neighbours =
        ecosystem ? ecosystem->offer_neighbours : tolerant_offer_neighbours;
    if (cuts_compare(&interval.low, &interval.high) >= 0)
        return;
    if (!offer_neighbours) {
        finder->is_found = true;
        return;
    }
    finder->interval = interval;
    finder->search.depth = interval.high.key.length;
    offer_neighbours(&finder->search, interval.low.version);
}

static void search_in_both(Finder *finder, const Intervals *a, const Intervals *b) {
    for (size_t i = 0, j = 0; i < a->count && j < b->count && !finder->is_found;) {
        search_in(finder, interval_intersect(a->items[i], b->items[j]));
        if (cuts_compare(&a->items[i].high, &b->items[j].high) < 0)
            i++;
        else
            j++;
    }
}

/* Looks for a version in `a` that is inside `b`, or outside it. */
static void search_intervals(Finder *finder, const Range *a, const Range *b, bool inside_b) {
    KindSet narrowed = a->narrowed | b->narrowed;
    bool has_searched_the_rest = false;
    for (VersionKind kind = 0; kind < KIND_COUNT && !finder->is_found; kind++) {
        bool is_narrowed = narrowed >> kind & 1;
        if (!is_narrowed && has_searched_the_rest)
            continue;
        has_searched_the_rest |= !is_narrowed;
        finder->kinds = is_narrowed ? 1U << kind : ~narrowed;
        Intervals outside_b = {0};
        if (!inside_b)
            finder->failed |=
                !intervals_add_without(&outside_b, all_versions, range_intervals_of(b, kind));
        search_in_both(finder, range_intervals_of(a, kind),
                       inside_b ? range_intervals_of(b, kind) : &outside_b);
        free(outside_b.items);
    }
}

/* The same among the single spellings of `a`. Those of `b` are too few to cover any interval. */
static void search_spellings(Finder *finder, const Range *a, const Range *b, bool inside_b) {
    for (size_t i = 0; i < a->spellings.count && !finder->is_found; i++) {
        finder->key.length = 0;
        finder->is_found = range_matches(b, a->spellings.items[i], &finder->key) == inside_b;
    }
}

static bool find(const Range *a, const Range *b, bool inside_b, bool *is_found) {
    Finder finder = {.search = {.offer = try_offer}, .range = a};
    search_intervals(&finder, a, b, inside_b);
    search_spellings(&finder, a, b, inside_b);
    if (inside_b)
        search_spellings(&finder, b, a, true);
    bool failed = finder.failed || finder.key.failed || finder.search.stem.failed;
    buffer_free(&finder.key);
    buffer_free(&finder.search.stem);
    *is_found = finder.is_found;
    return !failed;
}

bool ranges_intersect(const Range *a, const Range *b, bool *holds) {
    return find(a, b, true, holds);
}

bool range_is_subset(const Range *a, const Range *b, bool *holds) {
    bool has_outsider = false;
    bool succeeded = find(a, b, false, &has_outsider);
    *holds = !has_outsider;
    return succeeded;
}
