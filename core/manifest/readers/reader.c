/* What the readers share: adding places, failing, and the text of files that people write. */
#include "core/manifest/readers/reader.h"

#include "core/files/key_match.h"

#include <stdio.h>

void add_place(Manifest *manifest, Place place) {
    if (!ARRAY_PUSH(&manifest->places, place))
        fail_memory(manifest->error);
}

void add_version(Manifest *manifest, Text version) {
    add_place(manifest, (Place){.offset = offset_in(manifest, version), .version = version});
}

void add_computed(Manifest *manifest, size_t offset, const char *why) {
    add_place(manifest, (Place){.offset = offset, .computed = why});
}

static Text without_v(Text text) {
    return text_from(text, to_lower(text_at(text, 0)) == 'v' && is_digit(text_at(text, 1)));
}

void add_loose_version(Manifest *manifest, Text written) {
    Text version = without_v(written);
    add_place(manifest, (Place){.offset = offset_in(manifest, version),
                                .is_internal = scheme_accepts(&scheme_kanban, version),
                                .version = version});
}

void add_loose_or_computed(Manifest *manifest, Text written, const char *why) {
    if (is_version_shaped(written))
        add_loose_version(manifest, written);
    else
        add_computed(manifest, offset_in(manifest, written), why);
}

void add_setting(Manifest *manifest, Text value) {
    if (manifest->places.count > 0)
        manifest_fail(manifest, offset_in(manifest, value), "the version is set twice");
    add_loose_or_computed(manifest, unquoted(value), "it is not written out here");
}

void source_set_attribute(VersionSource *source, Text attribute) {
    size_t start = text_skip_back(attribute, attribute.length, is_not_dot);
    source->module = text_slice(attribute, 0, start - (start > 0));
    source->variable = text_from(attribute, start);
}

void manifest_fail(Manifest *manifest, size_t offset, const char *format, ...) {
    if (!manifest_ok(manifest))
        return;
    error_set_at(manifest->error, manifest->path.bytes, text_line_number(manifest->text, offset),
                 "%s", "");
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&manifest->error->message, format, arguments);
    va_end(arguments);
}

void fail_misspelled(Manifest *manifest, size_t offset, Text key, Text name) {
    manifest_fail(manifest, offset, "the key " QUOTED "%s is not read; write " QUOTED, QUOTE(key),
                  is_ascii_text(key) ? "" : " has an unusual space or dash in it, and",
                  QUOTE(name));
}

FieldTree *manifest_tree(Manifest *manifest) {
    manifest->fields =
        (FieldTree){manifest->path.bytes, manifest->text, manifest->host, .error = manifest->error};
    return &manifest->fields;
}

/* Follows `pattern` down in any spelling. `typo` is the first key that was not as `meant`. */
static void check_below(Manifest *manifest, const Field *parent, Text pattern, Text typo,
                        Text meant) {
    Text wanted;
    if (!text_split(&pattern, '/', &wanted)) {
        if (typo.bytes)
            fail_misspelled(manifest, offset_in(manifest, typo), typo, meant);
        return;
    }
    char name[32]; /* a key of one of our own patterns */
    (void)snprintf(name, sizeof name, "%.*s", (int)wanted.length, wanted.bytes);
    FOR_EACH_FIELD (child, parent, "?") {
        if (!child->key.bytes || !is_spelling_of(child->key, name))
            continue;
        if (typo.bytes || text_equal(child->key, wanted))
            check_below(manifest, child, pattern, typo, meant);
        else
            check_below(manifest, child, pattern, child->key, wanted);
    }
}

void check_spelling(Manifest *manifest, const char *pattern) {
    if (manifest_ok(manifest) && !field_find(manifest_root(manifest), pattern))
        check_below(manifest, manifest_root(manifest), text_of(pattern), NO_TEXT, NO_TEXT);
}

bool next_line(Manifest *manifest, size_t *at, Text *line) {
    Text text = manifest->text;
    if (*at >= text.length || !keep_reading(manifest))
        return false;
    size_t end = text_line_end(text, *at);
    *line = text_slice(text, *at, end);
    *at = end + 1 + text_starts_with(text_from(text, end), "\r\n");
    return true;
}

static bool is_key_byte(char c) {
    return c != '=' && c != ':';
}

Text split_setting(Text line, Text *value) {
    size_t end = text_skip(line, 0, is_key_byte);
    *value = end < line.length ? trim_spaces(text_from(line, end + 1)) : NO_TEXT;
    return text_trim(text_slice(line, 0, end));
}

bool is_spelling_of(Text key, const char *name) {
    return text_at(key, 0) != '_' && key_match(key, name) >= KEY_RESPELLED;
}

Text trim_spaces(Text text) {
    text = text_trim(text);
    while (text_starts_with(text, NO_BREAK_SPACE))
        text = text_trim(text_from(text, 2));
    return text;
}

Text unquoted(Text text) {
    bool is_quoted = text.length > 1 && is_one_of(text.bytes[0], "'\"") &&
                     text.bytes[text.length - 1] == text.bytes[0];
    return is_quoted ? text_slice(text, 1, text.length - 1) : text;
}

/* `!` ends a Python epoch. */
static bool is_version_or_epoch_byte(char c) {
    return is_version_byte(c) || c == '!';
}

bool is_version_shaped(Text text) {
    text = without_v(text);
    return is_digit(text_at(text, 0)) &&
           text_skip(text, 0, is_version_or_epoch_byte) == text.length;
}
