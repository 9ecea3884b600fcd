#include "core/system/posix/reading/descriptor.h"

#include "core/system/posix/failure.h"
#include "core/system/system.h"

#include <unistd.h>

bool read_to_end(int file, const char *name, size_t room, Buffer *bytes, Error *error) {
    for (; buffer_reserve(bytes, room); room = 1) {
        ssize_t count = read(file, bytes->bytes + bytes->length, bytes->capacity - bytes->length);
        if (count == 0)
            return true;
        if (count < 0 && errno != EINTR)
            return FAIL_ERRNO(error, ERROR_INPUT, "cannot read %s", name);
        bytes->length += count > 0 ? (size_t)count : 0;
        if (bytes->length > FILE_SIZE_LIMIT)
            return fail_too_large(name, error);
    }
    return fail_memory(error);
}
