/* CMakeLists.txt: the VERSION of project(). */
#include "core/manifest/locators/locator.h"

typedef struct {
    Search *search;
    size_t at;
} Cmake;

/* The length of the `[=[ ... ]=]` that `text` starts with; 0 if it does not. */
static size_t bracket_length(Text text) {
    size_t opener_end = text_skip_byte(text, 1, '=');
    if (text_at(text, 0) != '[' || text_at(text, opener_end) != '[')
        return 0;
    for (size_t at = opener_end; (at = text_find(text, at + 1, ']')) < text.length;)
        if (text_skip_byte(text, at + 1, '=') == at + opener_end &&
            text_at(text, at + opener_end) == ']')
            return at + opener_end + 1;
    return text.length;
}

static size_t argument_length(Text text) {
    bool is_quoted = text.bytes[0] == '"';
    size_t at = is_quoted;
    for (; at < text.length; at += text.bytes[at] == '\\' ? 2 : 1) {
        char c = text.bytes[at];
        bool is_gap = is_space(c) || text_starts_with(text_from(text, at), "\xC2\xA0");
        if (is_quoted ? c == '"' : is_gap || is_one_of(c, "()#\""))
            return at + is_quoted;
    }
    return text.length;
}

/* A parenthesis, a command's name or an argument. It is absent at the end. */
static Text next_token(Cmake *cmake) {
    Text text = cmake->search->text;
    while (search_goes_on(cmake->search)) {
        cmake->at = text_skip(text, cmake->at, is_space);
        Text rest = text_from(text, cmake->at);
        if (rest.length == 0)
            break;
        if (text_starts_with(rest, "\xC2\xA0")) {
            cmake->at += 2;
            continue;
        }
        bool is_comment = rest.bytes[0] == '#';
        size_t length = bracket_length(text_from(rest, is_comment));
        if (is_comment) {
            cmake->at += length > 0 ? length + 1 : text_line_end(rest, 0);
            continue;
        }
        if (length == 0)
            length = is_one_of(rest.bytes[0], "()") ? 1 : argument_length(rest);
        cmake->at += length;
        return text_slice(rest, 0, length);
    }
    return NO_TEXT;
}

static bool take_version(Search *search, Text keyword, Text value) {
    size_t offset = offset_in(search, value);
    if (!text_is(keyword, "VERSION"))
        return fail_misspelled(search, offset, keyword, TEXT("VERSION"));
    if (!is_version_shaped(value))
        return found_computed(search, offset, "it comes from a variable");
    return found_any_version(search, value);
}

/* After `project(`. A later call under another name is some other project's. */
static bool read_project(Cmake *cmake, Text *first_name) {
    Search *search = cmake->search;
    Text name = unquoted(next_token(cmake));
    if (!first_name->bytes)
        *first_name = name;
    Text keyword = NO_TEXT;
    for (Text token = name; !text_is(token, ")");) {
        token = next_token(cmake);
        if (!token.bytes)
            return search_is_sound(search) &&
                   SEARCH_FAIL(search, cmake->at, "project( is never closed");
        bool is_version = text_equal(name, *first_name) && is_spelling_of(keyword, "version");
        if (is_version && !take_version(search, keyword, unquoted(token)))
            return false;
        keyword = token;
    }
    return true;
}

bool locate_in_cmake(Search *search) {
    Cmake cmake = {.search = search};
    Text name = NO_TEXT;
    size_t depth = 0;
    for (Text before = NO_TEXT, token; (token = next_token(&cmake)).bytes; before = token) {
        if (depth == 0 && text_is(token, "(") && text_is_word(before, "project")) {
            if (!read_project(&cmake, &name))
                return false;
            continue;
        }
        depth += text_is(token, "(");
        depth -= depth > 0 && text_is(token, ")");
    }
    search->package = text_has(name, '$') ? NO_TEXT : name;
    return search_is_sound(search);
}
