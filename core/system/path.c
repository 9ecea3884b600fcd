/* What is the same about paths on every platform. */
#include "core/system/system.h"

Text path_name(Text path) {
    return text_from(path, path_folder(path).length);
}

Text path_folder(Text path) {
    size_t root = path_root_length(path);
    while (path.length > root && !path_is_separator(path.bytes[path.length - 1]))
        path.length--;
    return path;
}

Text path_parent(Text folder) {
    bool is_root = folder.length == path_root_length(folder);
    return path_folder(text_slice(folder, 0, is_root ? 0 : folder.length - 1));
}

/* `C:` is that drive's working directory, and `C:/` its top. */
static bool needs_separator(Text folder) {
    bool is_drive = text_ends_with(folder, ":") && path_root_length(folder) == folder.length;
    return !is_drive && !path_is_separator(folder.bytes[folder.length - 1]);
}

bool path_join(Buffer *out, Text folder, Text name, Error *error) {
    if (folder.length > 0 && path_root_length(name) == 0) {
        buffer_add(out, folder);
        if (needs_separator(folder))
            buffer_add_char(out, '/');
    }
    buffer_add(out, name);
    for (size_t i = 0; i < out->length; i++)
        if (path_is_separator(out->bytes[i]))
            out->bytes[i] = '/';
    if (!buffer_string(out))
        return fail_memory(error);
    if (out->length == 0)
        return FAIL(error, ERROR_INPUT, "the path is empty");
    return strlen(out->bytes) == out->length ||
           FAIL(error, ERROR_INPUT, "the path " QUOTED " holds a NUL byte",
                QUOTE(buffer_text(out)));
}

bool path_copy(Buffer *out, Text name, Error *error) {
    if (!name.bytes)
        return true;
    return path_join(out, NO_TEXT, name, error);
}

bool path_require_folder(const char *path, Error *error) {
    DiskKind kind;
    if (!disk_kind(path, &kind, error))
        return false;
    if (kind == DISK_NOTHING)
        return FAIL(error, ERROR_INPUT, "cannot open %s: No such file or directory", path);
    return kind == DISK_FOLDER || FAIL(error, ERROR_INPUT, "%s is not a folder", path);
}

bool make_folders_for(const char *path, Error *error) {
    Text whole = text_of(path);
    bool made = true;
    for (size_t end = path_root_length(whole); made && end < whole.length; end++) {
        if (!path_is_separator(path[end]))
            continue;
        Buffer folder = {0};
        made = path_copy(&folder, text_slice(whole, 0, end), error);
        if (made)
            made = disk_make_folder(folder.bytes, error);
        buffer_free(&folder);
    }
    return made;
}
