#include "core/system/path.h"

#include "core/system/disk.h"

Text path_name(Text path) {
    return text_from(path, path_folder(path).length);
}

Text path_folder(Text path) {
    while (path.length > 0 && path.bytes[path.length - 1] != '/')
        path.length--;
    return path;
}

bool path_join(Buffer *out, Text folder, Text name, Error *error) {
    if (folder.length > 0 && text_at(name, 0) != '/') {
        buffer_add(out, folder);
        if (!text_ends_with(folder, "/"))
            buffer_add_char(out, '/');
    }
    buffer_add(out, name);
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
