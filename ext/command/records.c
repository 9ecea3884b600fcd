/* Splitting the input of sort into records and fields. */
#include "ext/command/records.h"

static bool is_padding(char c) {
    return c == ' ';
}

static bool ends_field(Text text, size_t at, char separator) {
    return at == text.length || text.bytes[at] == separator || text.bytes[at] == '\n' ||
           text.bytes[at] == '\r';
}

/* Past a field in double quotes that starts at `start`; `start` itself if there is none. */
static size_t skip_quoted(Text text, size_t start, char separator) {
    size_t at = text_skip(text, start, is_padding);
    if (text_at(text, at) != '"')
        return start;
    do {
        at = text_find(text, at + 1, '"') + 1;
    } while (text_at(text, at) == '"');
    if (at > text.length)
        return start;
    at = text_skip(text, at, is_padding);
    return ends_field(text, at, separator) ? at : start;
}

static size_t field_end(Text text, size_t start, char separator) {
    if (separator == '\0')
        return text_line_end(text, start);
    size_t at = skip_quoted(text, start, separator);
    while (!ends_field(text, at, separator))
        at++;
    return at;
}

bool records_next(Records *records, Text *record) {
    while (records->rest.length > 0) {
        Text text = records->rest;
        size_t end = field_end(text, 0, records->separator);
        while (end < text.length && text.bytes[end] == records->separator)
            end = field_end(text, end + 1, records->separator);
        records->rest = text_from(text, end < text.length ? end + 1 : end);
        Text line = text_slice(text, 0, end);
        /* Around a table's record, a tab is an empty field. */
        *record = records->separator ? line : text_trim(line);
        if (text_trim(line).length > 0)
            return true;
    }
    return false;
}

static bool is_quote(char c) {
    return c == '"' || c == '\'';
}

/* Spreadsheets write ="1.10" to keep it from becoming a number. */
static Text without_quotes(Text field) {
    if (text_starts_with(field, "=\""))
        field = text_from(field, 1);
    field = text_trim_end(field, is_quote);
    return text_trim(text_from(field, text_skip(field, 0, is_quote)));
}

static Text short_ref_name(Text field) {
    static const char *const folders[] = {"refs/tags/", "refs/heads/"};
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        size_t at = text_search(field, 0, folders[i]);
        if (at < field.length) {
            Text name = text_from(field, at + strlen(folders[i]));
            return text_slice(name, 0, text_find(name, 0, '^'));
        }
    }
    return field;
}

bool records_next_field(const Records *records, Text *record, Text *field) {
    if (!record->bytes)
        return false;
    size_t end = field_end(*record, 0, records->separator);
    *field = short_ref_name(without_quotes(text_trim(text_slice(*record, 0, end))));
    *record = end < record->length ? text_from(*record, end + 1) : NO_TEXT;
    return true;
}

/* In thousandths. Indentation and trailing white space do not make a table. */
static size_t share_with_fields(Records records) {
    size_t count = 0;
    size_t split = 0;
    for (Text record; count < SAMPLE_RECORDS && records_next(&records, &record); count++) {
        record = text_trim(record);
        split += field_end(record, 0, records.separator) < record.length;
    }
    return count > 0 ? split * 1000 / count : 0;
}

Records records_open(Text text) {
    Records best = {text, '\0'};
    size_t best_share = 500;
    for (const char *separator = "\t;,"; *separator; separator++) {
        Records records = {text, *separator};
        size_t share = share_with_fields(records);
        if (share > best_share) {
            best = records;
            best_share = share;
        }
    }
    return best;
}
