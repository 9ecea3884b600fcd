/* What the other files build on: errors, the spelling of paths, the time and the environment. */
#include "core/system/posix/internal.h"

#include <time.h>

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

bool path_is_separator(char c) {
    return c == '/';
}

size_t path_root_length(Text path) {
    return text_at(path, 0) == '/';
}

/* It fails only for an unknown clock, and POSIX requires both of ours. */
static struct timespec read_clock(clockid_t clock) {
    struct timespec now;
    return clock_gettime(clock, &now) == 0 ? now : (struct timespec){0};
}

int64_t clock_milliseconds(void) {
    struct timespec now = read_clock(CLOCK_MONOTONIC);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

int64_t clock_seconds(void) {
    return read_clock(CLOCK_REALTIME).tv_sec;
}

void clock_sleep(int microseconds) {
    struct timespec span = {microseconds / 1000000, microseconds % 1000000 * 1000L};
    nanosleep(&span, NULL);
}

void process_variable(const char *name, Buffer *value) {
    buffer_add_string(value, getenv(name));
}
