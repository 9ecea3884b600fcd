/* Taking the markup off a title, and splitting it into words. */
#include "core/history/changelog/words.h"

#include "core/history/changelog/date.h"

typedef struct {
    const char *mark;
    const char *plain;
} Substitute;

/* The first is no quotation mark, but the sign for a year in Shift JIS. */
static const Substitute substitutes[] = {
    {"\xE2\x80\x9DN", "\xE2\x80\x9DN"},
    {"\xE2\x80\x93", " - "},
    {"\xE2\x80\x94", " - "},
    {"\xE2\x86\x92", " to "},
    {"\xE2\x80\x9C", "\""},
    {"\xE2\x80\x9D", "\""},
    {"\xE2\x80\x99", "'"},
    {"\xEF\xBC\x88", "("},
    {"\xEF\xBC\x89", ")"},
    {"\xEF\xBC\x9A", ":"},
    {"\xEF\xBC\x8C", ","},
    {"\xE3\x80\x90", " "},
    {"\xE3\x80\x91", " "},
    {"\xE3\x80\x80", " "},
    {"\xC2\xA0", " "},
    {"&nbsp;", " "},
    {"&ndash;", " - "},
    {"&mdash;", " - "},
    {"][", " "},
    {"->", " to "},
    {"=>", " to "},
};

/* These two give the length of what they deal with at the start of `rest`, or 0. */
static size_t substitute(Text rest, Buffer *out) {
    for (size_t i = 0; i < COUNT_OF(substitutes); i++) {
        if (rest.bytes[0] == substitutes[i].mark[0] &&
            text_starts_with(rest, substitutes[i].mark)) {
            buffer_add_string(out, substitutes[i].plain);
            return strlen(substitutes[i].mark);
        }
    }
    return 0;
}

static bool is_address_byte(char c) {
    return !is_space(c) && c != '[' && c != ')';
}

/* `<3` opens nothing. Only so far is searched, lest many of them take quadratic time. */
static bool opens_angle(Text rest) {
    enum { LONGEST_TAG = 200 };
    return text_has(text_slice(rest, 0, rest.length < LONGEST_TAG ? rest.length : LONGEST_TAG),
                    '>');
}

static size_t markup_length(Text rest) {
    if (rest.bytes[0] == '<' && (is_letter(text_at(rest, 1)) || opens_angle(rest)))
        return written_date_at(text_from(rest, 1)).text.bytes ? 1 : text_find(rest, 0, '>') + 1;
    if (text_starts_with(rest, "]("))
        return text_find(rest, 0, ')') + 1;
    if (text_starts_with(rest, "{#"))
        return text_find(rest, 0, '}') + 1;
    if (text_starts_with(rest, "https://") || text_starts_with(rest, "http://"))
        return text_skip(rest, 0, is_address_byte);
    return is_one_of(rest.bytes[0], "[]*`\\");
}

/* The bracket of `1.2[3 May 2020]` or of `[1.2]-2020-05-03`. */
static bool parts_numbers(Text title, size_t at) {
    Text rest = text_from(title, at);
    return at > 0 && is_digit(title.bytes[at - 1]) &&
           (rest.bytes[0] == '[' || (text_starts_with(rest, "]-") && is_digit(text_at(rest, 2))));
}

/* No markup starts with it. */
static bool is_plain(char c) {
    return (is_alphanumeric(c) && c != 'h') || c == ' ' || c == '.';
}

Text words_without_markup(Text title, Buffer *out) {
    out->length = 0;
    for (size_t at = 0; at < title.length;) {
        size_t plain_end = text_skip(title, at, is_plain);
        buffer_add(out, text_slice(title, at, plain_end));
        at = plain_end;
        if (at == title.length)
            break;
        Text rest = text_from(title, at);
        size_t length = substitute(rest, out);
        if (length == 0)
            length = markup_length(rest);
        if (length == 0)
            buffer_add_char(out, title.bytes[at++]);
        else if (parts_numbers(title, at))
            buffer_add_char(out, ' ');
        at += length;
    }
    return text_trim(buffer_text(out));
}

static bool is_word_byte(char c) {
    return is_alphanumeric(c) || c == '.' || (!is_space(c) && !is_one_of(c, ":,()|;\""));
}

static bool is_separator(char c) {
    return c == '-' || c == '/' || c == '_' || !is_word_byte(c);
}

static bool is_trailing_mark(char c) {
    return c == '.' || c == '_' || c == '/' || c == '!' || c == '-';
}

size_t words_start(Text text) {
    return text_skip(text, 0, is_separator);
}

Text words_take(Text *rest) {
    size_t start = words_start(*rest);
    size_t end = text_skip(*rest, start, is_word_byte);
    Text word = text_slice(*rest, start, end);
    *rest = text_from(*rest, end);
    return text_trim_end(word, is_trailing_mark);
}

static const char *const *const vocabulary[WORD_KINDS] = {
    [WORD_VERSION] = WORDS("version", "release", "revision", "rev", "ver", "v"),
    [WORD_CHANGES] = WORDS("changes", "changelog", "change", "log", "news", "new", "notes",
                           "history", "released", "versions", "releases", "changed", "summary"),
    [WORD_QUALIFIER] =
        WORDS("noteworthy", "notable", "major", "minor", "stable", "overview", "user-visible",
              "what's", "what", "date", "release-date", "release_date"),
    [WORD_CONNECTIVE] = WORDS("in", "for", "from", "to", "of", "with", "between", "and", "on",
                              "the", "is", "as", "at", "by", "under"),
    [WORD_PROSE] = WORDS("since", "before", "after", "until", "till", "than", "upgrading",
                         "upgrade", "migrating", "migration", "breaking", "requires", "require",
                         "support", "supports", "drop", "dropped", "see", "relative", "compared"),
    [WORD_PENDING] = WORDS("unreleased", "upcoming", "tbd", "tba", "tbc", "tbr", "todo", "wip",
                           "vnext", "unpublished", "forthcoming", "ongoing", "$next", "{{$next}}"),
    [WORD_BRANCH] = WORDS("next", "main", "master", "head", "trunk", "dev", "development",
                          "progress", "future", "pending", "planned", "draft"),
};

/* A date with blanks to fill in: `2025-xx-xx`, `202?-??-??`, `YYYY-MM-DD`, the `XX` of `XX May`. */
static bool is_placeholder(Text word) {
    bool is_date = is_digit(word.bytes[0]) || to_lower(word.bytes[0]) == 'y';
    for (size_t at = 0; at + 1 < word.length; at++) {
        char c = word.bytes[at];
        if (c != word.bytes[at + 1])
            continue;
        bool is_field = (at == 0 || !is_alphanumeric(word.bytes[at - 1])) &&
                        !is_alphanumeric(text_at(word, text_skip_byte(word, at, c)));
        if (c == '?' || (is_field && (to_lower(c) == 'x' || (is_date && to_lower(c) == 'd'))))
            return true;
    }
    return false;
}

static bool word_is_any(Text word, const char *const *list) {
    for (char first = to_lower(text_at(word, 0)); *list; list++)
        if (**list == first && text_is_word(word, *list))
            return true;
    return false;
}

WordKind word_kind(Text word) {
    if (word.length > 0 && is_placeholder(word))
        return WORD_PENDING;
    if (text_skip(word, 0, is_symbol_byte) == word.length)
        return WORD_SYMBOL;
    for (WordKind kind = WORD_VERSION; !is_digit(word.bytes[0]) && kind < WORD_KINDS; kind++)
        if (word_is_any(word, vocabulary[kind]))
            return kind;
    return WORD_OTHER;
}

bool words_include(Text text, const char *const *list) {
    while (text.length > 0)
        if (word_is_any(words_take(&text), list))
            return true;
    return false;
}

bool words_have_address(Text text) {
    return text_find(text, text_find(text, text_find(text, 0, '<'), '@'), '>') < text.length;
}

bool words_have_dotted_number(Text text) {
    for (size_t at = text_find(text, 1, '.'); at < text.length; at = text_find(text, at + 1, '.'))
        if (is_digit(text.bytes[at - 1]) && is_digit(text_at(text, at + 1)))
            return true;
    return false;
}

bool is_package_name(Text word) {
    return is_letter(text_at(word, 0)) && !words_have_dotted_number(word) &&
           (text_has(word, '-') || text_has(word, '_'));
}
