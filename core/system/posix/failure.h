/* The system's words for a failed call. */
#ifndef CORE_SYSTEM_POSIX_FAILURE_H
#define CORE_SYSTEM_POSIX_FAILURE_H

#include "core/base/error.h"

#include <errno.h>

/* Like error_set, and adds ": " and the words for errno. */
void error_set_errno(Error *error, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

#define FAIL_ERRNO(...) (error_set_errno(__VA_ARGS__), false)

static inline bool is_missing(int code) {
    return code == ENOENT || code == ENOTDIR;
}

#endif
