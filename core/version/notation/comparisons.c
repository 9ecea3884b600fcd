/* The notations that are plain comparisons, or nearly: the Linux distributions' and RubyGems'. */
#include "core/version/ecosystem/ecosystem.h"
#include "core/version/ecosystem/gem.h"
#include "core/version/ecosystem/rpm.h"
#include "core/version/notation/clauses.h"
#include "core/version/tolerant/spelling.h"

static bool read_comparison(RangeReader *reader, RangeBuilder *builder) {
    Operator comparison = reader_operator(reader, comparison_operators);
    Cut before;
    if (!read_version(reader, builder, &before))
        return false;
    apply_comparison(builder, comparison, only(before));
    return true;
}

/* A bound with no release stands for all of its releases. */
static bool read_rpm_comparison(RangeReader *reader, RangeBuilder *builder) {
    Operator comparison = reader_operator(reader, comparison_operators);
    Cut before;
    if (!read_version(reader, builder, &before))
        return false;
    rpm_write_key_after(&builder->scratch, builder->range->order, before.version);
    apply_comparison(builder, comparison,
                     (Interval){before, {builder_take(builder), before.version, true}});
    return true;
}

/* `~> 1.2.3` ends before 1.3 and its pre-releases, and both `~> 1.2` and `~> 1` before 2. */
static Cut end_of_pessimistic(RangeBuilder *builder, Text text) {
    Version version = {.numbers = numbers_at(text, 0)};
    size_t count = version_number_count(&version);
    spell_next_numbers(&builder->scratch, &version, count > 1 ? count - 2 : 0, 0, '0');
    Cut cut = {.version = builder_take(builder)};
    gem_write_key_before(&builder->scratch, cut.version);
    cut.key = builder_take(builder);
    return cut;
}

static bool read_gem_requirement(RangeReader *reader, RangeBuilder *builder) {
    static const OperatorSymbol operators[] = {
        {"~>", OPERATOR_TILDE},     {"<=", OPERATOR_AT_MOST}, {">=", OPERATOR_AT_LEAST},
        {"!=", OPERATOR_NOT_EQUAL}, {"<", OPERATOR_LESS},     {">", OPERATOR_GREATER},
        {"=", OPERATOR_EQUAL},      {"", OPERATOR_EQUAL},
    };
    Operator comparison = reader_operator(reader, operators);
    Cut before;
    if (!read_version(reader, builder, &before))
        return false;
    if (comparison == OPERATOR_TILDE)
        builder_require(builder, (Interval){before, end_of_pessimistic(builder, before.version)});
    else
        apply_comparison(builder, comparison, only(before));
    return true;
}

static bool read_comparisons(RangeReader *reader, RangeBuilder *builder) {
    return read_clauses(reader, builder, read_comparison);
}

static bool read_rpm(RangeReader *reader, RangeBuilder *builder) {
    return read_clauses(reader, builder, read_rpm_comparison);
}

static bool read_gem(RangeReader *reader, RangeBuilder *builder) {
    return read_clauses(reader, builder, read_gem_requirement);
}

const Notation notation_comparisons = {.read_alternative = read_comparisons};
const Notation notation_rpm = {.read_alternative = read_rpm};
const Notation notation_gem = {.read_alternative = read_gem};
