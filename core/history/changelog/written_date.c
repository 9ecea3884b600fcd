#include "core/history/changelog/written_date.h"

#include "core/base/text/digits.h"

enum { FIELD_COUNT = 3, YEAR_DIGITS = 4, SHORTEST_MONTH_NAME = 3, LONGEST_GAP = 3 };

typedef struct {
    int value;
    size_t digits; /* 0 for the name of a month */
    Text gap;      /* before it */
} Field;

static int month_named(Text word) {
    static const char *const names[] = {"january",   "february", "march",    "april",
                                        "may",       "june",     "july",     "august",
                                        "september", "october",  "november", "december"};
    for (size_t month = 0; word.length >= SHORTEST_MONTH_NAME && month < COUNT_OF(names); month++) {
        size_t same = 0;
        while (same < word.length && to_lower(word.bytes[same]) == names[month][same])
            same++;
        if (same == word.length)
            return (int)month + 1;
    }
    return 0;
}

static bool read_field(Text text, size_t *at, Field *field) {
    static const char *const ordinals[] = {"st", "nd", "rd", "th", NULL};
    size_t digits_end = text_skip(text, *at, is_digit);
    size_t letters_end = text_skip(text, digits_end, is_letter);
    Text word = text_slice(text, digits_end, letters_end);
    field->digits = digits_end - *at;
    if (field->digits == 0) {
        field->value = month_named(word);
        *at = letters_end;
        return field->value != 0;
    }
    int64_t value = 0;
    if ((field->digits > 2 && field->digits != YEAR_DIGITS) ||
        !digits_to_integer(text_slice(text, *at, digits_end), &value))
        return false;
    field->value = (int)value;
    *at = text_is_any_word(word, ordinals) ? letters_end : digits_end;
    return true;
}

static bool is_gap_byte(char c) {
    return is_one_of(c, "-/., ");
}

/* Three numbers need one kind of separator, and with dots they must not look like a version. */
static bool has_date_shape(const Field *fields) {
    size_t names = 0;
    size_t years = 0;
    size_t single_digits = 0;
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        names += fields[i].digits == 0;
        years += fields[i].digits == YEAR_DIGITS;
        single_digits += fields[i].digits == 1;
    }
    if (names > 1 || years > 1 || fields[1].digits == YEAR_DIGITS || fields[2].digits == 0)
        return false;
    Text gap = fields[1].gap;
    return names == 1 ||
           (text_equal(gap, fields[2].gap) && gap.length == 1 && is_one_of(gap.bytes[0], "-/.") &&
            (gap.bytes[0] != '.' || years == 1 || single_digits == 0));
}

/* A year of two digits has no certain century, and seldom a certain place. */
static bool read_date(const Field *fields, Date *date) {
    if (fields[0].digits == YEAR_DIGITS) {
        *date = (Date){fields[0].value, fields[1].value, fields[2].value};
        return date_exists(*date);
    }
    Date day_first = {fields[2].value, fields[1].value, fields[0].value};
    Date month_first = {fields[2].value, fields[0].value, fields[1].value};
    bool can_be_day_first = fields[0].digits > 0 && date_exists(day_first);
    bool can_be_month_first = fields[1].digits > 0 && date_exists(month_first);
    *date = can_be_day_first ? day_first : month_first;
    return fields[2].digits == YEAR_DIGITS &&
           (can_be_day_first != can_be_month_first ||
            (can_be_day_first && day_first.day == day_first.month));
}

static bool read_fields(Text text, size_t *at, Field *fields) {
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        size_t start = i > 0 ? text_skip(text, *at, is_gap_byte) : *at;
        fields[i].gap = text_slice(text, *at, start);
        *at = start;
        if ((i > 0 && fields[i].gap.length == 0) || fields[i].gap.length > LONGEST_GAP ||
            !read_field(text, at, &fields[i]))
            return false;
    }
    return has_date_shape(fields);
}

WrittenDate written_date_find(Text text) {
    for (size_t start = 0; start < text.length;
         start = text_skip(text, start, is_alphanumeric) + 1) {
        Field fields[FIELD_COUNT];
        size_t end = start;
        if (!read_fields(text, &end, fields))
            continue;
        WrittenDate found = {.text = text_slice(text, start, end)};
        found.is_certain = read_date(fields, &found.date);
        return found;
    }
    return (WrittenDate){0};
}
