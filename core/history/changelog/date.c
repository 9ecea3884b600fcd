/* Finding dates in text, and reading them in a given order of day, month and year. */
#include "core/history/changelog/date.h"

#include "core/base/digits.h"

enum { SHORTEST_NAME = 3, LONGEST_GAP = 3, LONGEST_ZONE = 5, MONTHS = 12, FIRST_SHORT_YEAR = 69 };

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

/* As date(1) writes them in other Western locales. Those that are English words are left out. */
static int foreign_month_of(Text word) {
    static const char *const names[MONTHS][4] = {
        {"janv", "janvier", "enero"},  {"fev", "fevr", "febrero"}, {"mrz", "mars", "marzo"},
        {"avr", "avril", "abril"},     {"mai", "mayo", "mei"},     {"juni", "juin", "junio"},
        {"juli", "juillet", "julio"},  {"aout", "agosto"},         {"septembre", "septiembre"},
        {"okt", "oktober", "octobre"}, {"novembre", "noviembre"},  {"dez", "dezember", "dic"},
    };
    char initial = to_lower(text_at(word, 0));
    for (int month = 0; month < MONTHS; month++)
        for (const char *const *name = names[month]; *name; name++)
            if (**name == initial && text_is_word(word, *name))
                return month + 1;
    return 0;
}

/* `Decr` and `Febuary` start as a month does, and leave out some of its other letters. */
static int english_month_of(Text word) {
    int month = word.length < SHORTEST_NAME
                    ? 0
                    : place_of_name(text_slice(word, 0, SHORTEST_NAME), months, COUNT_OF(months));
    if (month == 0)
        return 0;
    size_t found = 0;
    for (const char *letter = month_name(month); *letter; letter++)
        found += to_lower(text_at(word, found)) == *letter;
    return found == word.length ? month : 0;
}

static int month_of(Text word) {
    int month = english_month_of(word);
    return month != 0 ? month : foreign_month_of(word);
}

bool is_weekday(Text word) {
    return place_of_name(word, weekdays, COUNT_OF(weekdays)) > 0;
}

bool is_date_word(Text word) {
    return is_weekday(word) || month_of(word) != 0;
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
        field->value = month_of(word);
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
    return c == '-' || c == '/' || c == '.' || c == ',' || c == ' ' || c == '\'';
}

static bool is_time_byte(char c) {
    return is_digit(c) || c == ':';
}

/* date(1) puts the time and its zone before the year. */
static size_t skip_time(Text text, size_t at) {
    size_t end = text_skip(text, at, is_time_byte);
    if (text_find(text_slice(text, 0, end), at, ':') + 1 >= end || text_at(text, end) != ' ')
        return at;
    if (text_starts_with(text_from(text, end), " AM ") ||
        text_starts_with(text_from(text, end), " PM "))
        end += strlen(" AM");
    size_t zone_end = text_skip(text, end + 1, is_letter);
    return text_skip_byte(text, zone_end - end - 1 <= LONGEST_ZONE ? zone_end : end, ' ');
}

/*
 * East Asian dates have a sign after each number. In a code page it has two bytes, which come here
 * as one or two characters that mean nothing. Gives `at` where there is none.
 */
static size_t skip_sign(Text text, size_t at) {
    unsigned char lead = (unsigned char)text_at(text, at);
    if (lead < 0x80)
        return at;
    size_t end = text_skip(text, at + 1, is_utf8_continuation);
    bool is_whole = (lead >= 0xE3 && lead <= 0xED) || (unsigned char)text_at(text, end) < '@';
    return is_whole ? end : text_skip(text, end + 1, is_utf8_continuation);
}

static bool is_sign(Text gap) {
    return skip_sign(text_trim(gap), 0) > 0;
}

/* Gives `at` where no gap starts. */
static size_t skip_gap(Text text, size_t at) {
    size_t sign = at + (text_at(text, at) == ' ');
    size_t end = skip_sign(text, sign);
    if (end > sign)
        return end + (text_at(text, end) == ' ');
    Text rest = text_from(text, at);
    if (text_starts_with(rest, " of ") || text_starts_with(rest, " the "))
        return text_find(text, at + 1, ' ') + 1;
    end = text_skip(text, at, is_gap_byte);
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
    if (names == 1 || (is_sign(gap) && is_sign(fields[2].gap) && years == 1))
        return true;
    return text_equal(gap, fields[2].gap) && gap.length == 1 && is_one_of(gap.bytes[0], "-/.") &&
           (gap.bytes[0] != '.' || years == 1 || single_digits == 0);
}

/* Gives the end of the last one, or 0 if `text` does not start with so many. */
static size_t read_fields(Text text, DateField *fields, size_t count) {
    size_t at = 0;
    for (size_t i = 0; i < count; i++) {
        size_t start = i > 0 ? skip_gap(text, at) : at;
        if (i > 0 && start == at)
            return 0;
        fields[i].gap = text_slice(text, at, start);
        at = start;
        if (!read_field(text, &at, &fields[i]))
            return 0;
    }
    size_t sign = at + (text_at(text, at) == ' ' && text_at(fields[1].gap, 0) == ' ');
    bool has_own_signs = is_sign(fields[1].gap) &&
                         (count < DATE_FIELDS || !text_equal(fields[1].gap, fields[2].gap));
    return has_own_signs && skip_sign(text, sign) > sign ? skip_sign(text, sign) : at;
}

WrittenDate written_date_at(Text text) {
    WrittenDate written = {0};
    size_t end = read_fields(text, written.fields, DATE_FIELDS);
    /* `May 3 15:58` has no year. */
    bool ends_in_hour = text_at(text, end) == ':' && is_digit(text_at(text, end + 1)) &&
                        text_ends_with(written.fields[2].gap, " ") &&
                        written.fields[2].digits != YEAR_DIGITS;
    bool is_in_version = text_is(written.fields[2].gap, ".") && text_at(text, end) == '.' &&
                         is_digit(text_at(text, end + 1));
    if (end > 0 && !ends_in_hour && !is_in_version && has_date_shape(written.fields))
        written.text = text_slice(text, 0, end);
    return written;
}

WrittenDate written_date_whole(Text text) {
    if (text.length != COMPACT_DATE || !is_digits(text) ||
        !(text_starts_with(text, "19") || text_starts_with(text, "20")))
        return written_date_at(text);
    WrittenDate written = {.text = text};
    for (size_t i = 0, at = 0; i < DATE_FIELDS; i++)
        read_field(text_slice(text, 0, YEAR_DIGITS + 2 * i), &at, &written.fields[i]);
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

static Text month_at(Text text, Date *date) {
    DateField fields[2] = {0};
    size_t end = read_fields(text, fields, COUNT_OF(fields));
    bool is_year_first = fields[0].digits == YEAR_DIGITS;
    const DateField *year = &fields[!is_year_first];
    const DateField *month = &fields[is_year_first];
    Text gap = fields[1].gap;
    bool is_numbered =
        is_sign(gap) || (month->digits == 2 && (text_is(gap, "-") || text_is(gap, "/")));
    if (end == 0 || year->digits != YEAR_DIGITS || month->value < 1 || month->value > MONTHS ||
        (month->digits > 0 && !is_numbered) || is_one_of(text_at(text, end), "-/"))
        return NO_TEXT;
    *date = (Date){.year = year->value, .month = month->value};
    return text_slice(text, 0, end);
}

Text written_month_find(Text text, Date *date) {
    Text month = NO_TEXT;
    for (size_t at = 0; !month.bytes && at < text.length;
         at = text_skip(text, at, is_alphanumeric) + 1)
        month = month_at(text_from(text, at), date);
    return month;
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
