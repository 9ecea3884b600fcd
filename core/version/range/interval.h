/* Intervals of versions, held as sort keys of the collation `semver`. */
#ifndef CORE_VERSION_RANGE_INTERVAL_H
#define CORE_VERSION_RANGE_INTERVAL_H

#include "core/base/array.h"
#include "core/base/text/text.h"

/* A cut in the order: just before a key, or just after it. */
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

/* From the lowest version, 0.0.0-0, to beyond the highest. */
extern const Interval all_versions;

Interval interval_intersect(Interval a, Interval b);

/* Whether it is all_versions itself, with no version named at either end. */
bool interval_is_unbounded(Interval interval);

/* Adds `interval` unless it is empty. False if memory ran out. */
bool intervals_add(Intervals *intervals, Interval interval);

/* Sorts the intervals, and joins those that overlap or touch. */
void intervals_merge(Intervals *intervals);

/* The intervals must be merged. */
bool intervals_contain(const Intervals *intervals, Text key);

#endif
