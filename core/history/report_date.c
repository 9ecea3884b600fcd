/* A stored date, as databases, APIs, mail and git write it. Nothing is guessed. */
#include "core/base/digits.h"
#include "core/history/changelog/date.h"
#include "core/history/report.h"

enum { MINUTE = 60, HOUR = 60 * MINUTE };

static const char no_date[] = "is no date";
static const char out_of_range[] = "is not in the years 1970 to 9999";

/* Takes exactly `count` digits off `*rest`. */
static bool take_digits(Text *rest, size_t count, int *number) {
    int value = 0;
    for (size_t i = 0; i < count; i++) {
        if (!is_digit(text_at(*rest, i)))
            return false;
        value = value * 10 + (text_at(*rest, i) - '0');
    }
    *number = value;
    *rest = text_from(*rest, count);
    return true;
}

static bool take_char(Text *rest, char c) {
    bool is_next = text_at(*rest, 0) == c;
    *rest = text_from(*rest, is_next);
    return is_next;
}

/* Takes the word that comes next, and the white space after it, if it is one of these. */
static bool take_word(Text *rest, const char *const *words) {
    size_t end = text_skip(*rest, 0, is_letter);
    if (end == 0 || !text_is_any_word(text_slice(*rest, 0, end), words))
        return false;
    *rest = text_trim(text_from(*rest, end));
    return true;
}

/* `9:30`, `09:30:15.250`, `093015` or `9:30 PM`, which is added to `*seconds`. */
static bool take_time(Text *rest, int64_t *seconds) {
    int hour = 0;
    int minute = 0;
    int second = 0;
    if (!take_digits(rest, text_at(*rest, 1) == ':' ? 1 : 2, &hour))
        return false;
    bool has_colons = take_char(rest, ':');
    if (!take_digits(rest, 2, &minute))
        return false;
    if ((!has_colons || take_char(rest, ':')) && !take_digits(rest, 2, &second))
        return false;
    if (take_char(rest, '.'))
        *rest = text_from(*rest, text_skip(*rest, 0, is_digit));
    *rest = text_trim(*rest);
    bool is_after_noon = take_word(rest, WORDS("pm"));
    if (is_after_noon || take_word(rest, WORDS("am"))) {
        if (hour < 1 || hour > 12)
            return false;
        hour = hour % 12 + (is_after_noon ? 12 : 0);
    }
    int time = hour * HOUR + minute * MINUTE + second;
    *seconds += time;
    return minute < 60 && second <= 60 && time <= SECONDS_PER_DAY;
}

/* Nothing, `Z`, `+02`, `+02:00`, `GMT+0200` or `+0200 CEST`. A name alone may mean several. */
static const char *read_zone(Text rest, int64_t *seconds) {
    enum { FURTHEST_ZONE = 14 };
    take_word(&rest, WORDS("z", "ut", "utc", "gmt"));
    if (rest.length == 0)
        return NULL;
    int sign = take_char(&rest, '+') - (text_at(rest, 0) == '-');
    if (sign == 0)
        return text_skip(rest, 0, is_letter) == rest.length ? "has an unknown time zone" : no_date;
    rest = text_from(rest, sign < 0);
    int hours = 0;
    int minutes = 0;
    if (!take_digits(&rest, 2, &hours))
        return no_date;
    if ((take_char(&rest, ':') || is_digit(text_at(rest, 0))) && !take_digits(&rest, 2, &minutes))
        return no_date;
    rest = text_trim(rest);
    *seconds -= (int64_t)sign * (hours * HOUR + minutes * MINUTE);
    bool is_whole = text_skip(rest, 0, is_letter) == rest.length;
    return is_whole && hours <= FURTHEST_ZONE && minutes < 60 ? NULL : no_date;
}

static bool is_joint(char c) {
    return c == ',' || is_space(c);
}

/* `rest` is what follows the date: perhaps a time, and perhaps a zone. */
static const char *read_moment(Date date, Text rest, int64_t *seconds) {
    if (!date_exists(date))
        return "is a day that does not exist";
    *seconds = date_day_number(date) * SECONDS_PER_DAY;
    rest = text_from(rest, text_skip(rest, 0, is_joint));
    bool has_time = take_word(&rest, WORDS("t", "at")) || is_digit(text_at(rest, 0));
    return has_time && !take_time(&rest, seconds) ? no_date : read_zone(rest, seconds);
}

/* Takes `2024-03-05`, or `20240305` of the years 1900 to 2099. */
static bool take_iso_date(Text *rest, Date *date) {
    Text text = *rest;
    if (!take_digits(&text, YEAR_DIGITS, &date->year))
        return false;
    bool has_hyphens = take_char(&text, '-');
    if (!take_digits(&text, 2, &date->month) || take_char(&text, '-') != has_hyphens ||
        !take_digits(&text, 2, &date->day))
        return false;
    *rest = text;
    return has_hyphens ? !is_digit(text_at(text, 0)) : date->year >= 1900 && date->year < 2100;
}

/* The count of digits tells the unit. Unix times are thus read from 1973 to 2286. */
static const char *read_number(Text whole, Text fraction, int64_t *seconds) {
    enum { JULIAN_DIGITS = 7, UNIX_DIGITS = 10, JULIAN_1970 = 2440588, LAST_JULIAN = 2555000 };
    int64_t number = 0;
    if (!digits_to_integer(whole, &number))
        return no_date;
    if (whole.length == JULIAN_DIGITS && number <= LAST_JULIAN) {
        double of_day = 0;
        for (size_t i = fraction.length; i-- > 0;)
            of_day = (of_day + (fraction.bytes[i] - '0')) / 10;
        /* A Julian day starts at noon. The hundredth makes up for the digits that a REAL lacks. */
        *seconds = (number - JULIAN_1970) * SECONDS_PER_DAY +
                   (int64_t)((of_day + 0.5) * (int)SECONDS_PER_DAY + 0.01);
        return NULL;
    }
    size_t digits = whole.length;
    for (; digits > UNIX_DIGITS; digits -= 3)
        number /= 1000;
    *seconds = number;
    if (digits >= UNIX_DIGITS - 1 && whole.bytes[0] != '0')
        return NULL;
    return whole.length == YEAR_DIGITS ? "is only a year" : no_date;
}

static const char *read_written(Text text, int64_t *seconds) {
    size_t word_end = text_skip(text, 0, is_letter);
    if (is_weekday(text_slice(text, 0, word_end)))
        text = text_from(text, text_skip(text, word_end, is_joint));
    WrittenDate written = written_date_at(text);
    DateOrder order = ORDER_UNKNOWN;
    Date date;
    if (!written.text.bytes)
        return no_date;
    if (!written_date_is_certain(&written, &order)) {
        for (order = 0; order < ORDER_UNKNOWN; order++)
            if (written_date_read(&written, order, &date))
                return "can be read in more than one way";
    }
    if (!written_date_read(&written, order, &date))
        return "is a day that does not exist";
    /* date(1) and git put the time before the year. */
    Text gap = written.fields[DATE_FIELDS - 1].gap;
    Text rest = text_trim(text_from(text, written.text.length));
    if (!text_has(gap, ':'))
        return read_moment(date, rest, seconds);
    const char *fault = read_moment(date, gap, seconds);
    return fault ? fault : read_zone(rest, seconds);
}

static const char *read_any(Text text, int64_t *seconds) {
    enum { COMPACT_MOMENT = 14 };
    Text whole = text_slice(text, 0, text_skip(text, 0, is_digit));
    Text after = text_from(text, whole.length);
    Text fraction = after;
    bool is_number = after.length == 0 || (take_char(&fraction, '.') && is_digits(fraction));
    if (is_number && whole.length != COMPACT_DATE && whole.length != COMPACT_MOMENT)
        return read_number(whole, fraction, seconds);
    Text rest = text;
    Date date;
    return take_iso_date(&rest, &date) ? read_moment(date, rest, seconds)
                                       : read_written(text, seconds);
}

const char *report_read_date(Text text, int64_t *seconds) {
    const int64_t year_10000 = 253402300800;
    text = text_trim(text);
    if (text.length == 0)
        return no_date;
    const char *fault = read_any(text, seconds);
    if (fault)
        return fault;
    /* Registries write the years 1 and 1900 for a date that they do not know. */
    return *seconds >= 0 && *seconds < year_10000 ? NULL : out_of_range;
}
