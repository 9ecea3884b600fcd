/* Dates of the Gregorian calendar, written as SQLite writes them. */
#ifndef CORE_BASE_CALENDAR_H
#define CORE_BASE_CALENDAR_H

#include "core/base/buffer.h"

enum { SECONDS_PER_DAY = 24 * 60 * 60 };

typedef struct {
    int year;
    int month; /* from 1 */
    int day;
} Date;

bool date_exists(Date date);

/* In UTC, for a Unix time from 1970 up to the year 9999. */
Date date_at(int64_t seconds);

/* Days since 1970-01-01. The date must exist. */
int64_t date_day_number(Date date);

/* YYYY-MM-DD. The date must exist. */
void date_write(Buffer *out, Date date);

/* YYYY-MM-DD HH:MM:SS in UTC, for a Unix time from 1970 up to the year 9999. */
void time_write(Buffer *out, int64_t time);

/* The same for its digits. False if they are no such time. */
bool timestamp_write(Buffer *out, Text seconds);

#endif
