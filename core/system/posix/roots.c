/* How paths are spelled here. */
#include "core/system/system.h"

bool path_is_separator(char c) {
    return c == '/';
}

size_t path_root_length(Text path) {
    return text_at(path, 0) == '/';
}
