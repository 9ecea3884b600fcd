#include "core/base/calendar.h"
#include "core/base/digits.h"

enum { LAST_YEAR = 9999 };

static int days_in_month(int year, int month) {
    static const int usual[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return usual[month - 1] + (month == 2 && is_leap);
}

bool date_exists(Date date) {
    return date.year >= 0 && date.year <= LAST_YEAR && date.month >= 1 && date.month <= 12 &&
           date.day >= 1 && date.day <= days_in_month(date.year, date.month);
}

static void write_two_digits(Buffer *out, const char *before, int number) {
    buffer_add_string(out, before);
    buffer_add_char(out, (char)('0' + number / 10));
    buffer_add_char(out, (char)('0' + number % 10));
}

void date_write(Buffer *out, Date date) {
    write_two_digits(out, "", date.year / 100);
    write_two_digits(out, "", date.year % 100);
    write_two_digits(out, "-", date.month);
    write_two_digits(out, "-", date.day);
}

static int64_t days_before_year(int64_t year) {
    const int64_t leap_days_before_1970 = 477;
    int64_t past = year - 1;
    return (year - 1970) * 365 + past / 4 - past / 100 + past / 400 - leap_days_before_1970;
}

/* Not gmtime_r, which takes a lock and may read the time zone's file. */
Date date_at(int64_t seconds) {
    int64_t days = seconds / SECONDS_PER_DAY;
    Date date = {.year = (int)(1970 + days / 365), .month = 1};
    while (days_before_year(date.year) > days)
        date.year--;
    date.day = (int)(days - days_before_year(date.year)) + 1;
    for (; date.month < 12 && date.day > days_in_month(date.year, date.month); date.month++)
        date.day -= days_in_month(date.year, date.month);
    return date;
}

int64_t date_day_number(Date date) {
    int64_t days = days_before_year(date.year) + date.day - 1;
    for (int month = 1; month < date.month; month++)
        days += days_in_month(date.year, month);
    return days;
}

void time_write(Buffer *out, int64_t time) {
    date_write(out, date_at(time));
    int of_day = (int)(time % SECONDS_PER_DAY);
    write_two_digits(out, " ", of_day / 3600);
    write_two_digits(out, ":", of_day / 60 % 60);
    write_two_digits(out, ":", of_day % 60);
}

bool timestamp_write(Buffer *out, Text seconds) {
    int64_t time = 0;
    if (!is_digits(seconds) || !digits_to_integer(seconds, &time) ||
        time / SECONDS_PER_DAY >= days_before_year(LAST_YEAR + 1))
        return false;
    time_write(out, time);
    return true;
}
