/* npm's notation, in any order of the tolerant reader. */
#include "core/version/notation/notation.h"
#include "core/version/notation/npm/bounds.h"

static bool is_unbounded(const RangeBuilder *builder) {
    return builder->holes.count == 0 && builder->span.low.key.bytes == builder->all.low.key.bytes &&
           builder->span.high.key.bytes == builder->all.high.key.bytes;
}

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
        comparator.operand.takes_prereleases = builder->include_prerelease;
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
    bounds_admit_beside(builder, builder->span.low.version);
    bounds_admit_beside(builder, builder->span.high.version);
    builder_hide_prereleases(builder);
    /* In npm `*` swallows the other alternatives, and with them their pre-releases. */
    builder->hides_all_prereleases |= is_unbounded(builder);
    return true;
}

const Notation notation_npm = {.read_alternative = read_alternative, .kind_count = 2};
