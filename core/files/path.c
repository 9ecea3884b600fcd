#include "core/files/path.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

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
    return !name.bytes || path_join(out, NO_TEXT, name, error);
}

/* Replaces `path` by what it links to, if it is a link. */
static bool follow_link(Buffer *path, bool *was_link, Error *error) {
    struct stat status;
    *was_link = lstat(path->bytes, &status) == 0 && S_ISLNK(status.st_mode);
    if (!*was_link)
        return true;
    Buffer target = {0};
    Buffer next = {0};
    ssize_t length = 0;
    while (buffer_reserve(&target, target.capacity + 1) &&
           (length = readlink(path->bytes, target.bytes, target.capacity)) ==
               (ssize_t)target.capacity)
        continue;
    bool followed =
        buffer_check(&target, error) &&
        (length >= 0 || FAIL_ERRNO(error, ERROR_INPUT, "cannot read the link %s", path->bytes)) &&
        path_join(&next, path_folder(buffer_text(path)), (Text){target.bytes, (size_t)length},
                  error);
    buffer_free(&target);
    buffer_free(path);
    *path = next;
    return followed;
}

/* A folder that cannot be resolved stays as it is named: opening the file then says why. */
static bool resolve_folder(Buffer *out, Text path, Error *error) {
    Buffer folder = {0};
    if (!path_join(&folder, path_folder(path), TEXT("."), error)) {
        buffer_free(&folder);
        return false;
    }
    char *real = realpath(folder.bytes, NULL);
    bool resolved =
        (real || errno != ENOMEM || fail_memory(error)) &&
        path_join(out, real ? text_of(real) : path_folder(path), path_name(path), error);
    free(real);
    buffer_free(&folder);
    return resolved;
}

bool path_resolve(Buffer *out, const char *path, Error *error) {
    Buffer current = {0};
    bool resolved = path_join(&current, NO_TEXT, text_of(path), error);
    bool was_link = true;
    for (int links = 0; resolved && was_link; links++)
        resolved = links < MOST_LINKS
                       ? follow_link(&current, &was_link, error)
                       : FAIL(error, ERROR_INPUT, "%s: too many levels of symbolic links", path);
    resolved = resolved && resolve_folder(out, buffer_text(&current), error);
    buffer_free(&current);
    return resolved;
}

bool path_require_folder(const char *path, Error *error) {
    struct stat status;
    if (stat(path, &status) != 0)
        return FAIL_ERRNO(error, ERROR_INPUT, "cannot open %s", path);
    return S_ISDIR(status.st_mode) || FAIL(error, ERROR_INPUT, "%s is not a folder", path);
}
