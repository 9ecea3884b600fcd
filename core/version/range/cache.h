/* Compiled ranges by their text, so that a join compiles each once, whichever loop it is in. */
#ifndef CORE_VERSION_RANGE_CACHE_H
#define CORE_VERSION_RANGE_CACHE_H

#include "core/base/hash.h"
#include "core/version/range/range.h"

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

#endif
