#include "core/history/changelog/reading/written_date.h"

#include "core/base/text/digits.h"

enum { SHORTEST_NAME = 3, LONGEST_GAP = 3, LONGEST_ZONE = 5, FIRST_SHORT_YEAR = 69 };

#define YEAR_SIGN "\xE5\xB9\xB4"
#define MONTH_SIGN "\xE6\x9C\x88"
#define DAY_SIGN "\xE6\x97\xA5"

const DateLayout date_layouts[ORDER_UNKNOWN] = {
    [ORDER_DMY] = {.day = 0, .month = 1, .year = 2},
    [ORDER_MDY] = {.month = 0, .day = 1, .year = 2},
    [ORDER_YMD] = {.year = 0, .month = 1, .day = 2},
};

static const char *const months[] = {"january",   "february", "march",    "april",
                                     "may",       "june",     "july",     "august",
                                     "september", "october",  "november", "december"};
static const char *const weekdays[] = {"monday", "tuesday",  "wednesday", "thursday",
                                       "friday", "saturday", "sunday"};

const char *month_name(int month) {
    return months[month - 1];
}

const char *weekday_name(int weekday) {
    return weekdays[weekday];
}

/* The place, from 1, of the name that `word` is or abbreviates; else 0. */
static int place_of_name(Text word, const char *const *names, size_t count) {
    for (size_t i = 0; word.length >= SHORTEST_NAME && i < count; i++) {
        size_t same = 0;
        while (same < word.length && names[i][same] && to_lower(word.bytes[same]) == names[i][same])
            same++;
        if (same == word.length)
            return (int)i + 1;
    }
    return 0;
}

bool is_weekday(Text word) {
    return place_of_name(word, weekdays, COUNT_OF(weekdays)) > 0;
}

static bool read_field(Text text, size_t *at, DateField *field) {
    static const char *const ordinals[] = {"st", "nd", "rd", "th", NULL};
    size_t start = *at;
    size_t digits_end = text_skip(text, start, is_digit);
    size_t letters_end = text_skip(text, digits_end, is_letter);
    Text word = text_slice(text, digits_end, letters_end);
    field->digits = digits_end - start;
    *at = field->digits == 0 || text_is_any_word(word, ordinals) ? letters_end : digits_end;
    field->text = text_slice(text, start, *at);
    if (field->digits == 0) {
        field->value = place_of_name(word, months, COUNT_OF(months));
        return field->value != 0;
    }
    int64_t value = 0;
    if ((field->digits > 2 && field->digits != YEAR_DIGITS) ||
        !digits_to_integer(text_slice(text, start, digits_end), &value))
        return false;
    field->value = (int)value;
    return true;
}

static bool is_gap_byte(char c) {
    return is_one_of(c, "-/., ");
}

static bool is_time_byte(char c) {
    return is_digit(c) || c == ':';
}

/* date(1) puts the time and its zone before the year. */
static size_t skip_time(Text text, size_t at) {
    size_t end = text_skip(text, at, is_time_byte);
    if (!text_has(text_slice(text, at, end), ':') || text_at(text, end) != ' ')
        return at;
    size_t zone_end = text_skip(text, end + 1, is_letter);
    return text_skip_byte(text, zone_end - end - 1 <= LONGEST_ZONE ? zone_end : end, ' ');
}

/* Gives `at` where no gap starts. */
static size_t skip_gap(Text text, size_t at) {
    Text rest = text_from(text, at);
    if (text_starts_with(rest, YEAR_SIGN) || text_starts_with(rest, MONTH_SIGN))
        return at + strlen(YEAR_SIGN);
    if (text_starts_with(rest, " of "))
        return at + strlen(" of ");
    size_t end = text_skip(text, at, is_gap_byte);
    return end - at <= LONGEST_GAP ? skip_time(text, end) : at;
}

/* Three numbers need one kind of separator, and with dots they must not look like a version. */
static bool has_date_shape(const DateField *fields) {
    size_t names = 0;
    size_t years = 0;
    size_t single_digits = 0;
    for (size_t i = 0; i < DATE_FIELDS; i++) {
        names += fields[i].digits == 0;
        years += fields[i].digits == YEAR_DIGITS;
        single_digits += fields[i].digits == 1;
    }
    if (names > 1 || years > 1 || fields[1].digits == YEAR_DIGITS || fields[2].digits == 0)
        return false;
    Text gap = fields[1].gap;
    return names == 1 || text_is(gap, YEAR_SIGN) ||
           (text_equal(gap, fields[2].gap) && gap.length == 1 && is_one_of(gap.bytes[0], "-/.") &&
            (gap.bytes[0] != '.' || years == 1 || single_digits == 0));
}

WrittenDate written_date_at(Text text) {
    WrittenDate written = {0};
    size_t at = 0;
    for (size_t i = 0; i < DATE_FIELDS; i++) {
        size_t start = i > 0 ? skip_gap(text, at) : at;
        if (i > 0 && start == at)
            return written;
        written.fields[i].gap = text_slice(text, at, start);
        at = start;
        if (!read_field(text, &at, &written.fields[i]))
            return written;
    }
    if (text_starts_with(text_from(text, at), DAY_SIGN))
        at += strlen(DAY_SIGN);
    if (has_date_shape(written.fields))
        written.text = text_slice(text, 0, at);
    return written;
}

WrittenDate written_date_find(Text text) {
    for (size_t at = 0; at < text.length; at = text_skip(text, at, is_alphanumeric) + 1) {
        WrittenDate written = written_date_at(text_from(text, at));
        if (written.text.bytes)
            return written;
    }
    return (WrittenDate){0};
}

bool written_date_names_month(const WrittenDate *written) {
    return written->fields[0].digits == 0 || written->fields[1].digits == 0;
}

bool written_date_read(const WrittenDate *written, DateOrder order, Date *date) {
    if (!written->text.bytes || order == ORDER_UNKNOWN)
        return false;
    const DateField *year = &written->fields[date_layouts[order].year];
    const DateField *month = &written->fields[date_layouts[order].month];
    const DateField *day = &written->fields[date_layouts[order].day];
    *date = (Date){year->value, month->value, day->value};
    if (year->digits == 2)
        date->year += year->value >= FIRST_SHORT_YEAR ? 1900 : 2000;
    return year->digits >= 2 && year->text.length == year->digits && day->digits > 0 &&
           day->digits <= 2 && month->digits <= 2 && date_exists(*date);
}

bool written_date_is_certain(const WrittenDate *written, DateOrder *order) {
    size_t readings = 0;
    Date last = {0};
    for (DateOrder tried = 0; tried < ORDER_UNKNOWN; tried++) {
        Date date;
        if (!written_date_read(written, tried, &date) ||
            written->fields[date_layouts[tried].year].digits != YEAR_DIGITS)
            continue;
        readings += date.day != last.day;
        last = date;
        *order = tried;
    }
    return readings == 1;
}
