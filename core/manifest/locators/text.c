/* Files with no syntax that we know: one that holds only a version, and the text around one. */
#include "core/manifest/locators/locator.h"

enum { LONGEST_VERSION = 256 };

bool locate_in_plain_file(Search *search) {
    Text only = NO_TEXT;
    size_t at = 0;
    for (Text line; search_next_line(search, &at, &line);) {
        line = text_trim(line);
        if (line.length == 0 || line.bytes[0] == '#')
            continue;
        if (only.bytes || !is_version_shaped(line))
            return found_computed(search, offset_in(search, line),
                                  "the file holds something else than one version");
        only = line;
    }
    if (!only.bytes || !search_is_sound(search))
        return search_is_sound(search);
    return found_any_version(search, only);
}

static bool starts_with(Text text, Text start) {
    return text.length >= start.length && text_equal(text_slice(text, 0, start.length), start);
}

/* The longest version at the start of `text` that `after` follows, as in `{version}.tar.gz`. */
static Text version_before(Text text, Text after) {
    Text head = text_slice(text, 0, text.length < LONGEST_VERSION ? text.length : LONGEST_VERSION);
    for (size_t end = text_skip(head, 0, is_version_byte); end > 0; end--) {
        Text version = text_slice(text, 0, end);
        if (is_alphanumeric(text.bytes[end - 1]) && starts_with(text_from(text, end), after))
            return is_version_shaped(version) ? version : NO_TEXT;
    }
    return NO_TEXT;
}

bool locate_by_text(Search *search) {
    size_t mark = text_search(search->sought, 0, VERSION_MARK);
    Text before = text_slice(search->sought, 0, mark);
    Text after = text_from(search->sought, mark + strlen(VERSION_MARK));
    Text text = search->text;
    bool starts_word = before.length == 0 || is_identifier_byte(before.bytes[0]);
    for (size_t at = 0; at < text.length; at++) {
        if (!search_goes_on(search))
            return false;
        /* `VERSION=` is not found in `API_VERSION=`. */
        char previous = text_at(text, at - 1);
        if (starts_word && (before.length > 0 ? is_identifier_byte : is_version_byte)(previous))
            continue;
        if (!starts_with(text_from(text, at), before))
            continue;
        Text version = version_before(text_from(text, at + before.length), after);
        if (!version.bytes)
            continue;
        if (!found_any_version(search, version))
            return false;
        at += before.length + version.length - 1;
    }
    return true;
}
