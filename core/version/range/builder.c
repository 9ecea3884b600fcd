#include "core/version/range/builder.h"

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

void builder_exclude(RangeBuilder *builder, Interval interval) {
    add(builder, &builder->holes, interval);
}

void builder_exclude_kinds(RangeBuilder *builder, KindSet kinds, Interval interval) {
    for (VersionKind kind = 0; kind < KIND_COUNT; kind++)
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

void builder_end_alternative(RangeBuilder *builder) {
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
    for (VersionKind kind = 0; kind < KIND_COUNT; kind++) {
        intervals_merge(&range->of_kind[kind]);
        free(builder->holes_of_kind[kind].items);
    }
    free(builder->holes.items);
    free(builder->admitted.items);
    buffer_free(&builder->scratch);
    return !builder->failed && !range->arena.failed;
}
