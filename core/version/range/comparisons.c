/* The notations that are plain comparisons, or nearly: those of Linux, RubyGems and CPAN. */
#include "core/version/ecosystem/tokens.h"
#include "core/version/numbers.h"
#include "core/version/range/notation.h"
#include "core/version/scheme.h"
#include "core/version/version.h"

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

const OperatorSymbol gem_operators[] = {
    {"~>", OPERATOR_TILDE},     {"<=", OPERATOR_AT_MOST}, {">=", OPERATOR_AT_LEAST},
    {"!=", OPERATOR_NOT_EQUAL}, {"<", OPERATOR_LESS},     {">", OPERATOR_GREATER},
    {"=", OPERATOR_EQUAL},      {"", OPERATOR_EQUAL},
};

static bool read_gem_requirement(RangeReader *reader, RangeBuilder *builder) {
    Operator comparison = reader_operator(reader, gem_operators);
    Cut before;
    if (!read_version(reader, builder, &before))
        return false;
    if (comparison == OPERATOR_TILDE)
        builder_require(builder, (Interval){before, end_of_pessimistic(builder, before.version)});
    else
        apply_comparison(builder, comparison, only(before));
    return true;
}

/* A bare version is a minimum. */
static bool read_perl_requirement(RangeReader *reader, RangeBuilder *builder) {
    static const OperatorSymbol operators[] = {
        {"<=", OPERATOR_AT_MOST}, {">=", OPERATOR_AT_LEAST}, {"!=", OPERATOR_NOT_EQUAL},
        {"==", OPERATOR_EQUAL},   {"<", OPERATOR_LESS},      {">", OPERATOR_GREATER},
        {"", OPERATOR_AT_LEAST},
    };
    Operator comparison = reader_operator(reader, operators);
    Cut before;
    if (!read_version(reader, builder, &before))
        return false;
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

static bool read_perl(RangeReader *reader, RangeBuilder *builder) {
    return read_clauses(reader, builder, read_perl_requirement);
}

const Notation notation_comparisons = {.read_alternative = read_comparisons};
const Notation notation_rpm = {.read_alternative = read_rpm};
const Notation notation_gem = {.read_alternative = read_gem};
const Notation notation_perl = {.read_alternative = read_perl};

/* Maven's and NuGet's intervals: `[1.0,2.0)`, `[1.5]`, `(,1.0],[1.2,)`. */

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
