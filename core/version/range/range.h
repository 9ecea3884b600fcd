/* A range compiled to sorted, disjoint intervals, so that a match is one binary search. */
#ifndef CORE_VERSION_RANGE_RANGE_H
#define CORE_VERSION_RANGE_RANGE_H

#include "core/base/arena.h"
#include "core/base/error.h"
#include "core/version/range/interval.h"

enum { RANGE_SIZE_LIMIT = 64 * 1024 };

typedef struct {
    Intervals intervals;   /* every match lies in one of these */
    Intervals prereleases; /* without include_prerelease, a pre-release must lie in one of these */
    bool include_prerelease;
    Arena arena;
} Range;

Range *range_compile(Text text, bool include_prerelease, Error *error);
void range_free(Range *range);

/* Text that is no version matches nothing. `scratch` tells if memory ran out. */
bool range_matches(const Range *range, Text text, Buffer *scratch);

#endif
