/* Looking for a version inside an interval, among those that lie closest above its lower end. */
#ifndef CORE_VERSION_RANGE_RELATION_SEARCH_H
#define CORE_VERSION_RANGE_RELATION_SEARCH_H

#include "core/base/text/buffer.h"

typedef struct Search {
    Buffer stem;  /* where a writer spells what it offers next */
    size_t depth; /* no end of the interval has as many parts */
    /* Tries the stem with each of `suffixes` after it, and empties it. The last is empty. */
    void (*offer)(struct Search *search, const char *const *suffixes);
} Search;

/*
 * Offers `version` and, for each kind, the lowest version above it, or one closer than `depth`
 * parts can tell where none is lowest. Absent text stands for the open end. Any offer may be
 * invalid or miss.
 */
typedef void NeighbourWriter(Search *search, Text version);

#endif
