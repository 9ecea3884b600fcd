/* Telling the time, and waiting. */
#ifndef CORE_SYSTEM_CLOCK_H
#define CORE_SYSTEM_CLOCK_H

#include <stdint.h>

/* From some fixed moment. It never goes back. */
int64_t clock_milliseconds(void);

/* Since 1970. */
int64_t clock_seconds(void);

/* It may return early. */
void clock_sleep(int microseconds);

#endif
