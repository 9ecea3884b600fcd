#include "core/history/changelog/heading.h"

#include "core/version/derive/tag.h"

/* Drops link targets, HTML tags and emphasis, and turns dashes and hard spaces into ASCII. */
static Text plain_title(Text title, Buffer *out) {
    out->length = 0;
    for (size_t at = 0; at < title.length; at++) {
        char c = title.bytes[at];
        Text rest = text_from(title, at);
        if (text_starts_with(rest, "](") || c == '<') {
            at = text_find(title, at, c == '<' ? '>' : ')');
        } else if (text_starts_with(rest, "][")) {
            buffer_add_char(out, ' ');
        } else if (text_starts_with(rest, "\xE2\x80\x93") ||
                   text_starts_with(rest, "\xE2\x80\x94")) {
            buffer_add_string(out, " - ");
            at += 2;
        } else if (text_starts_with(rest, "\xC2\xA0")) {
            buffer_add_char(out, ' ');
            at++;
        } else if (!is_one_of(c, "[]*`\\")) {
            buffer_add_char(out, c);
        }
    }
    return text_trim(buffer_text(out));
}

static bool is_separator(char c) {
    return is_space(c) || is_one_of(c, "-/:,|()_");
}

static bool is_word_byte(char c) {
    return !is_space(c) && !is_one_of(c, ":,()|");
}

static bool is_trailing_mark(char c) {
    return c == '.' || c == '_';
}

static Text take_word(Text *rest) {
    size_t start = text_skip(*rest, 0, is_separator);
    size_t end = text_skip(*rest, start, is_word_byte);
    Text word = text_slice(*rest, start, end);
    *rest = text_from(*rest, end);
    return text_trim_end(word, is_trailing_mark);
}

/* One number alone is a list item or a year, unless a `v` says otherwise. */
static bool read_version(Text word, Version *version) {
    return tag_read(word, version) && (version_number_count(version) > 1 ||
                                       (!version->label.bytes && to_lower(word.bytes[0]) == 'v'));
}

static bool has_word(Text text, const char *wanted) {
    while (text.length > 0)
        if (text_is_word(take_word(&text), wanted))
            return true;
    return false;
}

/* Where no date has a known shape, the words around a year are kept as its text. */
static WrittenDate find_date(Text text) {
    WrittenDate date = written_date_find(text);
    if (date.text.bytes) {
        size_t end = (size_t)(date.text.bytes - text.bytes) + date.text.length;
        date.is_certain = date.is_certain && !written_date_find(text_from(text, end)).text.bytes;
        return date;
    }
    for (size_t at = text_skip(text, 0, is_not_digit); at < text.length;
         at = text_skip(text, at, is_not_digit)) {
        size_t start = at;
        at = text_skip(text, at, is_digit);
        if (at - start >= strlen("1999"))
            return (WrittenDate){.text = text_slice(text, text_skip(text, 0, is_separator), at)};
    }
    return date;
}

Heading heading_read(Text title, Buffer *scratch) {
    static const char *const lead_words[] = {"version", "release", "ver", "v", NULL};
    Text rest = plain_title(title, scratch);
    Heading heading = {.is_yanked = has_word(rest, "yanked")};

    /* A date may come first, but `2024.01.31` there is a version. */
    WrittenDate leading = written_date_find(rest);
    bool starts_with_date =
        leading.text.bytes == rest.bytes && !read_version(leading.text, &heading.version);
    if (starts_with_date)
        rest = text_from(rest, leading.text.length);

    Text word = take_word(&rest);
    if (text_is_word(word, "unreleased"))
        return (Heading){.kind = HEADING_UNRELEASED};
    bool is_announced = text_is_any_word(word, lead_words);
    bool follows_a_word = !read_version(word, &heading.version);
    if (follows_a_word && !read_version(take_word(&rest), &heading.version))
        return (Heading){.kind = HEADING_OTHER};

    heading.date = starts_with_date ? leading : find_date(rest);
    bool says_more = !heading.date.text.bytes && !heading.is_yanked &&
                     is_alphanumeric(text_at(text_trim(rest), 0));
    if (is_announced || heading.date.text.bytes || (!follows_a_word && !says_more))
        heading.kind = HEADING_RELEASE;
    else if (!follows_a_word || !says_more)
        heading.kind = HEADING_MAYBE_RELEASE;
    return heading;
}
