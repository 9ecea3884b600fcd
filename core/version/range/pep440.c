/* Python's version specifiers, as packaging's SpecifierSet.contains has them. */
#include "core/version/ecosystem/pep440.h"
#include "core/version/range/notation.h"
#include "core/version/version.h"

static const OperatorSymbol operators[] = {
    {"===", OPERATOR_IDENTICAL}, {"==", OPERATOR_EQUAL},    {"!=", OPERATOR_NOT_EQUAL},
    {"<=", OPERATOR_AT_MOST},    {">=", OPERATOR_AT_LEAST}, {"~=", OPERATOR_TILDE},
    {"<", OPERATOR_LESS},        {">", OPERATOR_GREATER},   {"", OPERATOR_NONE},
};

static bool is_operand_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, ".-_+!*");
}

static Cut cut_before(RangeBuilder *builder, const Pep440 *version) {
    pep440_write(&builder->scratch, version, NULL);
    return builder_cut(builder);
}

/* Before the lowest version that has this one's epoch and numbers. */
static Cut start_of_release(RangeBuilder *builder, const Pep440 *version) {
    Pep440 first = pep440_release_of(version);
    first.dev = TEXT("");
    return cut_before(builder, &first);
}

/* All the versions that have this one's epoch and numbers. */
static Interval whole_release(RangeBuilder *builder, const Pep440 *version) {
    Pep440 release = pep440_release_of(version);
    Cut end = cut_after(cut_before(builder, &release));
    pep440_write_key_after_posts(&builder->scratch, end.version);
    end.key = builder_take(builder);
    return (Interval){start_of_release(builder, version), end};
}

/* Before the first version that does not start with the first `count` numbers. */
static Cut end_of_prefix(RangeBuilder *builder, const Pep440 *version, size_t count) {
    spell_next_numbers(&builder->scratch, &(Version){.numbers = version->numbers}, count - 1, 0,
                       '0');
    return start_of_release(builder,
                            &(Pep440){.epoch = version->epoch, .numbers = builder_take(builder)});
}

/* A version stands for all of its local versions, unless it is one. */
static Interval equal_to(RangeBuilder *builder, const Pep440 *version) {
    Interval equal = only(cut_before(builder, version));
    if (!version->local.bytes) {
        pep440_write_key_after_locals(&builder->scratch, equal.high.version);
        equal.high.key = builder_take(builder);
    }
    return equal;
}

static size_t number_count(const Pep440 *version) {
    return version_number_count(&(Version){.numbers = version->numbers});
}

static void apply(RangeBuilder *builder, Operator comparison, const Pep440 *version) {
    Interval equal = equal_to(builder, version);
    if (comparison == OPERATOR_TILDE)
        builder_require(builder, (Interval){equal.low, end_of_prefix(builder, version,
                                                                     number_count(version) - 1)});
    else
        apply_comparison(builder, comparison, equal);

    /* `<2` takes no pre-release of 2, and `>2` no post-release or local version of it. */
    if (comparison == OPERATOR_LESS && !pep440_is_prerelease(version))
        builder_exclude_kinds(builder, PRERELEASE_KINDS, whole_release(builder, version));
    if (comparison == OPERATOR_GREATER)
        builder_exclude_kinds(builder, LOCAL_KINDS | (version->post.bytes ? 0 : POST_KINDS),
                              whole_release(builder, version));
}

/* `===` compares a version's normal form with the operand as it is written, ignoring case. */
static void apply_identity(RangeBuilder *builder, const Pep440 *version, Text written) {
    Cut before = cut_before(builder, version);
    if (before.version.bytes && text_is_word(written, before.version.bytes))
        builder_require_spelling(builder, before, pep440_kind(version));
    else
        builder_exclude(builder, builder->all);
}

static bool read_specifier(RangeReader *reader, RangeBuilder *builder) {
    if (reader_peek(reader) == ',' || reader_ends_alternative(reader))
        return true;
    Operator comparison = reader_operator(reader, operators);
    if (comparison == OPERATOR_NONE)
        return reader_fail(reader, "an operator such as '==' or '>='");
    reader_skip_space(reader);

    size_t start = reader->at;
    size_t end = text_skip(reader->text, start, is_operand_byte);
    Text text = text_slice(reader->text, start, end);
    bool is_equality = comparison == OPERATOR_EQUAL || comparison == OPERATOR_NOT_EQUAL;
    bool is_prefix = is_equality && text_ends_with(text, ".*");
    text.length -= is_prefix ? strlen(".*") : 0;
    if (!reader_check_version(reader, start + text.length, &scheme_pep440))
        return false;
    Pep440 version = pep440_of(text);
    size_t numbers_end = end_in(reader->text, version.numbers);
    if (is_prefix && numbers_end < start + text.length)
        return reader_fail_at(reader, numbers_end, "only numbers before '.*'");
    if (comparison == OPERATOR_TILDE && number_count(&version) < 2)
        return reader_fail_at(reader, numbers_end, "a second number after '~='");
    if (version.local.bytes && !is_equality && comparison != OPERATOR_IDENTICAL)
        return reader_fail_at(reader, end - version.local.length - 1,
                              "no local version after this operator");
    reader->at = end;

    if (is_prefix)
        apply_comparison(builder, comparison,
                         (Interval){start_of_release(builder, &version),
                                    end_of_prefix(builder, &version, number_count(&version))});
    else if (comparison == OPERATOR_IDENTICAL)
        apply_identity(builder, &version, text);
    else
        apply(builder, comparison, &version);

    bool excludes_operand = comparison == OPERATOR_LESS || comparison == OPERATOR_GREATER ||
                            comparison == OPERATOR_NOT_EQUAL;
    if (pep440_is_prerelease(&version) && !excludes_operand)
        builder_admit_prereleases(builder, builder->all);
    return true;
}

static bool read_alternative(RangeReader *reader, RangeBuilder *builder) {
    if (!read_clauses(reader, builder, read_specifier))
        return false;
    builder_hide_prereleases(builder);
    return true;
}

const Notation notation_pep440 = {.read_alternative = read_alternative, .kind_count = KIND_COUNT};
