/* CMakeLists.txt: the VERSION of project(). */
#include "core/manifest/readers/reader.h"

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
        bool is_gap = is_space(c) || text_starts_with(text_from(text, at), NO_BREAK_SPACE);
        if (is_quoted ? c == '"' : is_gap || is_one_of(c, "()#\""))
            return at + is_quoted;
    }
    return text.length;
}

/* A parenthesis, a command's name or an argument. It is absent at the end. */
static Text next_token(Manifest *manifest, size_t *at) {
    while (keep_reading(manifest)) {
        *at = text_skip(manifest->text, *at, is_space);
        Text rest = text_from(manifest->text, *at);
        if (rest.length == 0)
            break;
        bool is_comment = rest.bytes[0] == '#';
        size_t length = bracket_length(text_from(rest, is_comment));
        if (is_comment) {
            *at += length > 0 ? length + 1 : text_line_end(rest, 0);
        } else if (text_starts_with(rest, NO_BREAK_SPACE)) {
            *at += strlen(NO_BREAK_SPACE);
        } else {
            if (length == 0)
                length = is_one_of(rest.bytes[0], "()") ? 1 : argument_length(rest);
            *at += length;
            return text_slice(rest, 0, length);
        }
    }
    return NO_TEXT;
}

/* After `project(`. A later call under another name is some other project's. */
static void read_project(Manifest *manifest, size_t *at, Text *first_name) {
    Text name = unquoted(next_token(manifest, at));
    if (!first_name->bytes)
        *first_name = name;
    for (Text keyword = NO_TEXT, token = name; !text_is(token, ")"); keyword = token) {
        token = next_token(manifest, at);
        if (!token.bytes) {
            manifest_fail(manifest, *at, "project( is never closed");
            return;
        }
        if (!text_equal(name, *first_name) || !is_spelling_of(keyword, "version"))
            continue;
        if (!text_is(keyword, "VERSION"))
            fail_misspelled(manifest, offset_in(manifest, token), keyword, TEXT("VERSION"));
        add_loose_or_computed(manifest, unquoted(token), "it comes from a variable");
    }
}

void read_cmake(Manifest *manifest) {
    Text name = NO_TEXT;
    size_t at = 0;
    size_t depth = 0;
    for (Text before = NO_TEXT, token; (token = next_token(manifest, &at)).bytes; before = token) {
        if (depth == 0 && text_is(token, "(") && text_is_word(before, "project"))
            read_project(manifest, &at, &name);
        else if (text_is(token, "("))
            depth++;
        else if (text_is(token, ")") && depth > 0)
            depth--;
    }
    manifest->package = text_has(name, '$') ? NO_TEXT : name;
}
