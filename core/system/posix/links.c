/* Resolving a path through its symbolic links. */
#include "core/system/posix/internal.h"

enum { MOST_LINKS = 40 };

bool path_is_link(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

/* A target that fills the buffer may have been cut short. */
static bool read_link(const char *path, Buffer *target, Error *error) {
    while (buffer_reserve(target, target->capacity + 1)) {
        ssize_t length = readlink(path, target->bytes, target->capacity);
        if (length < 0)
            return FAIL_ERRNO(error, ERROR_INPUT, "cannot read the link %s", path);
        if ((size_t)length < target->capacity) {
            target->length = (size_t)length;
            return true;
        }
    }
    return fail_memory(error);
}

static bool follow_link(Buffer *path, Error *error) {
    Buffer target = {0};
    Buffer next = {0};
    bool followed = read_link(path->bytes, &target, error);
    if (followed)
        followed = path_join(&next, path_folder(buffer_text(path)), buffer_text(&target), error);
    buffer_free(&target);
    buffer_free(path);
    *path = next;
    return followed;
}

static bool follow_links(Buffer *path, const char *name, Error *error) {
    for (int followed = 0; path_is_link(path->bytes); followed++) {
        if (followed == MOST_LINKS)
            return FAIL(error, ERROR_INPUT, "%s: too many levels of symbolic links", name);
        if (!follow_link(path, error))
            return false;
    }
    return true;
}

/* A folder that cannot be resolved stays as it is named: opening the file then says why. */
static bool join_to_real_folder(Buffer *out, Text folder, Text name, Error *error) {
    Buffer itself = {0};
    if (!path_join(&itself, folder, TEXT("."), error)) {
        buffer_free(&itself);
        return false;
    }
    char *real = realpath(itself.bytes, NULL);
    bool is_out_of_memory = !real && errno == ENOMEM;
    buffer_free(&itself);
    if (is_out_of_memory)
        return fail_memory(error);
    bool joined = path_join(out, real ? text_of(real) : folder, name, error);
    free(real);
    return joined;
}

bool path_resolve(Buffer *out, const char *path, Error *error) {
    Buffer current = {0};
    bool resolved = path_copy(&current, text_of(path), error);
    if (resolved)
        resolved = follow_links(&current, path, error);
    Text target = buffer_text(&current);
    if (resolved)
        resolved = join_to_real_folder(out, path_folder(target), path_name(target), error);
    buffer_free(&current);
    return resolved;
}

bool path_make_absolute(Buffer *out, const char *path, Error *error) {
    return join_to_real_folder(out, NO_TEXT, text_of(path), error);
}
