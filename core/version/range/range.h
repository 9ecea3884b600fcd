/* A range compiled to sorted, disjoint intervals of keys, so that a match is one binary search. */
#ifndef CORE_VERSION_RANGE_RANGE_H
#define CORE_VERSION_RANGE_RANGE_H

#include "core/base/arena.h"
#include "core/version/range/interval.h"
#include "core/version/scheme/scheme.h"

enum { RANGE_SIZE_LIMIT = 64 * 1024 };

/* What a notation may ask of a version besides its place in the order: a sum of these. */
typedef unsigned VersionKind;
enum { KIND_PRERELEASE = 1, KIND_COUNT = 2 };

/* A set of kinds has a bit for each. */
typedef unsigned KindSet;
enum { PRERELEASE_KINDS = 0xAA };

/* All that the meaning of a range depends on. */
typedef struct {
    Text text;
    bool include_prerelease;
    const Scheme
        *scheme; /* NULL for npm's notation on versions of any shape, ordered as `semver` */
} RangeSource;

typedef struct {
    const Scheme *scheme; /* only what is valid in it can match */
    const Order *order;
    const struct Notation *notation;
    Intervals intervals; /* every match lies in one of these */
    KindSet narrowed;    /* the kinds that must also lie in intervals of their own */
    Intervals of_kind[KIND_COUNT];
    Arena arena;
} Range;

Range *range_compile(const RangeSource *source, Error *error);
void range_free(Range *range);

/* In bytes. */
size_t range_size(const Range *range);

/* Where the versions of one kind match. */
static inline const Intervals *range_intervals_of(const Range *range, VersionKind kind) {
    return range->narrowed >> kind & 1 ? &range->of_kind[kind] : &range->intervals;
}

/* Text that is no version matches nothing. `scratch` tells if memory ran out. */
bool range_matches(const Range *range, Text text, Buffer *scratch);

#endif
