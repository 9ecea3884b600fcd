#include "core/base/text.h"

bool text_ends_with(Text text, const char *suffix) {
    size_t length = strlen(suffix);
    return text.length >= length && text_is(text_from(text, text.length - length), suffix);
}

bool text_is_word(Text text, const char *word) {
    for (size_t i = 0; i < text.length; i++)
        if (word[i] == '\0' || (text.bytes[i] != word[i] && to_lower(text.bytes[i]) != word[i]))
            return false;
    return word[text.length] == '\0';
}

bool text_starts_with_nocase(Text text, Text prefix) {
    if (text.length < prefix.length)
        return false;
    for (size_t i = 0; i < prefix.length; i++)
        if (to_lower(text.bytes[i]) != to_lower(prefix.bytes[i]))
            return false;
    return true;
}

bool text_equal_nocase(Text a, Text b) {
    return a.length == b.length && text_starts_with_nocase(a, b);
}

bool text_is_any_word(Text text, const char *const *words) {
    for (; *words; words++)
        if (text_is_word(text, *words))
            return true;
    return false;
}

size_t text_search(Text text, size_t index, const char *needle) {
    while (index < text.length) {
        const char *hit = memchr(text.bytes + index, needle[0], text.length - index);
        if (!hit)
            break;
        index = (size_t)(hit - text.bytes);
        if (text_starts_with(text_from(text, index), needle))
            return index;
        index++;
    }
    return text.length;
}

bool text_contains(Text text, const char *needle) {
    return text_search(text, 0, needle) < text.length;
}

size_t text_character_number(Text text, size_t offset) {
    size_t number = 1;
    for (size_t i = 0; i < offset; i++)
        number += !is_utf8_continuation(text_at(text, i));
    return number;
}

size_t text_line_number(Text text, size_t offset) {
    size_t number = 1;
    for (size_t i = 0; i < offset; i++) {
        char c = text_at(text, i);
        number += c == '\n' || (c == '\r' && text_at(text, i + 1) != '\n');
    }
    return number;
}
