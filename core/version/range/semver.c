/* The notations for SemVer other than npm's and Cargo's: those of pub, Hex, Terraform and Helm. */
#include "core/version/numbers.h"
#include "core/version/range/notation.h"

enum { RELEASE_KINDS = ALL_KINDS & ~PRERELEASE_KINDS };

typedef struct {
    Version version;
    size_t count; /* of the numbers that are written */
    Cut before;
} Operand;

static bool is_operand_byte(char c) {
    return is_alphanumeric(c) || c == '.' || c == '-' || c == '+';
}

static bool is_prerelease(const Operand *operand) {
    return version_is_prerelease(&operand->version);
}

/* `tail` is the pre-release and the build. */
static Operand operand_of(RangeBuilder *builder, Text numbers, Text tail) {
    Operand operand = {.version = {.numbers = numbers}};
    operand.count = version_number_count(&operand.version);
    spell_first_numbers(&builder->scratch, &operand.version, SEMVER_NUMBERS);
    buffer_add(&builder->scratch, tail);
    operand.before = builder_cut(builder);
    version_read(operand.before.version, &operand.version);
    return operand;
}

/* Reads a version that is valid in `scheme`, and the space around it. */
static bool read_operand(RangeReader *reader, RangeBuilder *builder, const Scheme *scheme,
                         Operand *operand) {
    reader_skip_space(reader);
    size_t end = text_skip(reader->text, reader->at, is_operand_byte);
    if (!reader_check_version(reader, end, scheme))
        return false;
    Text numbers = numbers_at(reader->text, reader->at);
    *operand =
        operand_of(builder, numbers, text_slice(reader->text, reader->at + numbers.length, end));
    reader->at = end;
    reader_skip_space(reader);
    return true;
}

/* Before all that has the numbers in the scratch buffer, pre-releases too. */
static Cut cut_before_release(RangeBuilder *builder) {
    buffer_add_string(&builder->scratch, "-0");
    return builder_cut(builder);
}

static Cut cut_before_next(RangeBuilder *builder, const Operand *operand, size_t index) {
    spell_next_numbers(&builder->scratch, &operand->version, index, SEMVER_NUMBERS, '0');
    return cut_before_release(builder);
}

static void require_up_to_next(RangeBuilder *builder, const Operand *operand, size_t index) {
    builder_require(builder, (Interval){operand->before, cut_before_next(builder, operand, index)});
}

/* `~>` lets the last number rise, and in `~> 1` the minor. */
static void apply_pessimistic(RangeBuilder *builder, Operator comparison, const Operand *operand) {
    if (comparison == OPERATOR_TILDE)
        require_up_to_next(builder, operand,
                           operand->count == SEMVER_NUMBERS ? SEMVER_MINOR : SEMVER_MAJOR);
    else
        apply_comparison(builder, comparison, only(operand->before));
}

/* pub: `any`, `^1.2.3`, or comparisons with spaces between them. */

/* `<2.0.0` takes no pre-release of 2.0.0, unless the range starts at one. */
static void lower_pub_maximum(RangeBuilder *builder) {
    Cut high = builder->span.high;
    if (!high.version.bytes || high.is_after || !is_only_numbers(high.version))
        return;
    Text low = builder->span.low.version;
    if (low.bytes && text_equal(numbers_at(low, 0), high.version))
        return;
    buffer_add(&builder->scratch, high.version);
    builder_require(builder, (Interval){builder->all.low, cut_before_release(builder)});
}

static bool read_pub(RangeReader *reader, RangeBuilder *builder) {
    static const OperatorSymbol operators[] = {
        {"<=", OPERATOR_AT_MOST}, {">=", OPERATOR_AT_LEAST}, {"<", OPERATOR_LESS},
        {">", OPERATOR_GREATER},  {"", OPERATOR_EQUAL},
    };
    Operand operand;
    reader_skip_space(reader);
    if (reader_accept(reader, "any")) {
        reader_skip_space(reader);
    } else if (reader_accept(reader, "^")) {
        if (!read_operand(reader, builder, &scheme_pub, &operand))
            return false;
        bool is_initial = digits_are_zero(version_number(&operand.version, SEMVER_MAJOR));
        require_up_to_next(builder, &operand, is_initial ? SEMVER_MINOR : SEMVER_MAJOR);
    } else {
        do {
            Operator comparison = reader_operator(reader, operators);
            if (!read_operand(reader, builder, &scheme_pub, &operand))
                return false;
            apply_comparison(builder, comparison, only(operand.before));
        } while (!reader_ends_alternative(reader));
        lower_pub_maximum(builder);
    }
    return reader_ends_alternative(reader) || reader_fail(reader, "'||' or the end");
}

const Notation notation_pub = {.read_alternative = read_pub};

/* Hex, which is Elixir's: `~> 1.2 and != 1.3.0 or >= 2.0.0`. */

static bool read_hex_clause(RangeReader *reader, RangeBuilder *builder) {
    static const OperatorSymbol operators[] = {
        {"~>", OPERATOR_TILDE},     {"<=", OPERATOR_AT_MOST}, {">=", OPERATOR_AT_LEAST},
        {"!=", OPERATOR_NOT_EQUAL}, {"==", OPERATOR_EQUAL},   {"<", OPERATOR_LESS},
        {">", OPERATOR_GREATER},    {"", OPERATOR_EQUAL},
    };
    Operator comparison = reader_operator(reader, operators);
    reader_skip_space(reader);
    /* Only `~>` may leave out the patch. */
    size_t end = text_skip(reader->text, reader->at, is_operand_byte);
    Scan scan = {.text = text_slice(reader->text, 0, end), .at = reader->at};
    bool is_short = comparison == OPERATOR_TILDE &&
                    scan_numbers(&scan, semver_number_names, SEMVER_PATCH, ZEROS_REFUSED) &&
                    semver_validate_tail(&scan);
    Operand operand;
    if (!read_operand(reader, builder, is_short ? &scheme_version : &scheme_hex, &operand))
        return false;
    apply_pessimistic(builder, comparison, &operand);

    bool is_lower_bound = comparison == OPERATOR_TILDE || comparison == OPERATOR_GREATER ||
                          comparison == OPERATOR_AT_LEAST;
    if (is_lower_bound && !is_prerelease(&operand))
        builder_hide_prereleases(builder);
    return true;
}

static bool read_hex(RangeReader *reader, RangeBuilder *builder) {
    while (read_joined(reader, builder, read_hex_clause, "and ")) {
        if (reader_ends_alternative(reader))
            return true;
        if (!reader_accept(reader, "or "))
            return reader_fail(reader, "'and' or 'or'");
        builder_end_alternative(builder);
    }
    return false;
}

const Notation notation_hex = {.read_alternative = read_hex, .kind_count = 2};

/* Terraform, as it chooses providers: `~> 1.2, != 1.3.0`. Only `=` takes a pre-release. */

static bool read_terraform_clause(RangeReader *reader, RangeBuilder *builder) {
    Operator comparison = reader_operator(reader, gem_operators);
    Operand operand;
    if (!read_operand(reader, builder, &scheme_terraform, &operand))
        return false;
    apply_pessimistic(builder, comparison, &operand);
    if (comparison == OPERATOR_EQUAL)
        builder_admit_prereleases(builder, only(operand.before));
    return true;
}

static bool read_terraform(RangeReader *reader, RangeBuilder *builder) {
    if (!read_clauses(reader, builder, read_terraform_clause))
        return false;
    builder_hide_prereleases(builder);
    return true;
}

const Notation notation_terraform = {.read_alternative = read_terraform, .kind_count = 2};

/*
 * Helm, which is Masterminds/semver. It looks like npm's, but a partial version starts at its
 * release, and a pre-release anywhere in an alternative admits all of them.
 */

static bool is_wildcard(char c) {
    return c == 'x' || c == 'X' || c == '*';
}

/* The numbers after a wildcard mean nothing. */
static bool read_helm_operand(RangeReader *reader, RangeBuilder *builder, Operand *operand) {
    reader_skip_space(reader);
    reader_accept(reader, "v");
    Text numbers = numbers_at(reader->text, reader->at);
    size_t count = 0;
    do {
        size_t end = text_skip(reader->text, reader->at, is_digit);
        if (end == reader->at && !is_wildcard(reader_peek(reader)))
            return reader_fail(reader, "a version");
        reader->at = end > reader->at ? end : end + 1;
    } while (++count < SEMVER_NUMBERS && reader_accept(reader, "."));

    size_t end = text_skip(reader->text, reader->at, is_operand_byte);
    Scan scan = {.text = text_slice(reader->text, 0, end), .at = reader->at};
    if (!semver_validate_tail(&scan))
        return reader_fail_at(reader, scan.at, "the end of the version");
    *operand = operand_of(builder, numbers, text_from(scan.text, reader->at));
    if (is_prerelease(operand))
        builder_admit_prereleases(builder, builder->all);
    reader->at = end;
    return true;
}

/* After the version, or after all that start with a partial one. */
static Cut helm_end_of(RangeBuilder *builder, const Operand *operand) {
    if (operand->count == 0 || operand->count == SEMVER_NUMBERS)
        return cut_after(operand->before);
    return cut_before_next(builder, operand, operand->count - 1);
}

static void apply_helm_tilde(RangeBuilder *builder, const Operand *operand) {
    bool is_zero = version_significant_count(&operand->version) == 0;
    if (is_zero && operand->count % SEMVER_NUMBERS == 0) /* `*` and `~0.0.0` have no end */
        apply_comparison(builder, OPERATOR_AT_LEAST, only(operand->before));
    else
        require_up_to_next(builder, operand, operand->count == 1 ? SEMVER_MAJOR : SEMVER_MINOR);
}

static void apply_helm_caret(RangeBuilder *builder, const Operand *operand) {
    size_t last = operand->count > 0 ? operand->count - 1 : SEMVER_PATCH;
    size_t index = 0;
    while (index < last && digits_are_zero(version_number(&operand->version, index)))
        index++;
    require_up_to_next(builder, operand, index);
}

/* `!=1.x` excludes pre-releases too, and `!=1.2.x` does not. */
static void exclude_helm(RangeBuilder *builder, const Operand *operand) {
    Interval interval = {operand->before, helm_end_of(builder, operand)};
    if (operand->count == 1) {
        spell_first_numbers(&builder->scratch, &operand->version, SEMVER_NUMBERS);
        interval.low = cut_before_release(builder);
    }
    if (operand->count == 2)
        builder_exclude_kinds(builder, RELEASE_KINDS, interval);
    else
        builder_exclude(builder, interval);
}

static void apply_helm(RangeBuilder *builder, Operator comparison, const Operand *operand) {
    if (comparison == OPERATOR_TILDE ||
        (comparison == OPERATOR_EQUAL && operand->count < SEMVER_NUMBERS))
        apply_helm_tilde(builder, operand);
    else if (comparison == OPERATOR_CARET)
        apply_helm_caret(builder, operand);
    else if (comparison == OPERATOR_NOT_EQUAL)
        exclude_helm(builder, operand);
    else if (comparison == OPERATOR_AT_MOST && operand->count == 0) /* read as `<=0.0` */
        builder_require(
            builder, (Interval){builder->all.low, cut_before_next(builder, operand, SEMVER_MINOR)});
    else
        apply_comparison(builder, comparison,
                         (Interval){operand->before, helm_end_of(builder, operand)});
}

/* One that follows another with no comma cannot be `A - B`. */
static bool read_helm_constraint(RangeReader *reader, RangeBuilder *builder, bool follows_space) {
    static const OperatorSymbol operators[] = {
        {"<=", OPERATOR_AT_MOST},  {"=<", OPERATOR_AT_MOST},   {">=", OPERATOR_AT_LEAST},
        {"=>", OPERATOR_AT_LEAST}, {"!=", OPERATOR_NOT_EQUAL}, {"~>", OPERATOR_TILDE},
        {"<", OPERATOR_LESS},      {">", OPERATOR_GREATER},    {"=", OPERATOR_EQUAL},
        {"~", OPERATOR_TILDE},     {"^", OPERATOR_CARET},      {"", OPERATOR_NONE},
    };
    size_t start = reader->at;
    Operator comparison = reader_operator(reader, operators);
    Operand operand = {0};
    if (!read_helm_operand(reader, builder, &operand))
        return false;
    /* Helm would exclude that pre-release of every patch, which no list of intervals can. */
    if (comparison == OPERATOR_NOT_EQUAL && operand.count == 2 && is_prerelease(&operand))
        return reader_fail_at(reader, start, "a patch number in a pre-release after '!='");
    size_t next = text_skip(reader->text, reader->at, is_space);
    if (comparison == OPERATOR_NONE && !follows_space && text_at(reader->text, next) == '-' &&
        is_space(text_at(reader->text, next + 1))) {
        apply_helm(builder, OPERATOR_AT_LEAST, &operand);
        reader->at = next + 1;
        comparison = OPERATOR_AT_MOST;
        if (!read_helm_operand(reader, builder, &operand))
            return false;
    }
    apply_helm(builder, comparison == OPERATOR_NONE ? OPERATOR_EQUAL : comparison, &operand);
    return true;
}

static bool read_helm_constraints(RangeReader *reader, RangeBuilder *builder) {
    for (bool follows_space = false; read_helm_constraint(reader, builder, follows_space);
         follows_space = true) {
        size_t end = reader->at;
        reader_skip_space(reader);
        if (reader->at == end || reader_peek(reader) == ',' || reader_ends_alternative(reader))
            return true;
    }
    return false;
}

static bool read_helm(RangeReader *reader, RangeBuilder *builder) {
    if (!read_clauses(reader, builder, read_helm_constraints))
        return false;
    builder_hide_prereleases(builder);
    return true;
}

const Notation notation_helm = {.read_alternative = read_helm, .kind_count = 2};
