#include "core/system/posix/failure.h"

enum { LONGEST_REASON = 256 };

void error_set_errno(Error *error, ErrorKind kind, const char *format, ...) {
    int code = errno;
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&message, format, arguments);
    va_end(arguments);
    char reason[LONGEST_REASON];
    if (strerror_r(code, reason, sizeof reason) == 0)
        buffer_format(&message, ": %s", reason);
    else
        buffer_format(&message, ": error %d", code);
    error_clear(error);
    *error = (Error){kind, message};
}
