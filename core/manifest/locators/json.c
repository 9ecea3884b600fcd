/* package.json, and the two entries that a lock file has for the package itself. */
#include "core/manifest/locators/locator.h"

/* Where a value stands, as far as it matters. */
typedef enum { ELSEWHERE, ROOT, PACKAGES, OWN_PACKAGE, VERSION } Where;

typedef struct {
    Search *search;
    Text text;
    size_t at;
    size_t depth;
    bool is_lock_file;
} Json;

static bool read_value(Json *json, Where where);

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

static bool read_string(Json *json, Text *content) {
    if (!accept(json, '"'))
        return fail_expecting(json, "a string");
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

static bool read_literal(Json *json) {
    Text word = text_slice(json->text, json->at, text_skip(json->text, json->at, is_literal_byte));
    bool is_number = is_digit(text_at(word, text_at(word, 0) == '-')) &&
                     text_skip(word, 0, is_number_byte) == word.length;
    if (!is_number && !text_is(word, "true") && !text_is(word, "false") && !text_is(word, "null"))
        return fail_expecting(json, "a value");
    json->at += word.length;
    return true;
}

static Where inside(const Json *json, Where parent, Text key) {
    if ((parent == ROOT || parent == OWN_PACKAGE) && text_is(key, "version"))
        return VERSION;
    if (parent == ROOT && json->is_lock_file && text_is(key, "packages"))
        return PACKAGES;
    return parent == PACKAGES && key.length == 0 ? OWN_PACKAGE : ELSEWHERE;
}

static bool read_members(Json *json, Where where) {
    unsigned seen = 0;
    do {
        Text key;
        if (!read_string(json, &key))
            return false;
        Where child = inside(json, where, key);
        if (child != ELSEWHERE && (seen & 1U << child))
            return SEARCH_FAIL(json->search, json->at, "the key " QUOTED " is repeated",
                               QUOTE(key));
        seen |= 1U << child;
        if (!(accept(json, ':') || fail_expecting(json, "':'")) || !read_value(json, child))
            return false;
    } while (accept(json, ','));
    return accept(json, '}') || fail_expecting(json, "',' or '}'");
}

static bool read_elements(Json *json) {
    do {
        if (!read_value(json, ELSEWHERE))
            return false;
    } while (accept(json, ','));
    return accept(json, ']') || fail_expecting(json, "',' or ']'");
}

static bool read_value(Json *json, Where where) {
    char first = peek(json);
    Text content;
    if (!search_goes_on(json->search))
        return false;
    if (first == '"')
        return read_string(json, &content) &&
               (where != VERSION || found_version(json->search, content));
    if (where == VERSION)
        return SEARCH_FAIL(json->search, json->at, "the version is not a string");
    if (first != '{' && first != '[')
        return read_literal(json);
    if (json->depth == NESTING_LIMIT)
        return fail_too_deep(json->search, json->at);
    json->at++;
    json->depth++;
    bool was_read = first == '{' ? accept(json, '}') || read_members(json, where)
                                 : accept(json, ']') || read_elements(json);
    json->depth--;
    return was_read;
}

static bool locate(Search *search, bool is_lock_file) {
    Json json = {.search = search, .text = search->text, .is_lock_file = is_lock_file};
    if (!(peek(&json) == '{' || fail_expecting(&json, "'{'")) || !read_value(&json, ROOT))
        return false;
    peek(&json);
    return json.at == json.text.length || fail_expecting(&json, "the end of the file");
}

bool locate_in_package_json(Search *search) {
    return locate(search, false);
}

bool locate_in_package_lock(Search *search) {
    return locate(search, true);
}
