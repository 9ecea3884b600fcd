#include "core/version/notation/clauses.h"

const OperatorSymbol comparison_operators[] = {
    {"<=", OPERATOR_AT_MOST}, {">=", OPERATOR_AT_LEAST}, {"!=", OPERATOR_NOT_EQUAL},
    {"==", OPERATOR_EQUAL},   {"<<", OPERATOR_LESS},     {">>", OPERATOR_GREATER},
    {"<", OPERATOR_LESS},     {">", OPERATOR_GREATER},   {"=", OPERATOR_EQUAL},
    {"", OPERATOR_EQUAL},
};

bool read_clauses(RangeReader *reader, RangeBuilder *builder, RangeStep *read_clause) {
    do {
        reader_skip_space(reader);
        if (!read_clause(reader, builder))
            return false;
        reader_skip_space(reader);
    } while (reader_accept(reader, ","));
    if (!reader_ends_alternative(reader))
        return reader_fail(reader, "a comma or '||'");
    return true;
}

/* Where any text is a version, another notation's `^1.2` or `1.*` must still be refused. */
static bool is_version_byte(char c) {
    return !is_space(c) && !is_one_of(c, ",|<>=!*()[]");
}

bool read_version(RangeReader *reader, RangeBuilder *builder, Cut *before) {
    reader_skip_space(reader);
    size_t end = text_skip(reader->text, reader->at, is_version_byte);
    if (!is_alphanumeric(reader_peek(reader)))
        return reader_fail(reader, "a version");
    if (!reader_check_version(reader, end, builder->range->scheme))
        return false;
    buffer_add(&builder->scratch, text_slice(reader->text, reader->at, end));
    *before = builder_cut(builder);
    reader->at = end;
    reader_skip_space(reader);
    return true;
}

void apply_comparison(RangeBuilder *builder, Operator comparison, Interval equal) {
    Interval interval = builder->all;
    if (comparison == OPERATOR_LESS)
        interval.high = equal.low;
    else if (comparison == OPERATOR_AT_MOST)
        interval.high = equal.high;
    else if (comparison == OPERATOR_GREATER)
        interval.low = equal.high;
    else if (comparison == OPERATOR_AT_LEAST)
        interval.low = equal.low;
    else
        interval = equal;
    if (comparison == OPERATOR_NOT_EQUAL)
        builder_exclude(builder, interval);
    else
        builder_require(builder, interval);
}
