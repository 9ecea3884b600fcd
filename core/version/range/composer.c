/* Composer's constraints, as its VersionParser reads them. They hide no pre-release. */
#include "core/version/ecosystem/composer.h"
#include "core/version/numbers.h"
#include "core/version/range/notation.h"

static const OperatorSymbol operators[] = {
    {"<>", OPERATOR_NOT_EQUAL}, {"!=", OPERATOR_NOT_EQUAL}, {"<=", OPERATOR_AT_MOST},
    {">=", OPERATOR_AT_LEAST},  {"==", OPERATOR_EQUAL},     {"<", OPERATOR_LESS},
    {">", OPERATOR_GREATER},    {"=", OPERATOR_EQUAL},      {"~", OPERATOR_TILDE},
    {"^", OPERATOR_CARET},      {"", OPERATOR_NONE},
};

typedef struct {
    size_t at; /* in the range */
    Text text; /* without its flag or commit */
    Stability flag;
    ComposerVersion version;
} Operand;

static bool is_operand_byte(char c) {
    return !is_space(c) && c != ',' && c != '|';
}

/* After an operator and a space, Composer sees neither a flag nor a commit. */
static Operand take_operand(RangeReader *reader) {
    size_t start = reader->at;
    Operand operand = {.at = text_skip(reader->text, start, is_space)};
    size_t end = text_skip(reader->text, operand.at, is_operand_byte);
    operand.text = text_slice(reader->text, operand.at, end);
    reader->at = text_skip(reader->text, end, is_space);
    if (operand.at > start)
        return operand;
    operand.flag = composer_take_flag(&operand.text);
    Text branch = text_slice(operand.text, 0, text_find(operand.text, 0, '#'));
    if (text_starts_with(branch, "dev-") || text_ends_with(branch, ".x-dev"))
        operand.text = branch;
    return operand;
}

static bool read_operand(const RangeReader *reader, Operand *operand) {
    RangeReader there = *reader;
    there.at = operand->at;
    if (!reader_check_version(&there, operand->at + operand->text.length, &scheme_composer))
        return false;
    operand->version = composer_read(operand->text);
    return true;
}

static size_t number_count(Text numbers) {
    return version_number_count(&(Version){.numbers = numbers_at(numbers, 0)});
}

/* After `~` and `^` and around a hyphen stand one to four numbers, and perhaps `.x-dev`. */
static bool read_numbered_operand(const RangeReader *reader, Operand *operand) {
    if (!read_operand(reader, operand))
        return false;
    Text numbers = operand->version.numbers;
    size_t rest = numbers.length - numbers_at(numbers, 0).length;
    bool is_dotted = rest == 0 || (rest == 2 && operand->version.form == FORM_NUMBERED_BRANCH);
    return (numbers.length > 0 && is_dotted && number_count(numbers) <= 4) ||
           reader_fail_at(reader, operand->at, "one to four numbers");
}

static bool has_modifier(const ComposerVersion *version) {
    return version->modifier.stability || version->modifier.is_dev;
}

static Cut cut_before(RangeBuilder *builder, ComposerVersion version, bool adds_dev) {
    if (version.modifier.stability == STABILITY_STABLE)
        version.modifier = (Modifier){0};
    version.modifier.is_dev |= adds_dev;
    composer_write(&builder->scratch, &version);
    return builder_cut(builder);
}

static Cut cut_before_next(RangeBuilder *builder, Text numbers, size_t index) {
    spell_next_numbers(&builder->scratch, &(Version){.numbers = numbers_at(numbers, 0)}, index, 4,
                       '0');
    buffer_add_string(&builder->scratch, "-dev");
    return builder_cut(builder);
}

/* Only `*`, `=` and `!=` take a branch, and the keys of all else start with a number. */
static void exclude_branches(RangeBuilder *builder) {
    builder_require(builder, (Interval){{.key = TEXT("0")}, builder->all.high});
}

/* Applies `*` or `1.2.*`, if the operand is one. */
static bool apply_wildcard(RangeBuilder *builder, const Operand *operand) {
    Text text = operand->text;
    if (text.length == 0 ? operand->flag != STABILITY_NONE
                         : text.length == 1 && is_one_of(text.bytes[0], "xX*"))
        return true;
    Text numbers = numbers_at(text, text_at(text, 0) == 'v');
    size_t first = end_in(text, numbers) + (numbers.length > 0);
    size_t at = first;
    while (is_one_of(text_at(text, at), "xX*") &&
           ((at == first && numbers.length == 0) || text.bytes[at - 1] == '.'))
        at += 2;
    size_t count = number_count(numbers);
    if (at == first || at != text.length + 1 || count > SEMVER_NUMBERS)
        return false;

    exclude_branches(builder);
    Interval interval = builder->all;
    if (count == 0 || significant_numbers(numbers).length > 0) {
        spell_first_numbers(&builder->scratch, &(Version){.numbers = numbers}, 4);
        buffer_add_string(&builder->scratch, "-dev");
        interval.low = builder_cut(builder);
    }
    if (count > 0)
        interval.high = cut_before_next(builder, numbers, count - 1);
    builder_require(builder, interval);
    return true;
}

/* `~` lets the last number rise, and `^` all after the first that is not zero. */
static void apply_compatible(RangeBuilder *builder, Operator kind, const ComposerVersion *version) {
    Text numbers = numbers_at(version->numbers, 0);
    size_t count = number_count(numbers);
    size_t index = 0;
    if (kind == OPERATOR_TILDE) {
        count += numbers.length < version->numbers.length;
        index = count > 1 ? count - 2 : 0;
    }
    for (Text rest = numbers; kind == OPERATOR_CARET &&
                              index + 1 < smaller(count, SEMVER_NUMBERS) &&
                              text_is(take_number(&rest), "0");)
        index++;
    Cut low = cut_before(builder, *version, !has_modifier(version) && !version->build.bytes);
    builder_require(builder, (Interval){low, cut_before_next(builder, numbers, index)});
}

static void apply_hyphen(RangeBuilder *builder, const ComposerVersion *from,
                         const ComposerVersion *to) {
    size_t count = number_count(to->numbers);
    Cut low = cut_before(builder, *from, !has_modifier(from));
    Cut high = count >= SEMVER_NUMBERS || has_modifier(to)
                   ? cut_after(cut_before(builder, *to, false))
                   : cut_before_next(builder, to->numbers, count - 1);
    builder_require(builder, (Interval){low, high});
}

/* Composer looks for a hyphen and a modifier at the end of the text, and overlooks `RC` there. */
static bool names_stability(Text text) {
    Modifier modifier;
    for (size_t at = text_find(text, 0, '-'); at < text.length; at = text_find(text, at + 1, '-'))
        if (composer_read_modifier(text_from(text, at + 1), &modifier) &&
            modifier.stability != STABILITY_RC)
            return true;
    return false;
}

/* `<` and `>=` cut before a version's `-dev`, unless it names a stability, or a flag gives one. */
static Interval bound_of(RangeBuilder *builder, Operator kind, const Operand *operand) {
    ComposerVersion version = operand->version;
    Modifier *modifier = &version.modifier;
    if (modifier->stability == STABILITY_STABLE)
        *modifier = (Modifier){0};
    bool is_stable =
        !modifier->is_dev && (!modifier->stability || modifier->stability == STABILITY_PATCH ||
                              modifier->stability == STABILITY_OTHER);
    if (kind == OPERATOR_EQUAL || !operand->flag || operand->flag == STABILITY_STABLE ||
        !is_stable) {
        bool is_before = kind == OPERATOR_LESS || kind == OPERATOR_AT_LEAST;
        return only(cut_before(builder, version, is_before && !names_stability(operand->text)));
    }
    if (operand->flag == STABILITY_DEV)
        return only(cut_before(builder, version, true));
    if (!modifier->stability) {
        modifier->stability = operand->flag;
        return only(cut_before(builder, version, false));
    }
    /* `1.0-patch1-beta` is no version, and lies just below `1.0-patch1`. */
    Cut before = cut_before(builder, version, false);
    return (Interval){before, before};
}

static void apply_branch(RangeBuilder *builder, Operator kind, Text name) {
    buffer_add_string(&builder->scratch, "dev-");
    buffer_add(&builder->scratch, name);
    Cut before = builder_cut(builder);
    if (kind == OPERATOR_EQUAL || kind == OPERATOR_NOT_EQUAL)
        apply_comparison(builder, kind, only(before));
    else
        builder_exclude(builder, builder->all);
}

static bool is_branch_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, "-./");
}

static bool read_comparison(const RangeReader *reader, RangeBuilder *builder, Operator kind,
                            Operand *operand) {
    Text text = operand->text;
    if (text_ends_with(text, "-dev") && text_skip(text, 0, is_branch_byte) == text.length &&
        !scheme_accepts(&scheme_composer, text)) {
        apply_branch(builder, kind, text_slice(text, 0, text.length - strlen("-dev")));
        return true;
    }
    if (!read_operand(reader, operand))
        return false;
    if (operand->version.branch.bytes) {
        apply_branch(builder, kind, operand->version.branch);
        return true;
    }
    if (kind != OPERATOR_NOT_EQUAL)
        exclude_branches(builder);
    apply_comparison(builder, kind, bound_of(builder, kind, operand));
    return true;
}

static bool read_constraint(RangeReader *reader, RangeBuilder *builder) {
    Operator kind = reader_operator(reader, operators);
    bool is_compatible = kind == OPERATOR_TILDE || kind == OPERATOR_CARET;
    if (is_compatible && is_space(reader_peek(reader)))
        return reader_fail(reader, "a version");
    Operand operand = take_operand(reader);
    if (kind == OPERATOR_NONE && reader_accept(reader, "- ")) {
        Operand upper = take_operand(reader);
        if (!read_numbered_operand(reader, &operand) || !read_numbered_operand(reader, &upper))
            return false;
        apply_hyphen(builder, &operand.version, &upper.version);
        return true;
    }
    if (reader_accept(reader, "as ") && take_operand(reader).text.length == 0)
        return reader_fail(reader, "an alias");
    if (is_compatible) {
        if (!read_numbered_operand(reader, &operand))
            return false;
        apply_compatible(builder, kind, &operand.version);
        return true;
    }
    if (kind == OPERATOR_NONE && apply_wildcard(builder, &operand))
        return true;
    return read_comparison(reader, builder, kind == OPERATOR_NONE ? OPERATOR_EQUAL : kind,
                           &operand);
}

/* A space will do for a comma, and `|` for `||`. */
static bool read_alternative(RangeReader *reader, RangeBuilder *builder) {
    for (;;) {
        reader_skip_space(reader);
        if (!read_constraint(reader, builder))
            return false;
        if (reader_ends_alternative(reader))
            return true;
        if (reader_accept(reader, "|"))
            builder_end_alternative(builder);
        else
            reader_accept(reader, ",");
    }
}

const Notation notation_composer = {.read_alternative = read_alternative};
