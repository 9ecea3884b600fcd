#include "core/version/notation/reader.h"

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
