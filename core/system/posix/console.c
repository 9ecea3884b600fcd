#include "core/system/console.h"

#include "core/system/disk.h"
#include "core/system/posix/failure.h"
#include "core/system/process.h"

#include <fcntl.h>
#include <unistd.h>

bool console_shows_progress(void) {
    return isatty(STDERR_FILENO) && !text_is(process_variable("TERM"), "dumb");
}

static bool read_to_end(int file, const char *name, Buffer *bytes, Error *error) {
    while (buffer_reserve(bytes, 1 << 16)) {
        ssize_t count = read(file, bytes->bytes + bytes->length, bytes->capacity - bytes->length);
        if (count == 0)
            return true;
        if (count < 0 && errno != EINTR)
            return FAIL_ERRNO(error, ERROR_INPUT, "cannot read %s", name);
        bytes->length += count > 0 ? (size_t)count : 0;
        if (bytes->length > FILE_SIZE_LIMIT)
            return FAIL(error, ERROR_INPUT, "%s is larger than the limit of 256 MiB", name);
    }
    return fail_memory(error);
}

bool console_read(const char *path, Buffer *bytes, Error *error) {
    if (!path)
        return read_to_end(STDIN_FILENO, "standard input", bytes, error);
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (file < 0)
        return is_missing(errno) ? fail_missing_file(path, error)
                                 : FAIL_ERRNO(error, ERROR_INPUT, "cannot open %s", path);
    bool was_read = read_to_end(file, path, bytes, error);
    close(file);
    return was_read;
}

bool console_enter(const char *path, Error *error) {
    return chdir(path) == 0 || FAIL_ERRNO(error, ERROR_INPUT, "cannot enter %s", path);
}
