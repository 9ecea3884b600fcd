/* The notations that nest alternatives in brackets: Cabal's and conda's. */
#include "core/version/ecosystem/tokens.h"
#include "core/version/range/notation.h"

enum { DEEPEST_GROUP = 32 };

typedef struct {
    const char *either; /* between two alternatives */
    const char *closing;
    const char *expected; /* after an alternative */
    RangeStep *read_alternative;
} Group;

/* Reads from the opening bracket on. What none of its alternatives takes is excluded. */
static bool read_group(RangeReader *reader, RangeBuilder *builder, const Group *group) {
    if (reader->depth == DEEPEST_GROUP)
        return reader_fail(reader, "at most 32 brackets within each other");
    reader->at++;
    reader->depth++;
    OuterRange outer = builder_open_group(builder);
    bool is_read = false;
    do {
        is_read = group->read_alternative(reader, builder);
        builder_end_alternative(builder);
    } while (is_read && reader_accept(reader, group->either));
    builder_close_group(builder, outer);
    reader->depth--;
    return is_read &&
           (reader_accept(reader, group->closing) || reader_fail(reader, group->expected));
}

/* Cabal: `>=1.2 && <1.4`, `==1.2.*`, `^>=1.2.3`, and sets such as `=={1.2, 1.4}`. */

static bool read_cabal_version(RangeReader *reader, RangeBuilder *builder, Cut *before) {
    reader_skip_space(reader);
    Text numbers = numbers_at(reader->text, reader->at);
    if (!reader_check_version(reader, reader->at + numbers.length, &scheme_hackage))
        return false;
    buffer_add(&builder->scratch, numbers);
    *before = builder_cut(builder);
    reader->at += numbers.length;
    return true;
}

/* From `before` to where its number at `index` is raised. */
static Interval up_to_next(RangeBuilder *builder, Cut before, size_t index) {
    spell_next_numbers(&builder->scratch, &(Version){.numbers = before.version}, index, 0, '0');
    return (Interval){before, builder_cut(builder)};
}

static bool read_cabal_operand(RangeReader *reader, RangeBuilder *builder, Operator comparison) {
    Cut before;
    if (!read_cabal_version(reader, builder, &before))
        return false;
    size_t count = version_number_count(&(Version){.numbers = before.version});
    if (comparison == OPERATOR_CARET)
        builder_require(builder, up_to_next(builder, before, SEMVER_MINOR));
    else if (comparison == OPERATOR_EQUAL && count > 0 && reader_accept(reader, ".*"))
        builder_require(builder, up_to_next(builder, before, count - 1));
    else
        apply_comparison(builder, comparison, only(before));
    reader_skip_space(reader);
    return true;
}

static bool read_exact_member(RangeReader *reader, RangeBuilder *builder) {
    Cut before;
    if (!read_cabal_version(reader, builder, &before))
        return false;
    builder_require(builder, only(before));
    reader_skip_space(reader);
    return true;
}

static bool read_caret_member(RangeReader *reader, RangeBuilder *builder) {
    return read_cabal_operand(reader, builder, OPERATOR_CARET);
}

static RangeStep read_cabal_terms;

static bool read_cabal_term(RangeReader *reader, RangeBuilder *builder) {
    static const OperatorSymbol operators[] = {
        {"^>=", OPERATOR_CARET},   {"==", OPERATOR_EQUAL}, {"<=", OPERATOR_AT_MOST},
        {">=", OPERATOR_AT_LEAST}, {"<", OPERATOR_LESS},   {">", OPERATOR_GREATER},
        {"", OPERATOR_NONE},
    };
    if (reader_peek(reader) == '(')
        return read_group(reader, builder,
                          &(Group){"||", ")", "'&&', '||' or ')'", read_cabal_terms});
    if (reader_accept(reader, "-any"))
        return true;
    if (reader_accept(reader, "-none")) {
        builder_exclude(builder, builder->all);
        return true;
    }
    Operator comparison = reader_operator(reader, operators);
    if (comparison == OPERATOR_NONE)
        return reader_fail(reader, "an operator such as '==' or '>='");
    reader_skip_space(reader);
    if (reader_peek(reader) != '{' ||
        (comparison != OPERATOR_EQUAL && comparison != OPERATOR_CARET))
        return read_cabal_operand(reader, builder, comparison);
    RangeStep *read_member = comparison == OPERATOR_EQUAL ? read_exact_member : read_caret_member;
    return read_group(reader, builder, &(Group){",", "}", "a comma or '}'", read_member});
}

static bool read_cabal_terms(RangeReader *reader, RangeBuilder *builder) {
    return read_joined(reader, builder, read_cabal_term, "&&");
}

static bool read_cabal(RangeReader *reader, RangeBuilder *builder) {
    return read_cabal_terms(reader, builder) &&
           (reader_ends_alternative(reader) || reader_fail(reader, "'&&' or '||'"));
}

const Notation notation_hackage = {.read_alternative = read_cabal};

/* conda: `>=1.2,<2|3.1.*`, with `=1.2` for `1.2.*`, and `~=`. Patterns are not intervals. */

static bool is_conda_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, "._-+!*");
}

static bool is_star(char c) {
    return c == '*';
}

/* All that start with the `length` bytes at the reader, which must be a version. */
static bool read_prefix(const RangeReader *reader, RangeBuilder *builder, size_t length,
                        Interval *interval) {
    if (!reader_check_version(reader, reader->at + length, &scheme_conda))
        return false;
    Text prefix = text_slice(reader->text, reader->at, reader->at + length);
    Text number = text_from(prefix, text_skip_back(prefix, length, is_digit));
    buffer_add(&builder->scratch, prefix);
    interval->low = (Cut){.version = builder_take(builder)};
    interval->high = cut_after(interval->low);
    if (number.length > 0) {
        spell_with_next(&builder->scratch, prefix, number);
        interval->high = (Cut){.version = builder_take(builder)};
    }
    conda_write_prefix_key(&builder->scratch, prefix, false);
    interval->low.key = builder_take(builder);
    conda_write_prefix_key(&builder->scratch, prefix, true);
    interval->high.key = builder_take(builder);
    return true;
}

static bool read_conda_operand(const RangeReader *reader, RangeBuilder *builder,
                               Operator comparison, Text text) {
    bool is_prefix = comparison == OPERATOR_PREFIX;
    if (comparison == OPERATOR_NONE) {
        size_t star = text_find(text, 0, '*');
        if (text_skip(text, star, is_star) < text.length)
            return reader_fail_at(reader, reader->at + star, "'*' only at the end");
        is_prefix = star < text.length;
        text.length = star - (is_prefix && star > 0 && text.bytes[star - 1] == '.');
    } else if (text_ends_with(text, ".*")) {
        if (comparison == OPERATOR_TILDE)
            return reader_fail_at(reader, reader->at + text.length - 1, "no '*' after '~='");
        is_prefix |= comparison == OPERATOR_NOT_EQUAL;
        text.length -= strlen(".*");
    }
    Interval equal;
    if (is_prefix) {
        if (!read_prefix(reader, builder, text.length, &equal))
            return false;
    } else {
        if (!reader_check_version(reader, reader->at + text.length, &scheme_conda))
            return false;
        buffer_add(&builder->scratch, text);
        equal = only(builder_cut(builder));
    }
    if (comparison == OPERATOR_TILDE) {
        size_t last = text_skip_back(text, text.length, is_not_dot);
        if (last == 0)
            return reader_fail_at(reader, reader->at + text.length, "a second number after '~='");
        apply_comparison(builder, OPERATOR_AT_LEAST, equal);
        if (!read_prefix(reader, builder, last - 1, &equal))
            return false;
    }
    apply_comparison(builder, comparison, equal);
    return true;
}

static RangeStep read_conda_terms;

static bool read_conda_term(RangeReader *reader, RangeBuilder *builder) {
    static const OperatorSymbol operators[] = {
        {"==", OPERATOR_EQUAL},    {"!=", OPERATOR_NOT_EQUAL}, {"<=", OPERATOR_AT_MOST},
        {">=", OPERATOR_AT_LEAST}, {"~=", OPERATOR_TILDE},     {"<", OPERATOR_LESS},
        {">", OPERATOR_GREATER},   {"=", OPERATOR_PREFIX},     {"", OPERATOR_NONE},
    };
    if (reader_peek(reader) == '(')
        return read_group(reader, builder,
                          &(Group){"|", ")", "a comma, '|' or ')'", read_conda_terms});
    Operator comparison = reader_operator(reader, operators);
    reader_skip_space(reader);
    size_t end = text_skip(reader->text, reader->at, is_conda_byte);
    Text text = text_slice(reader->text, reader->at, end);
    bool is_any = comparison == OPERATOR_NONE && text_is(text, "*");
    if (!is_any && !read_conda_operand(reader, builder, comparison, text))
        return false;
    reader->at = end;
    return true;
}

static bool read_conda_terms(RangeReader *reader, RangeBuilder *builder) {
    return read_joined(reader, builder, read_conda_term, ",");
}

static bool read_conda(RangeReader *reader, RangeBuilder *builder) {
    while (read_conda_terms(reader, builder)) {
        if (reader_ends_alternative(reader))
            return true;
        if (!reader_accept(reader, "|"))
            return reader_fail(reader, "a comma or '|'");
        builder_end_alternative(builder);
    }
    return false;
}

const Notation notation_conda = {.read_alternative = read_conda};
