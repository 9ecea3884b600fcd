/* Ranges: compiling them, matching versions, and comparing two. */
#ifndef CORE_VERSION_RANGE_H
#define CORE_VERSION_RANGE_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/hash.h"
#include "core/base/text.h"
#include "core/version/scheme.h"

/* Intervals of versions, held as the sort keys of one order. */

/* A cut in the order: just before a key, or just after it. The key need not be a version's. */
typedef struct {
    Text key;
    Text version; /* as shown to users; absent for an open end */
    bool is_after;
} Cut;

typedef struct {
    Cut low;
    Cut high;
} Interval;

typedef ARRAY(Interval) Intervals;

/* In every order: from above the text that is no version to beyond the highest version. */
extern const Interval all_versions;

int cuts_compare(const Cut *a, const Cut *b);

Interval interval_intersect(Interval a, Interval b);
bool interval_contains(const Interval *interval, Text key);

/* Adds `interval` unless it is empty. False if memory ran out. */
bool intervals_add(Intervals *intervals, Interval interval);

/* Adds what the merged `holes` leave of `whole`. False if memory ran out. */
bool intervals_add_without(Intervals *intervals, Interval whole, const Intervals *holes);

/* Sorts the intervals, and joins those that overlap or touch. */
void intervals_merge(Intervals *intervals);

/* The intervals must be merged. */
bool intervals_contain(const Intervals *intervals, Text key);

/* A range compiled to sorted, disjoint intervals of keys, so that a match is one binary search. */

enum { RANGE_SIZE_LIMIT = 64 * 1024 };

/* A set of kinds has a bit for each. These have all the kinds with one trait. */
typedef unsigned KindSet;
enum { PRERELEASE_KINDS = 0xAA, POST_KINDS = 0xCC, LOCAL_KINDS = 0xF0, ALL_KINDS = 0xFF };

/* All that the meaning of a range depends on. */
typedef struct {
    Text text;
    bool include_prerelease;
    const Scheme *scheme; /* NULL for npm's notation on any version, ordered as `semver` */
} RangeSource;

typedef struct {
    const Scheme *scheme; /* only what is valid in it can match */
    const Order *order;
    Intervals intervals; /* every match lies in one of these */
    KindSet narrowed;    /* the kinds that must also lie in intervals of their own */
    bool takes_any_text; /* `vers:all`, where no scheme says what a version is */
    Intervals of_kind[KIND_COUNT];
    ARRAY(Text) spellings; /* normal forms that match, though equal versions need not */
    Arena arena;
} Range;

/* From the arguments of SQL; the two options may be absent, and the scheme may come first. */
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

/* Compiled ranges by their text, so that a join compiles each once, whichever loop it is in. */

typedef struct {
    RangeSource source;
    Range *range;
} CachedRange;

/* All zeros is an empty cache. */
typedef struct {
    ARRAY(CachedRange) entries;
    HashIndex index;
    size_t last_used;
    size_t size; /* in bytes */
} RangeCache;

/* The results are valid until the next call. */
const Range *range_cache_get(RangeCache *cache, const RangeSource *source, Error *error);
/* `source`, and `other` with the same options. A scheme that either names holds for both. */
bool range_cache_get_pair(RangeCache *cache, RangeSource source, Text other, const Range *pair[2],
                          Error *error);

void range_cache_clear(RangeCache *cache);

/* How two ranges of one scheme stand, over all its versions. False only if memory ran out. */
typedef bool RangeRelation(const Range *a, const Range *b, bool *holds);

RangeRelation ranges_intersect;
RangeRelation range_is_subset;

#endif
