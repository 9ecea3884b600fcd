#include "core/history/releases/glob.h"

static bool is_in_set(Text set, unsigned char byte) {
    for (size_t at = 0; at < set.length; at++) {
        unsigned char lowest = (unsigned char)set.bytes[at];
        if (text_at(set, at + 1) == '-' && at + 2 < set.length)
            at += 2;
        if (byte >= lowest && byte <= (unsigned char)set.bytes[at])
            return true;
    }
    return false;
}

/* The length of the item that starts `glob`, if `byte` fits it; else 0. */
static size_t match_item(Text glob, char byte) {
    char first = text_at(glob, 0);
    bool is_negated = is_one_of(text_at(glob, 1), "!^");
    size_t end = first == '[' ? text_find(glob, 2 + is_negated, ']') : glob.length;
    if (end >= glob.length)
        return glob.length > 0 && (first == '?' || first == byte);
    bool is_in = is_in_set(text_slice(glob, 1 + is_negated, end), (unsigned char)byte);
    return is_in != is_negated ? end + 1 : 0;
}

/* Only the last `*` ever needs to take more, so this never nests. */
bool glob_matches(Text glob, Text text) {
    Text after_star = NO_TEXT;
    size_t taken = 0;
    for (size_t at = 0; at < text.length;) {
        if (text_at(glob, 0) == '*') {
            glob = after_star = text_from(glob, 1);
            taken = at;
            continue;
        }
        size_t length = match_item(glob, text.bytes[at]);
        if (length > 0) {
            glob = text_from(glob, length);
            at++;
        } else if (after_star.bytes) {
            glob = after_star;
            at = ++taken;
        } else {
            return false;
        }
    }
    return text_skip_byte(glob, 0, '*') == glob.length;
}

static bool is_literal(char c) {
    return !is_one_of(c, "*?[");
}

Text glob_prefix(Text glob) {
    return text_slice(glob, 0, text_skip(glob, 0, is_literal));
}
