#include "core/version/range/syntax.h"

#include "core/version/scheme/semver.h"

static char peek(const RangeReader *reader) {
    return text_at(reader->text, reader->at);
}

static void skip_space(RangeReader *reader) {
    reader->at = text_skip(reader->text, reader->at, is_space);
}

static bool accept(RangeReader *reader, const char *symbol) {
    if (!text_starts_with(text_from(reader->text, reader->at), symbol))
        return false;
    reader->at += strlen(symbol);
    return true;
}

static bool fail_at(const RangeReader *reader, size_t at, const char *expected, Error *error) {
    error_set(error, ERROR_INPUT, "malformed range " QUOTED ": expected %s, found ",
              QUOTE(reader->text), expected);
    write_byte_name(&error->message, reader->text, at);
    buffer_format(&error->message, " at character %zu", text_character_number(reader->text, at));
    return false;
}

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
static bool read_wildcards(RangeReader *reader, size_t end, size_t *stray, Error *error) {
    do {
        if (is_wildcard(peek(reader))) {
            reader->at++;
        } else if (is_digit(peek(reader))) {
            *stray = *stray ? *stray : reader->at;
            reader->at = text_skip(reader->text, reader->at, is_digit);
        } else {
            return fail_at(reader, reader->at, "a wildcard", error);
        }
    } while (accept(reader, "."));
    /* As in npm, a pre-release or build after a wildcard is allowed and means nothing. */
    Scan scan = {.text = text_slice(reader->text, 0, end), .at = reader->at};
    return semver_validate_tail(&scan) || fail_at(reader, scan.at, "the end of the version", error);
}

static bool check_version(const RangeReader *reader, size_t end, Error *error) {
    Scan scan = {.text = text_slice(reader->text, reader->at, end)};
    if (scheme_version.validate(&scan))
        return true;
    bool is_unfinished = scan.fault == FAULT_UNFINISHED;
    return fail_at(reader, reader->at + scan.at + is_unfinished,
                   is_unfinished ? "more of the version" : "a version", error);
}

static bool read_operand(RangeReader *reader, Operand *operand, size_t *stray, Error *error) {
    skip_space(reader);
    size_t start = text_skip(reader->text, reader->at, is_prefix_byte);
    size_t end = text_skip(reader->text, start, is_operand_byte);
    Text text = text_slice(reader->text, start, end);
    *operand = (Operand){.has_prefix = start > reader->at};
    reader->at = start;
    if (!is_digit(peek(reader)) && !is_wildcard(peek(reader)))
        return fail_at(reader, start, "a version", error);

    Version *version = &operand->version;
    version_read(is_digit(peek(reader)) ? text : TEXT(""), version);
    size_t numbers_end = version->numbers.length;
    size_t wildcard = numbers_end > 0 ? numbers_end + 1 : 0;
    bool has_wildcard = numbers_end == 0 ||
                        (text_at(text, numbers_end) == '.' && is_wildcard(text_at(text, wildcard)));
    if (has_wildcard) {
        version_read(text_slice(text, 0, numbers_end), version);
        reader->at += wildcard;
    }
    if (has_wildcard ? !read_wildcards(reader, end, stray, error)
                     : !check_version(reader, end, error))
        return false;
    reader->at = end;
    operand->number_count = version_number_count(version);
    operand->is_partial = has_wildcard || (operand->number_count < SEMVER_NUMBERS &&
                                           version->markers[0].kind == MARKER_NONE);
    return true;
}

static Operator read_operator(RangeReader *reader) {
    static const struct {
        const char *symbol;
        Operator kind;
    } symbols[] = {
        {"<=", OPERATOR_AT_MOST}, {">=", OPERATOR_AT_LEAST}, {"!=", OPERATOR_NOT_EQUAL},
        {"==", OPERATOR_EQUAL},   {"~>", OPERATOR_TILDE},    {"<", OPERATOR_LESS},
        {">", OPERATOR_GREATER},  {"=", OPERATOR_EQUAL},     {"~", OPERATOR_TILDE},
        {"^", OPERATOR_CARET},
    };
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        if (accept(reader, symbols[i].symbol))
            return symbols[i].kind;
    return OPERATOR_EQUAL;
}

static bool at_separator(const RangeReader *reader) {
    return reader->at == reader->text.length || peek(reader) == '|' || peek(reader) == ',';
}

static bool read_comparator(RangeReader *reader, Comparator *comparator, Error *error) {
    size_t stray = 0;
    comparator->kind = read_operator(reader);
    if (!read_operand(reader, &comparator->operand, &stray, error))
        return false;
    if (!at_separator(reader) && !is_space(peek(reader)))
        return fail_at(reader, reader->at, "a space, a comma or '||'", error);
    skip_space(reader);

    bool can_be_hyphen = comparator->kind == OPERATOR_EQUAL && !reader->follows_comparator;
    if (can_be_hyphen && accept(reader, "-")) {
        comparator->kind = OPERATOR_HYPHEN;
        if (!is_space(peek(reader)))
            return fail_at(reader, reader->at, "a space and a version", error);
        if (!read_operand(reader, &comparator->upper, &stray, error))
            return false;
        skip_space(reader);
        return at_separator(reader) || fail_at(reader, reader->at, "a comma or '||'", error);
    }
    /* npm ignores the 3 of `1.x.3` after `~` or `^` and around a hyphen, and else refuses it. */
    return stray == 0 || comparator->kind == OPERATOR_TILDE || comparator->kind == OPERATOR_CARET ||
           fail_at(reader, stray, "a wildcard", error);
}

RangeToken range_read(RangeReader *reader, Comparator *comparator, Error *error) {
    skip_space(reader);
    if (reader->at == reader->text.length)
        return TOKEN_END;
    if (accept(reader, "||")) {
        reader->follows_comparator = false;
        return TOKEN_OR;
    }
    if (reader->follows_comparator && accept(reader, ",")) {
        reader->follows_comparator = false;
        skip_space(reader);
    }
    if (!read_comparator(reader, comparator, error))
        return TOKEN_ERROR;
    reader->follows_comparator = true;
    return TOKEN_COMPARATOR;
}
