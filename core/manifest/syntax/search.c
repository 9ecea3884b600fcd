#include "core/manifest/syntax/search.h"

#include "core/files/key_match.h"

bool found_place(Search *search, Place place) {
    return ARRAY_PUSH(&search->places, place) || fail_memory(search->error);
}

bool found_version(Search *search, Text version) {
    return found_place(search, (Place){.offset = offset_in(search, version), .version = version});
}

bool found_computed(Search *search, size_t offset, const char *why) {
    return found_place(search, (Place){.offset = offset, .computed = why});
}

static Text without_v(Text text) {
    return text_from(text, to_lower(text_at(text, 0)) == 'v' && is_digit(text_at(text, 1)));
}

bool found_any_version(Search *search, Text written) {
    Text version = without_v(written);
    return found_place(search, (Place){.offset = offset_in(search, version),
                                       .is_internal = scheme_accepts(&scheme_kanban, version),
                                       .version = version});
}

void refer_to_attribute(Referral *referral, Text attribute) {
    size_t start = text_skip_back(attribute, attribute.length, is_not_dot);
    referral->module = text_slice(attribute, 0, start - (start > 0));
    referral->variable = text_from(attribute, start);
}

bool fail_too_deep(Search *search, size_t offset) {
    return SEARCH_FAIL(search, offset, "nested deeper than the limit of %d levels", NESTING_LIMIT);
}

bool fail_misspelled(Search *search, size_t offset, Text key, Text name) {
    bool hides_a_character = !is_ascii_text(key);
    return SEARCH_FAIL(
        search, offset, "the key " QUOTED "%s is not read; write " QUOTED, QUOTE(key),
        hides_a_character ? " has an unusual space or dash in it, and" : "", QUOTE(name));
}

bool is_spelling_of(Text key, const char *name) {
    return text_at(key, 0) != '_' && key_match(key, name) >= KEY_RESPELLED;
}

Text trim_typed(Text text) {
    text = text_trim(text);
    while (text_starts_with(text, "\xC2\xA0"))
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

bool search_next_line(Search *search, size_t *at, Text *line) {
    Text text = search->text;
    if (*at >= text.length || !search_goes_on(search))
        return false;
    size_t end = text_line_end(text, *at);
    *line = text_slice(text, *at, end);
    *at = end + 1 + text_starts_with(text_from(text, end), "\r\n");
    return true;
}
