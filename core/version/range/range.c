#include "core/version/range/range.h"

#include "core/version/range/bounds.h"
#include "core/version/scheme/scheme.h"
#include "core/version/tolerant/key.h"

/* The comparators between two `||`. */
typedef struct {
    Interval span;
    Intervals holes; /* from `!=` */
} Alternative;

typedef struct {
    Range *range;
    Bounds bounds;
    Alternative alternative;
    bool has_unbounded_alternative;
} Compiler;

static bool add_comparator(Compiler *compiler, const Comparator *comparator) {
    Alternative *alternative = &compiler->alternative;
    Interval interval = bounds_of(&compiler->bounds, comparator);
    if (comparator->kind == OPERATOR_NOT_EQUAL)
        return intervals_add(&alternative->holes, interval);
    alternative->span = interval_intersect(interval, alternative->span);
    return true;
}

/* Adds what the alternative leaves of `window`. */
static bool add_pieces(Intervals *out, const Alternative *alternative, Interval window) {
    window = interval_intersect(alternative->span, window);
    Cut low = all_versions.low;
    for (size_t i = 0; i < alternative->holes.count; i++) {
        Interval hole = alternative->holes.items[i];
        if (!intervals_add(out, interval_intersect(window, (Interval){low, hole.low})))
            return false;
        low = hole.high;
    }
    return intervals_add(out, interval_intersect(window, (Interval){low, all_versions.high}));
}

/*
 * npm admits a pre-release where some comparator names one with the same numbers. Only the two
 * tightest can matter: what the others admit lies outside the span, or is admitted anyway.
 */
static bool finish_alternative(Compiler *compiler) {
    Range *range = compiler->range;
    Alternative *alternative = &compiler->alternative;
    Interval span = alternative->span;
    intervals_merge(&alternative->holes);
    bool added = add_pieces(&range->intervals, alternative, all_versions);
    if (!range->include_prerelease)
        added = added &&
                add_pieces(&range->prereleases, alternative,
                           bounds_admitted_by(&compiler->bounds, span.low)) &&
                add_pieces(&range->prereleases, alternative,
                           bounds_admitted_by(&compiler->bounds, span.high));
    compiler->has_unbounded_alternative |=
        alternative->holes.count == 0 && interval_is_unbounded(span);
    alternative->span = all_versions;
    alternative->holes.count = 0;
    return added;
}

static bool compile(Compiler *compiler, Text text, Error *error) {
    RangeReader reader = {.text = text};
    for (RangeToken token = TOKEN_OR; token != TOKEN_END;) {
        Comparator comparator;
        token = range_read(&reader, &comparator, error);
        if (token == TOKEN_ERROR)
            return false;
        bool added = token == TOKEN_COMPARATOR ? add_comparator(compiler, &comparator)
                                               : finish_alternative(compiler);
        if (!added || compiler->range->arena.failed)
            return fail_memory(error);
    }
    /* In npm `*` swallows the other alternatives, and with them their pre-releases. */
    if (compiler->has_unbounded_alternative)
        compiler->range->prereleases.count = 0;
    intervals_merge(&compiler->range->intervals);
    intervals_merge(&compiler->range->prereleases);
    return true;
}

Range *range_compile(Text text, bool include_prerelease, Error *error) {
    if (text.length > RANGE_SIZE_LIMIT) {
        error_set(error, ERROR_INPUT, "the range has %zu bytes, over the limit of %d (64 KiB)",
                  text.length, RANGE_SIZE_LIMIT);
        return NULL;
    }
    Range *range = calloc(1, sizeof *range);
    if (!range) {
        fail_memory(error);
        return NULL;
    }
    range->include_prerelease = include_prerelease;
    Compiler compiler = {
        .range = range,
        .bounds = {.arena = &range->arena, .include_prerelease = include_prerelease},
        .alternative = {.span = all_versions},
    };
    bool compiled = compile(&compiler, text, error);
    buffer_free(&compiler.bounds.scratch);
    free(compiler.alternative.holes.items);
    if (compiled)
        return range;
    range_free(range);
    return NULL;
}

void range_free(Range *range) {
    if (!range)
        return;
    free(range->intervals.items);
    free(range->prereleases.items);
    arena_free(&range->arena);
    free(range);
}

bool range_matches(const Range *range, Text text, Buffer *scratch) {
    Version version;
    if (!scheme_read(&scheme_version, text, &version))
        return false;
    bool needs_admission = !range->include_prerelease && version_is_prerelease(&version);
    const Intervals *intervals = needs_admission ? &range->prereleases : &range->intervals;
    if (intervals->count == 0)
        return false;
    key_write(scratch, &version, &collations[COLLATION_SEMVER]);
    return intervals_contain(intervals, buffer_text(scratch));
}
