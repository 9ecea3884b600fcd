#include "core/manifest/syntax/source.h"

static Text rest_of(const Source *source) {
    return text_from(source->search->text, source->at);
}

static SourceToken end_with(Source *source, size_t offset, const char *fault) {
    if (fault && source->search->error->kind == ERROR_NONE)
        (void)SEARCH_FAIL(source->search, offset, "%s", fault);
    source->at = source->search->text.length;
    return (SourceToken){.kind = SOURCE_END, .offset = source->at};
}

/* Dart's block comments nest. */
static void skip_block_comment(Source *source) {
    size_t start = source->at;
    size_t depth = 0;
    do {
        Text rest = rest_of(source);
        bool opens = text_starts_with(rest, "/*");
        bool closes = text_starts_with(rest, "*/");
        if (rest.length == 0) {
            end_with(source, start, "a comment is never closed");
            return;
        }
        depth = depth + opens - closes;
        source->at += opens || closes ? 2 : 1;
    } while (depth > 0);
}

static void skip_to_token(Source *source) {
    bool is_python = source->language == SOURCE_PYTHON;
    for (Text rest; (rest = rest_of(source)).length > 0;) {
        bool ends_statement = is_python && source->depth == 0 && is_one_of(rest.bytes[0], "\r\n");
        if (text_starts_with(rest, is_python ? "#" : "//"))
            source->at += text_line_end(rest, 0);
        else if (!is_python && text_starts_with(rest, "/*"))
            skip_block_comment(source);
        else if (rest.bytes[0] == '\\')
            source->at += text_skip(rest, 1, is_space);
        else if (is_space(rest.bytes[0]) && !ends_statement)
            source->at++;
        else
            return;
    }
}

static SourceToken read_string(Source *source, SourceToken token, Text prefix) {
    Text rest = rest_of(source);
    char quote = rest.bytes[0];
    size_t width = text_at(rest, 1) == quote && text_at(rest, 2) == quote ? 3 : 1;
    bool is_dart = source->language == SOURCE_DART;
    bool is_raw = is_dart && prefix.length > 0;
    bool is_template = !is_dart && (text_has(prefix, 'f') || text_has(prefix, 'F'));
    for (size_t at = width; at < rest.length && (width == 3 || !is_one_of(rest.bytes[at], "\r\n"));
         at++) {
        if (rest.bytes[at] == '\\' && !is_raw) {
            at += text_starts_with(text_from(rest, at), "\\\r\n") ? 2 : 1;
        } else if (rest.bytes[at] == '$' && is_dart && !is_raw) {
            is_template = true;
            at = text_at(rest, at + 1) == '{' ? text_find(rest, at, '}') : at;
        } else if (at + width <= rest.length &&
                   text_equal(text_slice(rest, at, at + width), text_slice(rest, 0, width))) {
            source->at += at + width;
            token.kind = is_template ? SOURCE_TEMPLATE : SOURCE_STRING;
            token.text = text_slice(rest, width, at);
            return token;
        }
    }
    return end_with(source, token.offset, "a string is never closed");
}

static SourceToken read_symbol(Source *source, SourceToken token) {
    Text rest = rest_of(source);
    char c = rest.bytes[0];
    bool is_python = source->language == SOURCE_PYTHON;
    bool is_compound =
        is_one_of(c, "=!<>+-*/%&|^:?") && is_one_of(text_at(rest, 1), c == '=' ? "=>" : "=");
    token.kind = SOURCE_SYMBOL;
    token.text = is_space(c) ? TEXT(";") : text_slice(rest, 0, is_compound ? 2 : 1);
    source->at += token.text.length;
    if (is_one_of(c, is_python ? "([{" : "(["))
        source->depth++;
    if (is_one_of(c, is_python ? ")]}" : ")]")) {
        if (source->depth == 0)
            return end_with(source, token.offset, "a bracket closes that was never opened");
        token.depth = --source->depth;
    }
    return token;
}

static bool is_word_byte(char c) {
    return is_alphanumeric(c) || c == '_' || (unsigned char)c > 0x7F;
}

static bool is_prefix_byte(char c) {
    return is_one_of(to_lower(c), "rbuf");
}

SourceToken source_next(Source *source) {
    if (!search_goes_on(source->search))
        return end_with(source, source->at, NULL);
    skip_to_token(source);
    Text rest = rest_of(source);
    if (rest.length == 0)
        return end_with(source, source->at, source->depth > 0 ? "a bracket is never closed" : NULL);
    SourceToken token = {SOURCE_WORD, text_slice(rest, 0, text_skip(rest, 0, is_word_byte)),
                         source->at, source->depth};
    source->at += token.text.length;
    if (is_one_of(text_at(rest, token.text.length), "'\"") &&
        text_skip(token.text, 0, is_prefix_byte) == token.text.length)
        return read_string(source, token, token.text);
    return token.text.length > 0 ? token : read_symbol(source, token);
}
