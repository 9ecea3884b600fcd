/* A gemspec's `spec.version = "1.0"`, and the VERSION of a version.rb. Both are read by lines. */
#include "core/manifest/readers/reader.h"

typedef struct {
    Manifest *manifest;
    size_t at;
    Text closer; /* the line that ends the open here-document or block comment */
} Ruby;

static Text here_document_closer(Text line) {
    size_t at = text_search(line, 0, "<<");
    if (at == line.length)
        return NO_TEXT;
    at += 2;
    at += is_one_of(text_at(line, at), "~-");
    at += is_one_of(text_at(line, at), "'\"");
    Text word = text_slice(line, at, text_skip(line, at, is_identifier_byte));
    return is_letter(text_at(word, 0)) && word.bytes[0] != to_lower(word.bytes[0]) ? word : NO_TEXT;
}

static bool next_code_line(Ruby *ruby, Text *line) {
    while (next_line(ruby->manifest, &ruby->at, line)) {
        Text trimmed = text_trim(*line);
        if (ruby->closer.bytes) {
            if (text_equal(trimmed, ruby->closer))
                ruby->closer = NO_TEXT;
        } else if (text_starts_with(*line, "=begin")) {
            ruby->closer = TEXT("=end");
        } else if (text_is(*line, "__END__")) {
            return false;
        } else if (text_at(trimmed, 0) != '#') {
            ruby->closer = here_document_closer(trimmed);
            return true;
        }
    }
    return false;
}

/* What the line assigns to `name`, or with `is_attribute` to `something.name`; else absent. */
static Text assigned_to(Text line, const char *name, bool is_attribute) {
    size_t sign = text_find(line, 0, '=');
    if (sign == line.length || is_one_of(text_at(line, sign + 1), "=~>"))
        return NO_TEXT;
    Text target = text_trim(text_slice(line, 0, sign));
    size_t dot = text_skip(target, 0, is_identifier_byte);
    if (is_attribute && text_at(target, dot) != '.')
        return NO_TEXT;
    target = text_from(target, is_attribute ? dot + 1 : 0);
    /* A name in lower case is a local variable, and no constant. */
    bool fits = is_spelling_of(target, name) && (is_attribute || target.bytes[0] == 'V');
    return fits ? text_trim(text_from(line, sign + 1)) : NO_TEXT;
}

/* The content of the string that `code` starts with; `*rest` is what follows it. */
static Text leading_string(Text code, Text *rest) {
    char quote = text_at(code, 0);
    size_t end = text_find(code, 1, quote);
    if (!is_one_of(quote, "'\"") || end == code.length)
        return NO_TEXT;
    *rest = text_trim(text_from(code, end + 1));
    return text_slice(code, 1, end);
}

static Text as_literal(Text expression) {
    Text rest = NO_TEXT;
    Text content = leading_string(expression, &rest);
    if (text_starts_with(rest, ".freeze"))
        rest = text_trim(text_from(rest, strlen(".freeze")));
    bool is_alone =
        rest.length == 0 || is_one_of(rest.bytes[0], "#;") || text_starts_with(rest, "unless ");
    return is_alone && !text_has(content, '#') ? content : NO_TEXT;
}

static void take_version(Manifest *manifest, Text expression) {
    Text literal = as_literal(expression);
    if (literal.bytes)
        add_loose_version(manifest, literal);
    else if (expression.bytes)
        add_computed(manifest, offset_in(manifest, expression),
                     "it is a constant or an expression");
}

/* The first string of the line whose last part is `version` or `version.rb`. */
static Text required_version_file(Text line) {
    for (size_t at = 0; at < line.length; at++) {
        Text rest = NO_TEXT;
        Text path = leading_string(text_from(line, at), &rest);
        if (text_ends_with(path, "/version") || text_ends_with(path, "/version.rb"))
            return path;
        at += path.bytes ? path.length + 1 : 0;
    }
    return NO_TEXT;
}

void read_gemspec(Manifest *manifest) {
    Ruby ruby = {.manifest = manifest};
    Text expression = NO_TEXT;
    for (Text line; next_code_line(&ruby, &line);) {
        if (!expression.bytes)
            expression = assigned_to(line, "version", true);
        if (!manifest->package.bytes)
            manifest->package = as_literal(assigned_to(line, "name", true));
        if (!manifest->source.file.bytes)
            manifest->source.file = required_version_file(line);
    }
    take_version(manifest, expression);
}

/* A module inside the gem's may have a VERSION of its own, so the outermost counts. */
void read_version_rb(Manifest *manifest) {
    Ruby ruby = {.manifest = manifest};
    Text outermost = NO_TEXT;
    size_t least_indent = SIZE_MAX;
    for (Text line; next_code_line(&ruby, &line);) {
        Text expression = assigned_to(line, "version", false);
        size_t indent = text_skip(line, 0, is_blank);
        if (expression.bytes && indent < least_indent) {
            outermost = expression;
            least_indent = indent;
        }
    }
    take_version(manifest, outermost);
}
