/* How paths are spelled here. */
#include "core/system/system.h"

bool path_is_separator(char c) {
    return c == '/' || c == '\\';
}

static bool is_in_name(char c) {
    return !path_is_separator(c);
}

static size_t skip_names(Text path, size_t at, int count) {
    for (; count > 0; count--) {
        at = text_skip(path, at, is_in_name);
        at += at < path.length;
    }
    return at;
}

/* `C:`, `C:\`, `\`, `\\server\share\`, `\\?\C:\` or `\\?\UNC\server\share\`. */
size_t path_root_length(Text path) {
    if (is_letter(text_at(path, 0)) && text_at(path, 1) == ':')
        return path_is_separator(text_at(path, 2)) ? 3 : 2;
    if (!path_is_separator(text_at(path, 0)))
        return 0;
    if (!path_is_separator(text_at(path, 1)))
        return 1;
    size_t end = skip_names(path, 2, 2);
    bool is_long_share = end == strlen("//?/UNC/") && path.bytes[2] == '?' &&
                         text_is_word(text_slice(path, 4, 7), "unc");
    return is_long_share ? skip_names(path, end, 2) : end;
}
