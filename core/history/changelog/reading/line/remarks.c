#include "core/history/changelog/reading/line/remarks.h"

#include "core/history/changelog/reading/line/words.h"
#include "core/history/changelog/reading/line/written_date.h"
#include "core/version/version.h"

enum { MOST_WORDS_OF_A_STATUS = 4 };

static const char *const yanked_words[] = {"yanked", "retracted", "withdrawn", NULL};

bool remarks_say_yanked(Text title) {
    static const char *const negations[] = {"not", "never", "longer", NULL};
    for (Text before = NO_TEXT; title.length > 0;) {
        Text word = words_take(&title);
        if (text_is_any_word(word, yanked_words) && !text_is_any_word(before, negations))
            return true;
        before = word;
    }
    return false;
}

static size_t offset_in(Text text, Text part) {
    return (size_t)(part.bytes - text.bytes);
}

/* Where no date has a known shape, the words around a year are kept as its text. */
static DateText find_date(Text text) {
    Text date = written_date_find(text).text;
    if (date.bytes) {
        Text after = text_from(text, offset_in(text, date) + date.length);
        after.length = text_search(after, 0, "since ");
        Text second = written_date_find(after).text;
        if (second.bytes &&
            text_ends_with(text_slice(text, 0, offset_in(text, second)), " released "))
            return (DateText){.text = second};
        return (DateText){date, second.bytes != NULL};
    }
    Date month;
    date = written_month_find(text, &month);
    if (date.bytes)
        return (DateText){.text = date};
    for (size_t at = text_skip(text, 0, is_not_digit); at < text.length;
         at = text_skip(text, at, is_not_digit)) {
        size_t start = at;
        at = text_skip(text, at, is_digit);
        if (at - start >= YEAR_DIGITS)
            return (DateText){.text = text_slice(text, words_start(text), at)};
    }
    return (DateText){0};
}

bool remarks_say_unreleased(Text text) {
    static const char *const negated[] = {"released", "yet", NULL};
    bool is_pending = false;
    Text before = NO_TEXT;
    for (size_t count = 0; words_start(text) < text.length; count++) {
        Text word = words_take(&text);
        WordKind kind = word_kind(word);
        if (count == MOST_WORDS_OF_A_STATUS)
            return false;
        is_pending |= kind == WORD_PENDING ||
                      (kind == WORD_BRANCH && words_start(text) == text.length &&
                       word_kind(before) != WORD_OTHER) ||
                      (text_is_word(before, "not") && text_is_any_word(word, negated));
        before = word;
    }
    return is_pending;
}

static bool is_work_in_progress(Text text) {
    static const char *const markers[] = {"dev", "wip", "snapshot", NULL};
    Version version;
    version_read(text, &version);
    text = text_trim_end(text, is_digit);
    Text last_word = text_from(text, text_skip_back(text, text.length, is_letter));
    return text_is_any_word(version_marker(&version, MARKER_PRE), markers) ||
           text_is_any_word(last_word, markers);
}

static bool is_remark(Text word) {
    WordKind kind = word_kind(word);
    return (kind != WORD_OTHER && kind != WORD_PROSE && kind != WORD_CONNECTIVE) ||
           is_weekday(word) || is_digit(word.bytes[0]) || text_is_word(word, "on") ||
           text_is_word(word, "in") || text_is_any_word(word, yanked_words);
}

/* `Gadget 1.2 is out!`, `Version 1.2 of Gadget:` */
static bool is_announcement(Text text) {
    static const char *const words[] = {"is",  "has",       "been",     "now",
                                        "out", "available", "released", NULL};
    if (text_starts_with(text, " of ")) {
        words_take(&text);
        words_take(&text);
    }
    while (words_start(text) < text.length)
        if (!text_is_any_word(words_take(&text), words))
            return false;
    return true;
}

/* The product's name in `Summary for 1.2 Gadget release`. */
static Text without_product(Text text, const Heading *heading) {
    Text after = text;
    Text name = words_take(&after);
    Text ahead = after;
    bool is_product = heading->lead != 0 && !heading->has_name && text_at(text, 0) == ' ' &&
                      is_letter(text_at(text, 1)) && word_kind(name) == WORD_OTHER &&
                      text_is(words_take(&ahead), "release");
    return is_product ? after : text;
}

static size_t count_extra_words(Text text, Text date) {
    size_t count = 0;
    size_t depth = 0;
    bool is_quoted = false;
    while (text.length > 0) {
        size_t start = words_start(text);
        for (size_t i = 0; i < start; i++) {
            char mark = text_at(text, i);
            depth += mark == '(';
            depth -= mark == ')' && depth > 0;
            is_quoted ^= mark == '"';
        }
        if (text.bytes + start == date.bytes) {
            text = text_from(text, start + date.length);
            continue;
        }
        Text word = words_take(&text);
        count += depth == 0 && !is_quoted && !is_remark(word);
    }
    return count;
}

void remarks_read(Text text, Heading *heading) {
    static const char *const verbs[] = {"released", NULL};
    if (!heading->date.text.bytes)
        heading->date = find_date(text);
    bool is_dated = written_date_at(heading->date.text).text.bytes != NULL;
    heading->is_unreleased |=
        !is_dated && (remarks_say_unreleased(text) || is_work_in_progress(heading->version));
    heading->is_set_off = is_one_of(text_at(text_trim(text), 0), ":-") || words_start_column(text);
    bool announces = is_announcement(text);
    heading->extra_words =
        announces ? 0 : count_extra_words(without_product(text, heading), heading->date.text);
    heading->says_released = announces && words_include(text, verbs);
    heading->has_final_colon = text_ends_with(text, ":");
    heading->has_full_stop = !heading->date.text.bytes && text_ends_with(text, ".");
    heading->extra_words += heading->has_full_stop;
}

static bool has_only_remarks(Text text) {
    static const char *const others[] = {"published", "this",   "was",  "at",     "not", "yet",
                                         "shipped",   "tagged", "full", "rubric", NULL};
    while (text.length > 0) {
        Text word = words_take(&text);
        if (!is_remark(word) && !text_is_any_word(word, others))
            return false;
    }
    return true;
}

static bool read_status_line(Text line, Heading *heading) {
    static const char *const subjects[] = {"unreleased", "released", "date", NULL};
    bool is_pending = text_at(line, 0) != '#' && !words_have_dotted_number(line) &&
                      words_include(line, subjects) && remarks_say_unreleased(line) &&
                      has_only_remarks(line);
    heading->is_unreleased |= is_pending;
    return is_pending;
}

/* `Gadget 1.2 was released on`, `(codename Plum, released`, `Released by Ada on`. */
static bool says_released(Text before, const Heading *heading) {
    if (text_starts_with(before, "Released ") && text_ends_with(before, " on "))
        return !has_digit(before);
    size_t version = text_search(before, 0, heading->version.bytes);
    bool is_of_version = version < before.length &&
                         text_at(before, version + heading->version.length) == ' ' &&
                         text_at(before, 0) != '#';
    return (is_of_version || (text_at(before, 0) == '(' && !has_digit(before))) &&
           (text_ends_with(before, " released ") || text_ends_with(before, " released on "));
}

/* Below `Version 2024.3.6`, a `Version 2024.3.5` is no date. */
static bool is_calendar_version(Text before, Text date, const Heading *heading) {
    static const char *const labels[] = {"released", "date", "published", NULL};
    return words_have_dotted_number(date) && written_date_at(heading->version).text.bytes &&
           !words_include(before, labels);
}

static bool starts_with_bullet(Text text) {
    return text_starts_with(text, "\xE2\x80\xA2") || text_starts_with(text, "\xC2\xB7") ||
           text_starts_with(text, "| ");
}

bool remarks_read_line(Text line, bool is_emphasized, Heading *heading) {
    Text date = written_date_find(line).text;
    if (!date.bytes && read_status_line(line, heading))
        return true;
    Date month;
    date = date.bytes ? date : written_month_find(line, &month);
    if (!date.bytes)
        return false;
    Text before = text_slice(line, 0, offset_in(line, date));
    Text after = text_from(line, before.length + date.length);
    bool is_announced = word_kind(text_trim(before)) != WORD_SYMBOL;
    bool is_set_off = is_announced || is_emphasized || starts_with_bullet(text_trim(after));
    bool says_more = count_extra_words(after, NO_TEXT) > 0;
    bool is_next_heading = has_digit(before) || (!is_set_off && words_have_dotted_number(after)) ||
                           is_calendar_version(before, date, heading);
    bool is_alone = !is_next_heading && has_only_remarks(before) && (is_set_off || !says_more);
    if (!is_alone && !says_released(before, heading))
        return false;
    heading->date = (DateText){.text = date};
    heading->is_yanked |= !says_more && remarks_say_yanked(line);
    heading->is_unreleased = false;
    return true;
}
