/* Intervals of versions, held as the sort keys of one order. */
#ifndef CORE_VERSION_RANGE_INTERVAL_H
#define CORE_VERSION_RANGE_INTERVAL_H

#include "core/base/array.h"
#include "core/base/text/text.h"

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

#endif
