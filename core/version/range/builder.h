/*
 * What a notation builds a range with. A range is a union of alternatives, and each is one span
 * with holes in it. A failed allocation is remembered, and checked once at the end.
 */
#ifndef CORE_VERSION_RANGE_BUILDER_H
#define CORE_VERSION_RANGE_BUILDER_H

#include "core/version/range/range.h"

typedef struct {
    Range *range;
    bool include_prerelease;
    VersionKind kind_count;
    bool hides_all_prereleases; /* whichever alternative admits them */
    Interval all;               /* the open ends */
    Buffer scratch;             /* where the next cut's version or key is spelled */
    bool failed;

    /* The present alternative. */
    Interval span;
    Intervals holes;
    Intervals holes_of_kind[KIND_COUNT];
    Intervals admitted;
    Cut spelling; /* has no version unless one is required */
    VersionKind spelling_kind;
} RangeBuilder;

/* The range has its scheme and order. */
void builder_start(RangeBuilder *builder, Range *range, bool include_prerelease,
                   VersionKind kind_count);

/* Takes what the scratch buffer holds. The text lives as long as the range. */
Text builder_take(RangeBuilder *builder);

/* The cut just before the version in the scratch buffer, which it takes. */
Cut builder_cut(RangeBuilder *builder);

static inline Cut cut_after(Cut cut) {
    cut.is_after = true;
    return cut;
}

void builder_require(RangeBuilder *builder, Interval interval);
/* Only the normal form that `before` has as its version, and not others that are equal to it. */
void builder_require_spelling(RangeBuilder *builder, Cut before, VersionKind kind);
void builder_exclude(RangeBuilder *builder, Interval interval);
void builder_exclude_kinds(RangeBuilder *builder, KindSet kinds, Interval interval);

/* Without include_prerelease, the second excludes all pre-releases that the first has not named. */
void builder_admit_prereleases(RangeBuilder *builder, Interval interval);
void builder_hide_prereleases(RangeBuilder *builder);

void builder_end_alternative(RangeBuilder *builder);

/* Merges the alternatives, and frees the builder. False if memory ran out at any step. */
bool builder_finish(RangeBuilder *builder);

#endif
