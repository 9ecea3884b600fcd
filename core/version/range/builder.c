/* Intervals of keys, and building a range from them. */
#include "core/version/range.h"
#include "core/version/range/notation.h"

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

void builder_start(RangeBuilder *builder, Range *range, bool include_prerelease,
                   VersionKind kind_count) {
    *builder = (RangeBuilder){.range = range,
                              .include_prerelease = include_prerelease,
                              .kind_count = kind_count,
                              .all = all_versions};
    /* This order has a lowest version, 0.0.0-0. */
    if (range->order == &order_semver)
        builder->all.low.key = TEXT("(0)");
    const Ecosystem *ecosystem = range->scheme->ecosystem;
    if (ecosystem && ecosystem->lowest_key)
        builder->all.low.key = text_of(ecosystem->lowest_key);
    builder->span = builder->all;
}

Text builder_take(RangeBuilder *builder) {
    return arena_take(&builder->range->arena, &builder->scratch);
}

Cut builder_cut(RangeBuilder *builder) {
    Cut cut = {.version = builder_take(builder)};
    order_write_key(&builder->scratch, builder->range->order, cut.version);
    cut.key = builder_take(builder);
    return cut;
}

static void add(RangeBuilder *builder, Intervals *intervals, Interval interval) {
    if (!intervals_add(intervals, interval))
        builder->failed = true;
}

static void add_all(RangeBuilder *builder, Intervals *intervals, const Intervals *added) {
    for (size_t i = 0; i < added->count; i++)
        add(builder, intervals, added->items[i]);
}

static void add_without(RangeBuilder *builder, Intervals *out, Interval whole, Intervals *holes) {
    intervals_merge(holes);
    if (!intervals_add_without(out, whole, holes))
        builder->failed = true;
}

void builder_require(RangeBuilder *builder, Interval interval) {
    builder->span = interval_intersect(interval, builder->span);
}

void builder_require_spelling(RangeBuilder *builder, Cut before, VersionKind kind) {
    if (builder->spelling.version.bytes && !text_equal(builder->spelling.version, before.version))
        builder_exclude(builder, builder->all);
    builder->spelling = before;
    builder->spelling_kind = kind;
    builder_require(builder, (Interval){before, cut_after(before)});
}

void builder_exclude(RangeBuilder *builder, Interval interval) {
    add(builder, &builder->holes, interval);
}

void builder_exclude_kinds(RangeBuilder *builder, KindSet kinds, Interval interval) {
    for (VersionKind kind = 0; kind < builder->kind_count; kind++)
        if (kinds >> kind & 1)
            add(builder, &builder->holes_of_kind[kind], interval);
}

void builder_admit_prereleases(RangeBuilder *builder, Interval interval) {
    add(builder, &builder->admitted, interval);
}

void builder_hide_prereleases(RangeBuilder *builder) {
    if (builder->include_prerelease)
        return;
    intervals_merge(&builder->admitted);
    Cut low = builder->all.low;
    for (size_t i = 0; i < builder->admitted.count; i++) {
        Interval admitted = builder->admitted.items[i];
        builder_exclude_kinds(builder, PRERELEASE_KINDS, (Interval){low, admitted.low});
        low = admitted.high;
    }
    builder_exclude_kinds(builder, PRERELEASE_KINDS, (Interval){low, builder->all.high});
}

/* A kind shares the range's intervals until some alternative first treats it apart. */
static void end_alternative_of(RangeBuilder *builder, VersionKind kind) {
    Range *range = builder->range;
    Intervals *holes = &builder->holes_of_kind[kind];
    if (!(range->narrowed >> kind & 1)) {
        if (holes->count == 0)
            return;
        range->narrowed |= 1U << kind;
        add_all(builder, &range->of_kind[kind], &range->intervals);
    }
    add_all(builder, holes, &builder->holes);
    add_without(builder, &range->of_kind[kind], builder->span, holes);
    holes->count = 0;
}

/* The spelling matches if the rest of the alternative takes it, and nothing else does. */
static void end_spelling(RangeBuilder *builder) {
    Text key = builder->spelling.key;
    Intervals *holes = &builder->holes_of_kind[builder->spelling_kind];
    add_all(builder, holes, &builder->holes);
    intervals_merge(holes);
    if (interval_contains(&builder->span, key) && !intervals_contain(holes, key))
        builder->failed |= !ARRAY_PUSH(&builder->range->spellings, builder->spelling.version);
    builder_exclude_kinds(builder, ALL_KINDS, builder->all);
    builder->spelling.version = NO_TEXT;
}

void builder_end_alternative(RangeBuilder *builder) {
    if (builder->spelling.version.bytes)
        end_spelling(builder);
    for (VersionKind kind = 0; kind < KIND_COUNT; kind++)
        end_alternative_of(builder, kind);
    add_without(builder, &builder->range->intervals, builder->span, &builder->holes);
    builder->span = builder->all;
    builder->holes.count = 0;
    builder->admitted.count = 0;
}

OuterRange builder_open_group(RangeBuilder *builder) {
    OuterRange outer = {builder->range->intervals, builder->span, builder->holes};
    builder->range->intervals = builder->holes = (Intervals){0};
    builder->span = builder->all;
    return outer;
}

void builder_close_group(RangeBuilder *builder, OuterRange outer) {
    Intervals *inside = &builder->range->intervals;
    add_without(builder, &outer.holes, builder->all, inside);
    free(inside->items);
    free(builder->holes.items);
    *inside = outer.intervals;
    builder->span = outer.span;
    builder->holes = outer.holes;
}

bool builder_finish(RangeBuilder *builder) {
    Range *range = builder->range;
    intervals_merge(&range->intervals);
    if (builder->hides_all_prereleases)
        range->of_kind[KIND_PRERELEASE].count = 0;
    for (VersionKind kind = 0; kind < KIND_COUNT; kind++) {
        intervals_merge(&range->of_kind[kind]);
        free(builder->holes_of_kind[kind].items);
    }
    free(builder->holes.items);
    free(builder->admitted.items);
    buffer_free(&builder->scratch);
    return !builder->failed && !range->arena.failed;
}
