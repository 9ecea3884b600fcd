#include "core/manifest/syntax/fields.h"

typedef struct {
    Search *search;
    Text text;
    size_t at;
    size_t depth;
} Json;

static bool read_value(Json *json, size_t parent, Text key);

static char peek(Json *json) {
    json->at = text_skip(json->text, json->at, is_space);
    return text_at(json->text, json->at);
}

static bool accept(Json *json, char c) {
    if (peek(json) != c)
        return false;
    json->at++;
    return true;
}

static bool fail_expecting(Json *json, const char *what) {
    return SEARCH_FAIL(json->search, json->at, "broken JSON: expected %s", what);
}

static bool expect(Json *json, char c, const char *what) {
    return accept(json, c) || fail_expecting(json, what);
}

static bool read_string(Json *json, Text *content) {
    if (!expect(json, '"', "a string"))
        return false;
    size_t start = json->at;
    for (char c; (c = text_at(json->text, json->at)) != '"'; json->at += c == '\\' ? 2 : 1)
        if ((unsigned char)c < ' ')
            return fail_expecting(json, "the end of the string");
    *content = text_slice(json->text, start, json->at++);
    return true;
}

static bool is_literal_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, "+-.");
}

static bool is_number_byte(char c) {
    return is_digit(c) || is_one_of(c, "+-.eE");
}

static bool read_literal(Json *json, Text *literal) {
    Text word = text_slice(json->text, json->at, text_skip(json->text, json->at, is_literal_byte));
    bool is_number = is_digit(text_at(word, text_at(word, 0) == '-')) &&
                     text_skip(word, 0, is_number_byte) == word.length;
    if (!is_number && !text_is(word, "true") && !text_is(word, "false") && !text_is(word, "null"))
        return fail_expecting(json, "a value");
    json->at += word.length;
    *literal = word;
    return true;
}

static bool read_members(Json *json, size_t object) {
    if (accept(json, '}'))
        return true;
    do {
        Text key;
        if (!read_string(json, &key))
            return false;
        if (!expect(json, ':', "':'"))
            return false;
        if (!read_value(json, object, key))
            return false;
    } while (accept(json, ','));
    return expect(json, '}', "',' or '}'");
}

static bool read_elements(Json *json, size_t array) {
    if (accept(json, ']'))
        return true;
    do {
        if (!read_value(json, array, NO_TEXT))
            return false;
    } while (accept(json, ','));
    return expect(json, ']', "',' or ']'");
}

static bool read_value(Json *json, size_t parent, Text key) {
    char first = peek(json);
    size_t index = parent;
    if (!fields_enter(json->search, &index, key, json->at))
        return false;
    Field *field = &json->search->fields.items[index];
    if (first == '"') {
        field->kind = FIELD_STRING;
        return read_string(json, &field->value);
    }
    if (first != '{' && first != '[') {
        field->kind = FIELD_LITERAL;
        return read_literal(json, &field->value);
    }
    if (json->depth == NESTING_LIMIT)
        return fail_too_deep(json->search, json->at);
    json->at++;
    json->depth++;
    bool was_read = (first == '{' ? read_members : read_elements)(json, index);
    json->depth--;
    return was_read;
}

bool read_json(Search *search) {
    Json json = {.search = search, .text = search->text};
    if (peek(&json) != '{')
        return fail_expecting(&json, "'{'");
    if (!read_value(&json, 0, NO_TEXT))
        return false;
    fields_finish(search);
    peek(&json);
    return json.at == json.text.length || fail_expecting(&json, "the end of the file");
}
