#include "core/version/range/builder.h"

void builder_start(RangeBuilder *builder, Range *range, bool include_prerelease,
                   VersionKind kind_count) {
    *builder = (RangeBuilder){.range = range,
                              .include_prerelease = include_prerelease,
                              .kind_count = kind_count,
                              .all = all_versions};
    /* This order has a lowest version, 0.0.0-0. */
    if (range->order == &order_semver)
        builder->all.low.key = TEXT("(0)");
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
