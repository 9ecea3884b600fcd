/* Ranges of free text: comparisons by the order `loose`, with npm's wildcards, `~`, `^` and `A -
 * B`. */
#include "core/version/loose.h"

#include "core/version/ecosystem/tokens.h"
#include "core/version/range/notation.h"

/* Before all that has the numbers in the scratch buffer, pre-releases too. */
static Cut cut_before_release(RangeBuilder *builder) {
    Cut cut = {.version = builder_take(builder)};
    loose_write_key_before(&builder->scratch, cut.version);
    cut.key = builder_take(builder);
    return cut;
}

static Cut cut_before_next(RangeBuilder *builder, Text numbers, size_t index) {
    spell_next_numbers(&builder->scratch, &(Version){.numbers = numbers}, index, 0, '0');
    return cut_before_release(builder);
}

/* Steps over `*` or `1.2.x`, if one comes next, and gives all the versions that start so. */
static bool read_wildcard(RangeReader *reader, RangeBuilder *builder, Interval *equal) {
    Text text = reader->text;
    Text numbers = numbers_at(text, reader->at + (to_lower(reader_peek(reader)) == 'v'));
    size_t first = end_in(text, numbers) + (numbers.length > 0);
    size_t end = first;
    while (is_one_of(text_at(text, end), "xX*") &&
           (end == reader->at || text.bytes[end - 1] == '.'))
        end += 2;
    char after = text_at(text, end - 1);
    if (end == first || (end <= text.length && !is_space(after) && !is_one_of(after, ",|")))
        return false;
    reader->at = end - 1;
    *equal = builder->all;
    if (numbers.length > 0) {
        buffer_add(&builder->scratch, numbers);
        equal->low = cut_before_release(builder);
        size_t count = version_number_count(&(Version){.numbers = numbers});
        equal->high = cut_before_next(builder, numbers, count - 1);
    }
    return true;
}

/* A version with no build stands for its builds and variants too. */
static bool read_operand(RangeReader *reader, RangeBuilder *builder, Interval *equal) {
    reader_skip_space(reader);
    if (!read_wildcard(reader, builder, equal)) {
        /* The reader would find a version in the `SP1` of `>=2.0 SP1`. */
        if (!is_digit(text_at(reader->text, reader->at + (to_lower(reader_peek(reader)) == 'v'))))
            return reader_fail(reader, "a version, with no space in it");
        Cut before;
        if (!read_version(reader, builder, &before))
            return false;
        loose_write_key_after(&builder->scratch, before.version);
        *equal = (Interval){before, {builder_take(builder), before.version, true}};
    }
    reader_skip_space(reader);
    return true;
}

/* `~` keeps the minor, and `^` the first number that is not zero, as far as they are given. */
static Cut end_of_compatible(RangeBuilder *builder, Text text, Operator kind) {
    Version version = {.numbers = numbers_at(text, loose_start(text))};
    size_t count = version_number_count(&version);
    size_t index = kind == OPERATOR_TILDE && count > 1 ? SEMVER_MINOR : SEMVER_MAJOR;
    while (kind == OPERATOR_CARET && index + 1 < smaller(count, SEMVER_NUMBERS) &&
           digits_are_zero(version_number(&version, index)))
        index++;
    return cut_before_next(builder, version.numbers, index);
}

static bool read_comparator(RangeReader *reader, RangeBuilder *builder) {
    Operator kind = reader_operator(reader, npm_operators);
    Interval equal = {0};
    if (!read_operand(reader, builder, &equal))
        return false;
    if (kind == OPERATOR_EQUAL && reader_accept(reader, "- ")) {
        Interval upper = {0};
        if (!read_operand(reader, builder, &upper))
            return false;
        equal.high = upper.high;
    } else if ((kind == OPERATOR_TILDE || kind == OPERATOR_CARET) && equal.low.version.bytes) {
        equal.high = end_of_compatible(builder, equal.low.version, kind);
    }
    apply_comparison(builder, kind, equal);
    return true;
}

/* As in npm, a space will do for a comma. */
static bool read_comparators(RangeReader *reader, RangeBuilder *builder) {
    do {
        if (!read_comparator(reader, builder))
            return false;
    } while (is_space(reader->text.bytes[reader->at - 1]) && reader_peek(reader) != ',' &&
             !reader_ends_alternative(reader));
    return true;
}

static bool read_alternative(RangeReader *reader, RangeBuilder *builder) {
    return read_clauses(reader, builder, read_comparators);
}

const Notation notation_loose = {.read_alternative = read_alternative};
