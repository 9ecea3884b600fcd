/* A range compiled to sorted, disjoint intervals of keys, so that a match is one binary search. */
#ifndef CORE_VERSION_RANGE_RANGE_H
#define CORE_VERSION_RANGE_RANGE_H

#include "core/base/arena.h"
#include "core/version/range/interval.h"
#include "core/version/scheme/scheme.h"

enum { RANGE_SIZE_LIMIT = 64 * 1024 };

/* A set of kinds has a bit for each. These have all the kinds with one trait. */
typedef unsigned KindSet;
enum { PRERELEASE_KINDS = 0xAA, POST_KINDS = 0xCC, LOCAL_KINDS = 0xF0, ALL_KINDS = 0xFF };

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
    Intervals intervals; /* every match lies in one of these */
    KindSet narrowed;    /* the kinds that must also lie in intervals of their own */
    Intervals of_kind[KIND_COUNT];
    ARRAY(Text) spellings; /* normal forms that match, though equal versions need not */
    Arena arena;
} Range;

/* From the arguments of SQL; the two options may be absent. */
bool range_source_read(RangeSource *source, Text text, Text include_prerelease, Text scheme,
                       Error *error);

Range *range_compile(const RangeSource *source, Error *error);
void range_free(Range *range);

/* In bytes. */
size_t range_size(const Range *range);

/* Where the versions of one kind match. */
static inline const Intervals *range_intervals_of(const Range *range, VersionKind kind) {
    return range->narrowed >> kind & 1 ? &range->of_kind[kind] : &range->intervals;
}

/* Writes the key of `text` and gives its kind. False if it is no version in the range's scheme. */
bool range_place(const Range *range, Text text, Buffer *key, VersionKind *kind);

/* Text that is no version matches nothing. `scratch` tells if memory ran out. */
bool range_matches(const Range *range, Text text, Buffer *scratch);

#endif
