#include "core/version/range/notation.h"

bool reader_accept(RangeReader *reader, const char *symbol) {
    if (!text_starts_with(text_from(reader->text, reader->at), symbol))
        return false;
    reader->at += strlen(symbol);
    return true;
}

Operator reader_operator(RangeReader *reader, const OperatorSymbol *symbols) {
    while (!reader_accept(reader, symbols->symbol))
        symbols++;
    return symbols->meaning;
}

bool reader_ends_alternative(const RangeReader *reader) {
    Text rest = text_from(reader->text, reader->at);
    return rest.length == 0 || text_starts_with(rest, "||");
}

bool reader_check_version(const RangeReader *reader, size_t end, const Scheme *scheme) {
    Scan scan = {.text = text_slice(reader->text, reader->at, end)};
    if (scheme->validate(&scan))
        return true;
    bool is_unfinished = scan.fault == FAULT_UNFINISHED;
    return reader_fail_at(reader, reader->at + scan.at + is_unfinished,
                          is_unfinished ? "more of the version" : "a version");
}

bool reader_fail_at(const RangeReader *reader, size_t at, const char *expected) {
    Error *error = reader->error;
    error_set(error, ERROR_INPUT, "malformed range " QUOTED ": expected %s, found ",
              QUOTE(reader->text), expected);
    write_byte_name(&error->message, reader->text, at);
    buffer_format(&error->message, " at character %zu", text_character_number(reader->text, at));
    return false;
}

const OperatorSymbol comparison_operators[] = {
    {"<=", OPERATOR_AT_MOST}, {">=", OPERATOR_AT_LEAST}, {"!=", OPERATOR_NOT_EQUAL},
    {"==", OPERATOR_EQUAL},   {"<<", OPERATOR_LESS},     {">>", OPERATOR_GREATER},
    {"<", OPERATOR_LESS},     {">", OPERATOR_GREATER},   {"=", OPERATOR_EQUAL},
    {"", OPERATOR_EQUAL},
};

bool read_joined(RangeReader *reader, RangeBuilder *builder, RangeStep *read_clause,
                 const char *joint) {
    do {
        reader_skip_space(reader);
        if (!read_clause(reader, builder))
            return false;
        reader_skip_space(reader);
    } while (reader_accept(reader, joint));
    return true;
}

bool read_clauses(RangeReader *reader, RangeBuilder *builder, RangeStep *read_clause) {
    if (!read_joined(reader, builder, read_clause, ","))
        return false;
    if (!reader_ends_alternative(reader))
        return reader_fail(reader, "a comma or '||'");
    return true;
}

/* Where any text is a version, another notation's `^1.2` or `1.*` must still be refused. */
static bool is_version_byte(char c) {
    return !is_space(c) && !is_one_of(c, ",|<>=!*()[]");
}

bool read_version(RangeReader *reader, RangeBuilder *builder, Cut *before) {
    reader_skip_space(reader);
    size_t end = text_skip(reader->text, reader->at, is_version_byte);
    if (!is_alphanumeric(reader_peek(reader)))
        return reader_fail(reader, "a version");
    if (!reader_check_version(reader, end, builder->range->scheme))
        return false;
    buffer_add(&builder->scratch, text_slice(reader->text, reader->at, end));
    *before = builder_cut(builder);
    reader->at = end;
    reader_skip_space(reader);
    return true;
}

void apply_comparison(RangeBuilder *builder, Operator comparison, Interval equal) {
    Interval interval = builder->all;
    if (comparison == OPERATOR_LESS)
        interval.high = equal.low;
    else if (comparison == OPERATOR_AT_MOST)
        interval.high = equal.high;
    else if (comparison == OPERATOR_GREATER)
        interval.low = equal.high;
    else if (comparison == OPERATOR_AT_LEAST)
        interval.low = equal.low;
    else
        interval = equal;
    if (comparison == OPERATOR_NOT_EQUAL)
        builder_exclude(builder, interval);
    else
        builder_require(builder, interval);
}
