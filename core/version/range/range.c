#include "core/version/range/range.h"

#include "core/version/notation/notation.h"

static bool compile(Range *range, const RangeSource *source, Error *error) {
    RangeReader reader = {.text = source->text, .error = error};
    range->scheme = source->scheme ? source->scheme : &scheme_version;
    range->order = source->scheme ? source->scheme->order : &order_semver;
    range->notation = &notation_npm;
    RangeBuilder builder = {
        .range = range,
        .include_prerelease = source->include_prerelease,
        .all = all_versions,
        .span = all_versions,
    };
    bool is_read = range->notation->read(&reader, &builder);
    if (!builder_finish(&builder))
        return fail_memory(error);
    return is_read;
}

Range *range_compile(const RangeSource *source, Error *error) {
    if (source->text.length > RANGE_SIZE_LIMIT) {
        error_set(error, ERROR_INPUT, "the range has %zu bytes, over the limit of %d (64 KiB)",
                  source->text.length, RANGE_SIZE_LIMIT);
        return NULL;
    }
    Range *range = calloc(1, sizeof *range);
    if (!range) {
        fail_memory(error);
        return NULL;
    }
    if (compile(range, source, error))
        return range;
    range_free(range);
    return NULL;
}

void range_free(Range *range) {
    if (!range)
        return;
    free(range->intervals.items);
    for (VersionKind kind = 0; kind < KIND_COUNT; kind++)
        free(range->of_kind[kind].items);
    arena_free(&range->arena);
    free(range);
}

size_t range_size(const Range *range) {
    size_t intervals = range->intervals.capacity;
    for (VersionKind kind = 0; kind < KIND_COUNT; kind++)
        intervals += range->of_kind[kind].capacity;
    return sizeof *range + range->arena.size + intervals * sizeof(Interval);
}

bool range_matches(const Range *range, Text text, Buffer *scratch) {
    VersionKind kind = 0;
    if (!range->notation->place(range, text, scratch, &kind))
        return false;
    return intervals_contain(range_intervals_of(range, kind), buffer_text(scratch));
}
