/* What one comparator means: the interval that it stands for, by npm's rules. */
#ifndef CORE_VERSION_RANGE_BOUNDS_H
#define CORE_VERSION_RANGE_BOUNDS_H

#include "core/base/arena.h"
#include "core/version/range/interval.h"
#include "core/version/range/syntax.h"

typedef struct {
    Arena *arena; /* holds the cuts' text, and tells if memory ran out */
    Buffer scratch;
    bool include_prerelease;
} Bounds;

/* For `!=`, the interval that it excludes. */
Interval bounds_of(Bounds *bounds, const Comparator *comparator);

/* If `cut` is at a pre-release, all the versions with the same numbers; else an empty interval. */
Interval bounds_admitted_by(Bounds *bounds, Cut cut);

#endif
