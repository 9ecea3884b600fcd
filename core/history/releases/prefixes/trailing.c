#include "core/history/releases/prefixes/trailing.h"

#include "core/history/releases/prefixes/words.h"
#include "core/version/tolerant/reader.h"

static bool is_not_blank(char c) {
    return !is_blank(c);
}

static bool is_not_dot(char c) {
    return c != '.';
}

static bool is_punctuation(char c) {
    return is_one_of(c, ",:;)]");
}

/* Whether `text` starts with a stage. A word such as `fix` or `b` is one only before a number. */
static bool starts_with_stage(Text text) {
    static const char *const initials[] = {"a", "b", "m", NULL};
    Text word = text_slice(text, 0, text_skip(text, 0, is_letter));
    size_t number = word.length + is_one_of(text_at(text, word.length), " .");
    return word_says_early(word) || (is_digit(text_at(text, number)) &&
                                     (word_says_later(word) || text_is_any_word(word, initials)));
}

/* Past the stage in `1.0 beta 2`, from the end of `1.0`. Columns lie further apart. */
static size_t skip_spaced_stage(Text text, size_t at) {
    size_t start = at + 1 + (text_at(text, at + 1) == '(');
    if (text_at(text, at) != ' ' || !starts_with_stage(text_from(text, start)))
        return at;
    at = text_skip(text, start, is_not_blank);
    bool has_number = is_letter(text.bytes[at - 1]) && text_at(text, at) == ' ' &&
                      is_digit(text_at(text, at + 1));
    return has_number ? text_skip(text, at + 1, is_not_blank) : at;
}

/* Where the last dot is, if a usual file name's ending follows it; else the end. */
static size_t find_ending(Text name) {
    static const char *const endings[] = {
        "7z",    "aar", "apk", "appimage", "asc", "bz2",    "crate", "deb", "dmg",
        "egg",   "exe", "gem", "gz",       "img", "iso",    "jar",   "md",  "msi",
        "nupkg", "pkg", "pom", "rpm",      "sig", "sha256", "tar",   "tgz", "txt",
        "vsix",  "war", "whl", "xz",       "zip", "zst",    NULL};
    size_t start = text_skip_back(name, name.length, is_not_dot);
    return start > 0 && text_is_any_word(text_from(name, start), endings) ? start - 1 : name.length;
}

/* The end, if there is no number. */
static size_t skip_to_end_of_numbers(Text text) {
    Version version;
    version_read(text, &version);
    if (version.numbers.length == 0)
        return text.length;
    return (size_t)(version.numbers.bytes - text.bytes) + version.numbers.length;
}

/* A file's name, up to the platform or the like that follows its numbers and stages. */
static Text through_stages(Text name) {
    size_t at = text_skip(name, skip_to_end_of_numbers(name), is_alphanumeric);
    while (at < name.length &&
           (is_digit(text_at(name, at + 1)) || starts_with_stage(text_from(name, at + 1))))
        at = text_skip(name, at + 1, is_alphanumeric);
    return text_slice(name, 0, at);
}

Text without_trailing_words(Text text) {
    size_t end = text_skip(text, skip_to_end_of_numbers(text), is_not_blank);
    size_t ending = find_ending(text_slice(text, 0, end));
    if (ending < end)
        return through_stages(text_slice(text, 0, ending));
    if (end == text.length)
        return text;
    return text_trim_end(text_slice(text, 0, skip_spaced_stage(text, end)), is_punctuation);
}
