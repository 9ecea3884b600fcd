/* npm's notation, in any order of the tolerant reader. */
#include "core/version/notation/notation.h"
#include "core/version/notation/npm/bounds.h"
#include "core/version/tolerant/key.h"

static bool read_alternative(RangeReader *reader, RangeBuilder *builder) {
    bool follows_comparator = false;
    for (reader_skip_space(reader); !reader_ends_alternative(reader); follows_comparator = true) {
        if (follows_comparator && reader_peek(reader) == ',') {
            reader->at++;
            reader_skip_space(reader);
            follows_comparator = false;
        }
        Comparator comparator;
        if (!comparator_read(reader, follows_comparator, &comparator))
            return false;
        Interval interval = bounds_of(builder, &comparator);
        if (comparator.kind == OPERATOR_NOT_EQUAL)
            builder_exclude(builder, interval);
        else
            builder_require(builder, interval);
    }
    /*
     * npm admits a pre-release where some comparator names one with the same numbers. Only the two
     * tightest can matter: what the others admit lies outside the span, or is admitted anyway.
     */
    bounds_admit_beside(builder, builder->span.low);
    bounds_admit_beside(builder, builder->span.high);
    builder_hide_prereleases(builder);
    return true;
}

static bool is_unbounded(const RangeBuilder *builder) {
    return builder->holes.count == 0 && builder->span.low.key.bytes == builder->all.low.key.bytes &&
           builder->span.high.key.bytes == builder->all.high.key.bytes;
}

static bool read_range(RangeReader *reader, RangeBuilder *builder) {
    bounds_start(builder);
    bool has_unbounded_alternative = false;
    do {
        if (!read_alternative(reader, builder))
            return false;
        has_unbounded_alternative |= is_unbounded(builder);
        builder_end_alternative(builder);
    } while (reader_accept(reader, "||"));
    /* In npm `*` swallows the other alternatives, and with them their pre-releases. */
    if (has_unbounded_alternative)
        builder->range->of_kind[KIND_PRERELEASE].count = 0;
    return true;
}

static bool place(const Range *range, Text text, Buffer *key, VersionKind *kind) {
    Version version;
    if (!scheme_read(range->scheme, text, &version))
        return false;
    *kind = version_is_prerelease(&version) ? KIND_PRERELEASE : 0;
    key_write(key, &version, range->order->rules);
    return true;
}

const Notation notation_npm = {.read = read_range, .place = place};
