#include "core/version/range/interval.h"

const Interval all_versions = {.low = {.key = {"!~", 2}}, .high = {.key = {"~", 1}}};

int cuts_compare(const Cut *a, const Cut *b) {
    int order = text_compare(a->key, b->key);
    return order != 0 ? order : a->is_after - b->is_after;
}

Interval interval_intersect(Interval a, Interval b) {
    /* `>=0.0.0-0` ties with the open end, and must win to admit its pre-releases. */
    int order = cuts_compare(&a.low, &b.low);
    return (Interval){
        .low = order > 0 || (order == 0 && a.low.version.bytes) ? a.low : b.low,
        .high = cuts_compare(&a.high, &b.high) <= 0 ? a.high : b.high,
    };
}

bool intervals_add(Intervals *intervals, Interval interval) {
    if (cuts_compare(&interval.low, &interval.high) >= 0)
        return true;
    return ARRAY_PUSH(intervals, interval);
}

bool intervals_add_without(Intervals *intervals, Interval whole, const Intervals *holes) {
    Cut low = all_versions.low;
    for (size_t i = 0; i < holes->count; i++) {
        Interval hole = holes->items[i];
        if (!intervals_add(intervals, interval_intersect(whole, (Interval){low, hole.low})))
            return false;
        low = hole.high;
    }
    return intervals_add(intervals, interval_intersect(whole, (Interval){low, all_versions.high}));
}

static int by_low_cut(const void *a, const void *b) {
    return cuts_compare(&((const Interval *)a)->low, &((const Interval *)b)->low);
}

void intervals_merge(Intervals *intervals) {
    ARRAY_SORT(intervals, by_low_cut);
    size_t count = 0;
    for (size_t i = 0; i < intervals->count; i++) {
        Interval next = intervals->items[i];
        Interval *last = count > 0 ? &intervals->items[count - 1] : NULL;
        if (!last || cuts_compare(&next.low, &last->high) > 0)
            intervals->items[count++] = next;
        else if (cuts_compare(&next.high, &last->high) > 0)
            last->high = next.high;
    }
    intervals->count = count;
}

static inline bool is_past(Text key, const Cut *cut) {
    return text_compare(key, cut->key) >= cut->is_after;
}

bool interval_contains(const Interval *interval, Text key) {
    return is_past(key, &interval->low) && !is_past(key, &interval->high);
}

bool intervals_contain(const Intervals *intervals, Text key) {
    size_t first = 0;
    size_t end = intervals->count;
    while (first < end) {
        size_t middle = first + (end - first) / 2;
        const Interval *interval = &intervals->items[middle];
        if (!is_past(key, &interval->low))
            end = middle;
        else if (is_past(key, &interval->high))
            first = middle + 1;
        else
            return true;
    }
    return false;
}
