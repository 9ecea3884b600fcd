/* What follows a heading's version, or stands on the line below: its date, and whether
 * it is out. */
#include "core/history/changelog/heading.h"
#include "core/history/changelog/words.h"
#include "core/version/loose.h"

enum { MOST_WORDS_OF_A_STATUS = 4 };

static const char *const yanked_words[] = {"yanked", "retracted", "withdrawn", NULL};

static bool says_yanked(Text text) {
    for (Text before = NO_TEXT; text.length > 0;) {
        Text word = words_take(&text);
        if (text_is_any_word(word, yanked_words) &&
            !text_is_any_word(before, WORDS("not", "never", "longer")))
            return true;
        before = word;
    }
    return false;
}

static bool says_unreleased(Text text) {
    bool is_pending = false;
    Text before = NO_TEXT;
    for (size_t count = 0; words_start(text) < text.length; count++) {
        Text word = words_take(&text);
        WordKind kind = word_kind(word);
        if (count == MOST_WORDS_OF_A_STATUS)
            return false;
        is_pending |=
            kind == WORD_PENDING ||
            (kind == WORD_BRANCH && words_start(text) == text.length &&
             word_kind(before) != WORD_OTHER) ||
            (text_is_word(before, "not") && text_is_any_word(word, WORDS("released", "yet")));
        before = word;
    }
    return is_pending;
}

/* `1.2-dev`, `1.2.dev0` and R's `1.2.3.9000`; not `1.2-next.5`, which is one of
 * a published series. */
static bool is_work_in_progress(Text version) {
    LooseReader reader = loose_open(version, 0);
    Text last =
        text_from(reader.numbers, text_skip_back(reader.numbers, reader.numbers.length, is_digit));
    bool is_open = last.length == strlen("9000") && last.bytes[0] == '9' &&
                   reader.numbers.length > strlen("0.0.9000");
    for (LooseMark mark; loose_next(&reader, &mark);)
        is_open = (mark.stage == STAGE_DEVELOPMENT || word_kind(mark.word) == WORD_PENDING) &&
                  span_in(version, mark.word).end == span_in(version, mark.numbers).start;
    return is_open;
}

/* Where no date has a known shape, the words up to a year are kept as its text. */
static DateText find_date(Text text) {
    Text date = written_date_find(text).text;
    if (date.bytes) {
        Text after = text_from(text, span_in(text, date).end);
        after.length = text_search(after, 0, "since ");
        Text second = written_date_find(after).text;
        if (second.bytes &&
            text_ends_with(text_slice(text, 0, span_in(text, second).start), " released "))
            return (DateText){.text = second};
        return (DateText){date, second.bytes != NULL};
    }
    Date month;
    date = written_month_find(text, &month);
    for (size_t at = 0, end = 0; !date.bytes && at < text.length; at = end + 1) {
        end = text_skip(text, at, is_digit);
        if (end - at >= YEAR_DIGITS)
            date = text_slice(text, words_start(text), end);
    }
    return (DateText){.text = date};
}

static bool is_remark(Text word) {
    WordKind kind = word_kind(word);
    return (kind != WORD_OTHER && kind != WORD_PROSE && kind != WORD_CONNECTIVE) ||
           is_weekday(word) || is_digit(word.bytes[0]) ||
           text_is_any_word(word, WORDS("on", "in")) || text_is_any_word(word, yanked_words);
}

/* `Gadget 1.2 is out!`, `Version 1.2 of Gadget:`, `Summary for 1.2 Gadget release`. */
static bool is_announcement(Text text, const Heading *heading) {
    Text after = text;
    Text first = words_take(&after);
    if (text_at(text, 0) == ' ' && text_is(first, "of") && words_take(&after).length > 0)
        text = after;
    else if (heading_is_announced(heading) && text_is(words_take(&after), "release"))
        text = text_slice(after, 0, text_find(after, 0, '('));
    while (words_start(text) < text.length)
        if (!text_is_any_word(words_take(&text),
                              WORDS("is", "has", "been", "now", "out", "available", "released")))
            return false;
    return true;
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

void heading_read_remarks(Heading *heading, Text title, Text rest) {
    if (!heading->date.text.bytes)
        heading->date = find_date(rest);
    bool is_dated = written_date_at(heading->date.text).text.bytes != NULL;
    bool announces = is_announcement(rest, heading);
    heading->is_yanked = says_yanked(title);
    heading->is_unreleased |=
        text_contains(title, "not yet released") ||
        (!is_dated && (says_unreleased(rest) || is_work_in_progress(heading->version)));
    heading->is_set_off = is_one_of(text_at(text_trim(rest), 0), ":-") || words_start_column(rest);
    heading->says_released = announces && words_include(rest, WORDS("released"));
    heading->has_final_colon = text_ends_with(rest, ":");
    heading->has_full_stop = !heading->date.text.bytes && text_ends_with(rest, ".");
    heading->extra_words = announces ? 0 : count_extra_words(rest, heading->date.text);
    heading->extra_words += heading->has_full_stop;
}

static bool has_only_remarks(Text text) {
    const char *const *others = WORDS("published", "this", "was", "at", "not", "yet", "shipped",
                                      "tagged", "full", "rubric");
    while (text.length > 0) {
        Text word = words_take(&text);
        if (!is_remark(word) && !text_is_any_word(word, others))
            return false;
    }
    return true;
}

/* `Gadget 1.2 was released on`, `(codename Plum, released`, `Released by Ada on`. */
static bool says_released(Text before, Text version) {
    if (text_starts_with(before, "Released ") && text_ends_with(before, " on "))
        return !has_digit(before);
    size_t at = text_search(before, 0, version.bytes);
    bool is_of_version = text_at(before, at + version.length) == ' ' && text_at(before, 0) != '#';
    return (is_of_version || (text_at(before, 0) == '(' && !has_digit(before))) &&
           (text_ends_with(before, " released ") || text_ends_with(before, " released on "));
}

/* Whether the line is there to give the date, and is neither a note nor the next heading. */
static bool is_date_line(Text line, Text date, bool is_emphasized, Text version) {
    Text before = text_slice(line, 0, span_in(line, date).start);
    Text after = text_from(line, before.length + date.length);
    if (says_released(before, version))
        return true;
    /* Below `Version 2024.3.6`, a `Version 2024.3.5` is no date. */
    if (words_have_dotted_number(date) && written_date_at(version).text.bytes &&
        !words_include(before, WORDS("released", "date", "published")))
        return false;
    bool has_time =
        text_at(after, text_skip(after, 1, is_digit)) == ':' && is_digit(text_at(after, 1));
    bool is_set_off = is_emphasized || has_time || word_kind(text_trim(before)) != WORD_SYMBOL ||
                      text_starts_with(text_trim(after), "\xE2\x80\xA2") ||
                      text_starts_with(text_trim(after), "| ");
    return !has_digit(before) && has_only_remarks(before) &&
           (is_set_off ||
            (!words_have_dotted_number(after) && count_extra_words(after, NO_TEXT) == 0));
}

bool heading_read_date_line(HeadingReader *reader, Text line, Heading *heading) {
    bool is_emphasized = is_one_of(text_at(line, 0), "_*") && !is_space(text_at(line, 1));
    line = words_without_markup(line, &reader->plain);
    reader->arena->failed |= reader->plain.failed;
    Text date = written_date_find(line).text;
    if (!date.bytes && text_at(line, 0) != '#' && !words_have_dotted_number(line) &&
        words_include(line, WORDS("unreleased", "released", "date")) && says_unreleased(line) &&
        has_only_remarks(line)) {
        heading->is_unreleased = true;
        return true;
    }
    Date month;
    date = date.bytes ? date : written_month_find(line, &month);
    if (!date.bytes || !is_date_line(line, date, is_emphasized, heading->version))
        return false;
    heading->date = (DateText){.text = arena_copy(reader->arena, date)};
    heading->is_yanked |= count_extra_words(line, date) == 0 && says_yanked(line);
    heading->is_unreleased = false;
    return true;
}
