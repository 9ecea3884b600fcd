/* Maven's and NuGet's intervals: `[1.0,2.0)`, `[1.5]`, `(,1.0],[1.2,)`. */
#include "core/version/notation/clauses.h"

static bool is_closing(char c) {
    return c == ']' || c == ')';
}

static bool read_interval(RangeReader *reader, RangeBuilder *builder, Interval *interval) {
    bool includes_low = reader->text.bytes[reader->at++] == '[';
    *interval = builder->all;
    reader_skip_space(reader);
    if (reader_peek(reader) != ',') {
        if (!read_version(reader, builder, &interval->low))
            return false;
        interval->low.is_after = !includes_low;
    }
    if (includes_low && reader_peek(reader) == ']') {
        reader->at++;
        *interval = only(interval->low);
        return true;
    }
    if (!reader_accept(reader, ","))
        return reader_fail(reader, includes_low ? "a comma or ']'" : "a comma");

    reader_skip_space(reader);
    size_t high_start = reader->at;
    if (!is_closing(reader_peek(reader))) {
        if (!read_version(reader, builder, &interval->high))
            return false;
        interval->high.is_after = reader_peek(reader) == ']';
    }
    if (!is_closing(reader_peek(reader)))
        return reader_fail(reader, "']' or ')'");
    if (cuts_compare(&interval->low, &interval->high) >= 0)
        return reader_fail_at(reader, high_start, "a version above the lower bound");
    reader->at++;
    return true;
}

static bool opens_interval(const RangeReader *reader) {
    return is_one_of(reader_peek(reader), "[(");
}

/* Each interval is an alternative of its own. */
static bool read_intervals(RangeReader *reader, RangeBuilder *builder) {
    for (;;) {
        Interval interval;
        if (!read_interval(reader, builder, &interval))
            return false;
        builder_require(builder, interval);
        reader_skip_space(reader);
        reader_accept(reader, ",");
        reader_skip_space(reader);
        if (reader_ends_alternative(reader))
            return true;
        if (!opens_interval(reader))
            return reader_fail(reader, "'[', '(' or '||'");
        builder_end_alternative(builder);
    }
}

/* Advisories write these ecosystems' ranges as comparisons too. */
static bool read_brackets(RangeReader *reader, RangeBuilder *builder, Operator bare) {
    reader_skip_space(reader);
    if (opens_interval(reader))
        return read_intervals(reader, builder);
    if (is_one_of(reader_peek(reader), "<>=!"))
        return notation_comparisons.read_alternative(reader, builder);
    Cut before;
    if (!read_version(reader, builder, &before))
        return false;
    if (!reader_ends_alternative(reader))
        return reader_fail(reader, "'||' or the end");
    apply_comparison(builder, bare, only(before));
    return true;
}

static bool read_maven(RangeReader *reader, RangeBuilder *builder) {
    return read_brackets(reader, builder, OPERATOR_EQUAL);
}

static bool read_nuget(RangeReader *reader, RangeBuilder *builder) {
    return read_brackets(reader, builder, OPERATOR_AT_LEAST);
}

const Notation notation_maven = {.read_alternative = read_maven};
const Notation notation_nuget = {.read_alternative = read_nuget};
