/* Files of `key = value` lines: setup.cfg and gradle.properties. Keys may have any spelling. */
#include "core/manifest/locators/locator.h"

static bool is_key_byte(char c) {
    return c != '=' && c != ':';
}

/* The value is absent if the line has no `=` or `:`. */
static Text split_line(Text line, Text *value) {
    size_t end = text_skip(line, 0, is_key_byte);
    *value = end < line.length ? trim_typed(text_from(line, end + 1)) : NO_TEXT;
    return text_trim(text_slice(line, 0, end));
}

static bool take_value(Search *search, Text value) {
    size_t offset = offset_in(search, value);
    if (search->places.count > 0)
        return SEARCH_FAIL(search, offset, "the version is set twice");
    if (is_version_shaped(unquoted(value)))
        return found_any_version(search, unquoted(value));
    return found_computed(search, offset, "it is not written out here");
}

static bool take_cfg_entry(Search *search, Text section, Text key, Text value) {
    Text target;
    Text directive = split_line(value, &target);
    bool is_root_folder = is_spelling_of(key, "package_dir") && directive.length == 0;
    if (is_root_folder && is_spelling_of(section, "options"))
        search->referral.sources = target;
    if (!is_spelling_of(section, "metadata"))
        return true;
    if (is_spelling_of(key, "name"))
        search->package = value;
    if (!is_spelling_of(key, "version"))
        return true;
    if (target.bytes && text_is(directive, "attr"))
        refer_to_attribute(&search->referral, target);
    if (target.bytes && text_is(directive, "file"))
        search->referral.file = target;
    return take_value(search, value);
}

/* A value goes on in the lines that are indented further than its key, and may start there. */
bool locate_in_setup_cfg(Search *search) {
    Text section = NO_TEXT;
    Text key = NO_TEXT;
    size_t key_indent = 0;
    bool has_value = false;
    size_t at = 0;
    for (Text line; search_next_line(search, &at, &line);) {
        size_t indent = text_skip(line, 0, is_blank);
        Text value = text_trim(line);
        if (value.length == 0 || is_one_of(value.bytes[0], "#;"))
            continue;
        bool continues = key.bytes && indent > key_indent;
        if (!continues && value.bytes[0] == '[') {
            section = text_slice(value, 1, text_find(value, 0, ']'));
            key = NO_TEXT;
            continue;
        }
        if (!continues) {
            key = split_line(value, &value);
            key_indent = indent;
            has_value = false;
        }
        if (has_value || value.length == 0)
            continue;
        has_value = true;
        if (!take_cfg_entry(search, section, key, value))
            return false;
    }
    return search_is_sound(search);
}

static bool locate_property(Search *search, const char *name) {
    bool continues = false;
    size_t at = 0;
    for (Text line; search_next_line(search, &at, &line);) {
        line = text_trim(line);
        bool is_entry = !continues && !is_one_of(text_at(line, 0), "#!");
        continues = (is_entry || continues) && text_ends_with(line, "\\");
        Text value;
        Text key = split_line(line, &value);
        if (!value.bytes) {
            key = text_slice(line, 0, text_skip(line, 0, is_not_blank));
            value = text_trim(text_from(line, key.length));
        }
        /* A dot makes it another property: `.version` and `version.` are no slips. */
        bool is_version = is_entry && !text_has(key, '.') && is_spelling_of(key, name);
        if (is_version && !take_value(search, value))
            return false;
    }
    return search_is_sound(search);
}

/* VERSION_NAME is what the usual plug-in for publishing to Maven Central reads. */
bool locate_in_gradle_properties(Search *search) {
    if (!locate_property(search, "version"))
        return false;
    if (search->places.count > 0)
        return true;
    return locate_property(search, "version_name");
}
