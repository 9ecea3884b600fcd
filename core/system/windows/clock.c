#include "core/system/system.h"

#include "core/system/windows/failure.h"

#include <time.h>

enum { TICK_MILLISECONDS = 15 };

int64_t clock_milliseconds(void) {
    return (int64_t)GetTickCount64();
}

int64_t clock_seconds(void) {
    return _time64(NULL);
}

/* In whole ticks, as by default. Under a faster timer, waiters for a lock crowd out its holder. */
void clock_sleep(int microseconds) {
    int ticks = (microseconds - 1) / (TICK_MILLISECONDS * 1000) + 1;
    Sleep((DWORD)ticks * TICK_MILLISECONDS);
}
