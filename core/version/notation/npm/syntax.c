#include "core/version/notation/npm/syntax.h"

#include "core/version/scheme/semver.h"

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

static const OperatorSymbol operators[] = {
    {"<=", OPERATOR_AT_MOST}, {">=", OPERATOR_AT_LEAST}, {"!=", OPERATOR_NOT_EQUAL},
    {"==", OPERATOR_EQUAL},   {"~>", OPERATOR_TILDE},    {"<", OPERATOR_LESS},
    {">", OPERATOR_GREATER},  {"=", OPERATOR_EQUAL},     {"~", OPERATOR_TILDE},
    {"^", OPERATOR_CARET},    {"", OPERATOR_EQUAL},
};

static bool at_separator(const RangeReader *reader) {
    return reader->at == reader->text.length || reader_peek(reader) == '|' ||
           reader_peek(reader) == ',';
}

bool comparator_read(RangeReader *reader, bool follows_comparator, Comparator *comparator) {
    size_t stray = 0;
    comparator->kind = reader_operator(reader, operators);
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
