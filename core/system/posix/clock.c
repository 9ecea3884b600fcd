#include "core/system/system.h"

#include <time.h>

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
