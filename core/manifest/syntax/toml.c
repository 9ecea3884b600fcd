#include "core/manifest/syntax/fields.h"

typedef struct {
    Search *search;
    Text text;
    size_t at;
    size_t depth;
} Toml;

static bool read_value(Toml *toml, size_t index);

static char peek(Toml *toml) {
    toml->at = text_skip(toml->text, toml->at, is_blank);
    return text_at(toml->text, toml->at);
}

static bool accept(Toml *toml, const char *symbol) {
    peek(toml);
    if (!text_starts_with(text_from(toml->text, toml->at), symbol))
        return false;
    toml->at += strlen(symbol);
    return true;
}

static void skip_lines(Toml *toml) {
    for (toml->at = text_skip(toml->text, toml->at, is_space);
         text_at(toml->text, toml->at) == '#';)
        toml->at = text_skip(toml->text, text_line_end(toml->text, toml->at), is_space);
}

static bool fail_expecting(Toml *toml, const char *what) {
    return SEARCH_FAIL(toml->search, toml->at, "broken TOML: expected %s", what);
}

static bool read_string(Toml *toml, Text *content) {
    Text text = toml->text;
    char quote = peek(toml);
    size_t width = text_skip_byte(text, toml->at, quote) >= toml->at + 3 ? 3 : 1;
    size_t start = toml->at + width;
    for (size_t at = start; at < text.length;
         at += text.bytes[at] == '\\' && quote == '"' ? 2 : 1) {
        size_t quotes = text_skip_byte(text, at, quote) - at;
        if (quotes >= width) {
            /* Up to two more quotes before the closing three belong to the string. */
            toml->at = at + (width == 1 ? 1 : quotes);
            *content = text_slice(text, start, toml->at - width);
            return true;
        }
        if (width == 1 && is_one_of(text.bytes[at], "\r\n"))
            break;
    }
    return fail_expecting(toml, "the end of the string");
}

static bool is_key_byte(char c) {
    return is_alphanumeric(c) || c == '_' || c == '-' || (unsigned char)c > 0x7F;
}

static bool read_simple_key(Toml *toml, Text *key) {
    if (is_one_of(peek(toml), "'\""))
        return read_string(toml, key);
    *key = text_slice(toml->text, toml->at, text_skip(toml->text, toml->at, is_key_byte));
    toml->at += key->length;
    return key->length > 0 || fail_expecting(toml, "a key");
}

/* Moves `*index` down to a new field for each part of the key. */
static bool read_key(Toml *toml, size_t *index) {
    size_t parts = 0;
    do {
        Text key;
        if (parts++ == NESTING_LIMIT)
            return fail_too_deep(toml->search, toml->at);
        if (!read_simple_key(toml, &key))
            return false;
        if (!fields_enter(toml->search, index, key, toml->at))
            return false;
    } while (accept(toml, "."));
    return true;
}

static bool read_pair(Toml *toml, size_t index) {
    if (!read_key(toml, &index))
        return false;
    if (!accept(toml, "="))
        return fail_expecting(toml, "'='");
    return read_value(toml, index);
}

static bool read_element(Toml *toml, size_t index) {
    if (!fields_enter(toml->search, &index, NO_TEXT, toml->at))
        return false;
    return read_value(toml, index);
}

static bool read_list(Toml *toml, size_t index, bool (*read_item)(Toml *, size_t),
                      const char *closer) {
    if (toml->depth++ == NESTING_LIMIT)
        return fail_too_deep(toml->search, toml->at);
    for (skip_lines(toml); !accept(toml, closer); skip_lines(toml)) {
        if (!read_item(toml, index))
            return false;
        skip_lines(toml);
        bool has_comma = accept(toml, ",");
        if (!has_comma && peek(toml) != closer[0])
            return fail_expecting(toml, "',' or a closing bracket");
    }
    toml->depth--;
    return true;
}

/* Numbers, dates and booleans. A date may hold a space. */
static bool is_scalar_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, "+-_.: ");
}

static bool read_value(Toml *toml, size_t index) {
    Field *field = &toml->search->fields.items[index];
    if (is_one_of(peek(toml), "'\"")) {
        field->kind = FIELD_STRING;
        return read_string(toml, &field->value);
    }
    if (accept(toml, "{"))
        return read_list(toml, index, read_pair, "}");
    if (accept(toml, "["))
        return read_list(toml, index, read_element, "]");
    size_t start = toml->at;
    toml->at = text_skip(toml->text, start, is_scalar_byte);
    field->kind = FIELD_LITERAL;
    field->value = text_trim(text_slice(toml->text, start, toml->at));
    return toml->at > start || fail_expecting(toml, "a value");
}

/* A header moves `*table`. */
static bool read_statement(Toml *toml, size_t *table) {
    if (peek(toml) != '[')
        return read_pair(toml, *table);
    bool is_array = text_at(toml->text, toml->at + 1) == '[';
    toml->at += is_array ? 2 : 1;
    *table = 0;
    if (!read_key(toml, table))
        return false;
    if (!accept(toml, is_array ? "]]" : "]"))
        return fail_expecting(toml, "']'");
    if (!is_array)
        return true;
    return fields_enter(toml->search, table, NO_TEXT, toml->at);
}

bool read_toml(Search *search) {
    Toml toml = {.search = search, .text = search->text};
    size_t table = 0;
    if (!fields_enter(search, &table, NO_TEXT, 0))
        return false;
    for (skip_lines(&toml); toml.at < toml.text.length; skip_lines(&toml)) {
        if (!read_statement(&toml, &table))
            return false;
        if (!is_one_of(peek(&toml), "#\r\n") && toml.at < toml.text.length)
            return fail_expecting(&toml, "the end of the line");
    }
    fields_finish(search);
    return true;
}
