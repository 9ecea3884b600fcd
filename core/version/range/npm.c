/* npm's notation, and Cargo's, which gives its comparators the same bounds. */
#include "core/version/key.h"
#include "core/version/range/notation.h"
#include "core/version/scheme.h"
#include "core/version/scheme/kanban.h"
#include "core/version/version.h"

/* The grammar of a comparator: npm's, with commas, `!=`, `==` and versions of any scheme. */

/* A version, or a partial one such as `1.2`, `1.x` or `*` that stands for all that start so. */
typedef struct {
    Version version; /* of a partial one, only the numbers before the wildcard */
    size_t number_count;
    bool is_partial;
    bool takes_prereleases; /* a partial one starts before its first version's pre-releases */
    bool has_prefix;        /* `v` or `=` */
} Operand;

typedef struct {
    Operator kind;
    Operand operand;
    Operand upper;
} Comparator;

static bool is_wildcard(char c) {
    return c == 'x' || c == 'X' || c == '*';
}

static bool is_prefix_byte(char c) {
    return c == 'v' || c == 'V' || c == '=';
}

static bool is_operand_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, "._+~-*");
}

/* Reads the parts from the first wildcard on. `*stray` is the first number among them, if any. */
static bool read_wildcards(RangeReader *reader, size_t end, size_t *stray) {
    do {
        if (is_wildcard(reader_peek(reader))) {
            reader->at++;
        } else if (is_digit(reader_peek(reader))) {
            *stray = *stray ? *stray : reader->at;
            reader->at = text_skip(reader->text, reader->at, is_digit);
        } else {
            return reader_fail(reader, "a wildcard");
        }
    } while (reader_accept(reader, "."));
    /* As in npm, a pre-release or build after a wildcard is allowed and means nothing. */
    Scan scan = {.text = text_slice(reader->text, 0, end), .at = reader->at};
    if (semver_validate_tail(&scan))
        return true;
    return reader_fail_at(reader, scan.at, "the end of the version");
}

static bool read_operand(RangeReader *reader, Operand *operand, size_t *stray) {
    reader_skip_space(reader);
    size_t start = text_skip(reader->text, reader->at, is_prefix_byte);
    size_t end = text_skip(reader->text, start, is_operand_byte);
    Text text = text_slice(reader->text, start, end);
    *operand = (Operand){.has_prefix = start > reader->at};
    reader->at = start;
    if (!is_digit(reader_peek(reader)) && !is_wildcard(reader_peek(reader)))
        return reader_fail_at(reader, start, "a version");

    Version *version = &operand->version;
    version_read(is_digit(reader_peek(reader)) ? text : TEXT(""), version);
    size_t numbers_end = version->numbers.length;
    size_t wildcard = numbers_end > 0 ? numbers_end + 1 : 0;
    bool has_wildcard = numbers_end == 0 ||
                        (text_at(text, numbers_end) == '.' && is_wildcard(text_at(text, wildcard)));
    if (has_wildcard) {
        version_read(text_slice(text, 0, numbers_end), version);
        reader->at += wildcard;
        if (!read_wildcards(reader, end, stray))
            return false;
    } else if (!reader_check_version(reader, end, &scheme_version)) {
        return false;
    }
    reader->at = end;
    operand->number_count = version_number_count(version);
    operand->is_partial = has_wildcard || (operand->number_count < SEMVER_NUMBERS &&
                                           version->markers[0].kind == MARKER_NONE);
    return true;
}

const OperatorSymbol npm_operators[] = {
    {"<=", OPERATOR_AT_MOST}, {">=", OPERATOR_AT_LEAST}, {"!=", OPERATOR_NOT_EQUAL},
    {"==", OPERATOR_EQUAL},   {"~>", OPERATOR_TILDE},    {"<", OPERATOR_LESS},
    {">", OPERATOR_GREATER},  {"=", OPERATOR_EQUAL},     {"~", OPERATOR_TILDE},
    {"^", OPERATOR_CARET},    {"", OPERATOR_EQUAL},
};

static bool at_separator(const RangeReader *reader) {
    return reader->at == reader->text.length || reader_peek(reader) == '|' ||
           reader_peek(reader) == ',';
}

/* Also reads the space after it. One that follows another with no comma cannot be `A - B`. */
static bool comparator_read(RangeReader *reader, bool follows_comparator, Comparator *comparator) {
    size_t stray = 0;
    *comparator = (Comparator){.kind = reader_operator(reader, npm_operators)};
    if (!read_operand(reader, &comparator->operand, &stray))
        return false;
    if (!at_separator(reader) && !is_space(reader_peek(reader)))
        return reader_fail(reader, "a space, a comma or '||'");
    reader_skip_space(reader);

    bool can_be_hyphen = comparator->kind == OPERATOR_EQUAL && !follows_comparator;
    if (can_be_hyphen && reader_peek(reader) == '-') {
        reader->at++;
        comparator->kind = OPERATOR_HYPHEN;
        if (!is_space(reader_peek(reader)))
            return reader_fail(reader, "a space and a version");
        if (!read_operand(reader, &comparator->upper, &stray))
            return false;
        reader_skip_space(reader);
        if (at_separator(reader))
            return true;
        return reader_fail(reader, "a comma or '||'");
    }
    /* npm ignores the 3 of `1.x.3` after `~` or `^` and around a hyphen, and else refuses it. */
    if (stray == 0 || comparator->kind == OPERATOR_TILDE || comparator->kind == OPERATOR_CARET)
        return true;
    return reader_fail_at(reader, stray, "a wildcard");
}

/* What one comparator means: the interval that it stands for, by npm's rules. */

/* Where the build breaks ties, an operand that has none stands for all of its builds. */
static Cut cut_at(RangeBuilder *builder, const Operand *operand, bool is_after) {
    const Collation *collation = builder->range->order->rules;
    Text build = operand->version.build;
    spell_numbers(&builder->scratch, &operand->version,
                  collation->build_breaks_ties ? PART_BUILD : SEMVER_NUMBERS);
    spell_markers_before(&builder->scratch, &operand->version, MARKER_NONE);
    if (collation->build_breaks_ties && build.bytes) {
        buffer_add_char(&builder->scratch, '+');
        buffer_add(&builder->scratch, build);
    }
    Cut cut = builder_cut(builder);
    cut.is_after = is_after;
    if (collation->build_breaks_ties && !build.bytes && is_after) {
        buffer_add(&builder->scratch, cut.key);
        buffer_add_char(&builder->scratch, KEY_AFTER_BUILDS);
        cut.key = builder_take(builder);
    }
    return cut;
}

/* Before the keys that have the numbers of `version` and then `marker`. */
static Cut cut_at_marker(RangeBuilder *builder, Text version, char marker) {
    Version read;
    version_read(version, &read);
    key_write_numbers(&builder->scratch, &read);
    buffer_add_char(&builder->scratch, marker);
    return (Cut){.key = builder_take(builder), .version = version};
}

/* Before the numbers in the scratch buffer, and before their pre-releases too if asked. */
static Cut cut_before_scratch(RangeBuilder *builder, bool before_prereleases) {
    if (before_prereleases)
        buffer_add_string(&builder->scratch, "-0");
    /* In the other orders `-0` is not the lowest pre-release. */
    if (before_prereleases && builder->range->order != &order_semver)
        return cut_at_marker(builder, builder_take(builder), KEY_PRE);
    return builder_cut(builder);
}

static Cut cut_before(RangeBuilder *builder, const Operand *operand, bool before_prereleases) {
    spell_numbers(&builder->scratch, &operand->version, SEMVER_NUMBERS);
    return cut_before_scratch(builder, before_prereleases);
}

/* Before the first version whose number at `index` is higher than the operand's. */
static Cut cut_before_next(RangeBuilder *builder, const Operand *operand, size_t index,
                           bool before_prereleases) {
    spell_next_numbers(&builder->scratch, &operand->version, index, SEMVER_NUMBERS, '0');
    return cut_before_scratch(builder, before_prereleases);
}

static bool is_any(const Operand *operand) {
    return operand->number_count == 0;
}

static Cut start_of(RangeBuilder *builder, const Operand *operand) {
    if (is_any(operand))
        return builder->all.low;
    return operand->is_partial ? cut_before(builder, operand, operand->takes_prereleases)
                               : cut_at(builder, operand, false);
}

static Cut end_of(RangeBuilder *builder, const Operand *operand) {
    if (is_any(operand))
        return builder->all.high;
    return operand->is_partial ? cut_before_next(builder, operand, operand->number_count - 1, true)
                               : cut_at(builder, operand, true);
}

static Cut start_above(RangeBuilder *builder, const Operand *operand) {
    if (is_any(operand) || !operand->is_partial)
        return end_of(builder, operand);
    return cut_before_next(builder, operand, operand->number_count - 1, operand->takes_prereleases);
}

static Cut end_below(RangeBuilder *builder, const Operand *operand) {
    if (is_any(operand) || !operand->is_partial)
        return start_of(builder, operand);
    return cut_before(builder, operand, true);
}

/* `~` keeps the minor, and `^` the first number that is not zero, as far as they are given. */
static Cut end_of_compatible(RangeBuilder *builder, const Operand *operand, Operator kind) {
    if (is_any(operand))
        return builder->all.high;
    size_t last = kind == OPERATOR_TILDE ? SEMVER_MINOR : SEMVER_PATCH;
    if (operand->is_partial && operand->number_count <= last)
        last = operand->number_count - 1;
    size_t index = kind == OPERATOR_TILDE ? last : 0;
    while (index < last && digits_are_zero(version_number(&operand->version, index)))
        index++;
    return cut_before_next(builder, operand, index, true);
}

static Cut start_of_hyphen(RangeBuilder *builder, const Operand *operand) {
    if (builder->include_prerelease && !is_any(operand) &&
        operand->version.markers[0].kind == MARKER_NONE)
        return cut_before(builder, operand, true);
    return start_of(builder, operand);
}

/* npm reads `>=0.0.0`, in just that spelling, as no bound. It shows beside pre-releases. */
static Cut open_if_zero(const RangeBuilder *builder, Cut low, bool is_respelled) {
    if (builder->range->scheme->notation != NOTATION_NPM)
        return low;
    bool is_zero = !builder->include_prerelease && is_respelled && text_is(low.version, "0.0.0");
    return is_zero ? builder->all.low : low;
}

/* For `!=`, the interval that it excludes. */
static Interval bounds_of(RangeBuilder *builder, const Comparator *comparator) {
    const Operand *operand = &comparator->operand;
    bool is_bare = operand->is_partial || !operand->has_prefix;
    switch (comparator->kind) {
    case OPERATOR_LESS:
        return (Interval){builder->all.low, end_below(builder, operand)};
    case OPERATOR_AT_MOST:
        return (Interval){builder->all.low, end_of(builder, operand)};
    case OPERATOR_GREATER:
        return (Interval){start_above(builder, operand), builder->all.high};
    case OPERATOR_AT_LEAST:
        return (Interval){open_if_zero(builder, start_of(builder, operand), is_bare),
                          builder->all.high};
    case OPERATOR_TILDE:
    case OPERATOR_CARET:
        return (Interval){open_if_zero(builder, start_of(builder, operand), true),
                          end_of_compatible(builder, operand, comparator->kind)};
    case OPERATOR_HYPHEN:
        return (Interval){open_if_zero(builder, start_of_hyphen(builder, operand), is_bare),
                          end_of(builder, &comparator->upper)};
    default:
        break;
    }
    return (Interval){open_if_zero(builder, start_of(builder, operand), operand->is_partial),
                      end_of(builder, operand)};
}

/* If `text` is a pre-release, admits all the pre-releases with the same numbers. */
static void bounds_admit_beside(RangeBuilder *builder, Text text) {
    Version version;
    version_read(text, &version);
    if (builder->include_prerelease || !version_is_prerelease(&version))
        return;
    Text numbers = arena_copy(&builder->range->arena, version.numbers);
    Cut low = cut_at_marker(builder, numbers, KEY_PRE);
    Cut high = cut_at_marker(builder, numbers, KEY_POST + 1);
    builder_admit_prereleases(builder, (Interval){low, high});
}

/* npm's notation, in any order of the tolerant reader. */

static bool is_unbounded(const RangeBuilder *builder) {
    return builder->holes.count == 0 && builder->span.low.key.bytes == builder->all.low.key.bytes &&
           builder->span.high.key.bytes == builder->all.high.key.bytes;
}

static bool read_npm(RangeReader *reader, RangeBuilder *builder) {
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

const Notation notation_npm = {.read_alternative = read_npm, .kind_count = 2};

/* Cargo's requirements. Releases match as in npm, but for a bare version, which is a caret. */

static const OperatorSymbol cargo_operators[] = {
    {"<=", OPERATOR_AT_MOST}, {">=", OPERATOR_AT_LEAST}, {"<", OPERATOR_LESS},
    {">", OPERATOR_GREATER},  {"=", OPERATOR_EQUAL},     {"~", OPERATOR_TILDE},
    {"^", OPERATOR_CARET},    {"", OPERATOR_CARET},
};

static bool is_cargo_operand_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, ".+-*");
}

/* Gives where the numbers end. Wildcards may take the place of the last ones. */
static bool scan_cargo_operand(Scan *scan, size_t *count, size_t *numbers_end) {
    size_t parts = 0;
    do {
        if (parts > 0 && is_wildcard(text_at(scan->text, scan->at))) {
            scan->at++;
            continue;
        }
        if (*count < parts || !scan_number(scan, '\0', "version", ZEROS_REFUSED))
            return false;
        ++*count;
        *numbers_end = scan->at;
    } while (++parts < SEMVER_NUMBERS && scan_accept(scan, '.'));
    return *count == SEMVER_NUMBERS ? semver_validate_tail(scan) : scan_end(scan);
}

/* A partial version equals no pre-release, so those that start with it fail `=`, `>=` and `<=`. */
static void exclude_prereleases_of(RangeBuilder *builder, Comparator comparator) {
    Operator kind = comparator.kind;
    if (builder->include_prerelease || kind == OPERATOR_CARET)
        return;
    comparator.kind = OPERATOR_EQUAL;
    builder_exclude_kinds(builder, PRERELEASE_KINDS, bounds_of(builder, &comparator));
}

static bool read_cargo_comparator(RangeReader *reader, RangeBuilder *builder) {
    size_t start = reader->at;
    Comparator comparator = {.kind = reader_operator(reader, cargo_operators)};
    bool is_bare = reader->at == start;
    reader_skip_space(reader);

    size_t end = text_skip(reader->text, reader->at, is_cargo_operand_byte);
    Scan scan = {.text = text_slice(reader->text, reader->at, end)};
    Operand *operand = &comparator.operand;
    size_t numbers_end = 0;
    if (!scan_cargo_operand(&scan, &operand->number_count, &numbers_end))
        return reader_fail_at(reader, reader->at + scan.at, "a version");
    reader->at = end;
    operand->is_partial = operand->number_count < SEMVER_NUMBERS;
    operand->takes_prereleases = true;
    version_read(operand->is_partial ? text_slice(scan.text, 0, numbers_end) : scan.text,
                 &operand->version);
    if (is_bare && operand->is_partial && numbers_end < scan.text.length)
        comparator.kind = OPERATOR_EQUAL;

    builder_require(builder, bounds_of(builder, &comparator));
    if (operand->is_partial)
        exclude_prereleases_of(builder, comparator);
    else
        bounds_admit_beside(builder, scan.text);
    return true;
}

static bool read_cargo(RangeReader *reader, RangeBuilder *builder) {
    reader_skip_space(reader);
    if (is_wildcard(reader_peek(reader))) {
        reader->at++;
        reader_skip_space(reader);
        if (!reader_ends_alternative(reader))
            return reader_fail(reader, "'||' or the end");
    } else if (!read_clauses(reader, builder, read_cargo_comparator)) {
        return false;
    }
    builder_hide_prereleases(builder);
    return true;
}

const Notation notation_cargo = {.read_alternative = read_cargo, .kind_count = 2};
