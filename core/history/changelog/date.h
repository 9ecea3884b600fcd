/* Dates as people write them in headings, with every reading that each allows. */
#ifndef CORE_HISTORY_CHANGELOG_DATE_H
#define CORE_HISTORY_CHANGELOG_DATE_H

#include "core/base/calendar.h"

typedef enum { ORDER_DMY, ORDER_MDY, ORDER_YMD, ORDER_UNKNOWN } DateOrder;

enum { DATE_FIELDS = 3, YEAR_DIGITS = 4, COMPACT_DATE = 8 };

typedef struct {
    Text text;
    Text gap; /* before it */
    int value;
    size_t digits; /* 0 for the name of a month */
} DateField;

typedef struct {
    Text text; /* absent if there is none */
    DateField fields[DATE_FIELDS];
} WrittenDate;

/* Which field holds each part. */
typedef struct {
    size_t year;
    size_t month;
    size_t day;
} DateLayout;

extern const DateLayout date_layouts[ORDER_UNKNOWN];

/* What has the shape of a date at the start of `text`, and the first such thing in it. */
WrittenDate written_date_at(Text text);
WrittenDate written_date_find(Text text);

/* The same for a text that is known to be meant as a date, where `20240131` is one too. */
WrittenDate written_date_whole(Text text);

/* The first month with its year, as in `March 2024` or `2024-03`; else absent. The day is 0. */
Text written_month_find(Text text, Date *date);

/* False if it is no date in that order. */
bool written_date_read(const WrittenDate *written, DateOrder order, Date *date);

/* False unless it has exactly one reading, whatever its file says. */
bool written_date_is_certain(const WrittenDate *written, DateOrder *order);

bool written_date_names_month(const WrittenDate *written);

/* English names in lower case. Months count from 1, and weekdays from Monday as 0. */
const char *month_name(int month);
const char *weekday_name(int weekday);
bool is_weekday(Text word);

/* A weekday or a month. */
bool is_date_word(Text word);

#endif
