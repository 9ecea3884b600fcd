#include "core/history/releases/in_line.h"

#include "core/history/releases/prefixes/words.h"
#include "core/version/version.h"

enum { SHORTEST_HASH = 7 };

static bool is_punctuation(char c) {
    return is_one_of(c, ",:;)]");
}

static bool is_in_hash_or_date(char c) {
    return is_digit(c) || is_one_of(c, "abcdef-");
}

Text line_from_version(Text line) {
    Text rest = line;
    for (size_t end; (end = text_skip(rest, 0, is_in_hash_or_date)) >= SHORTEST_HASH &&
                     is_blank(text_at(rest, end));)
        rest = text_from(rest, text_skip(rest, end, is_blank));
    if (rest.length == line.length)
        return line;
    Version version;
    version_read(rest, &version);
    return version_number_count(&version) > 1 ? rest : line;
}

typedef struct {
    Text word; /* absent if there is no stage */
    Text number;
} Stage;

/* The one that `text` starts with. A word such as `fix` or `b` is one only before a number. */
static Stage read_stage(Text text) {
    static const char *const initials[] = {"a", "b", "m", NULL};
    Text word = text_slice(text, 0, text_skip(text, 0, is_letter));
    size_t start = word.length + is_one_of(text_at(text, word.length), " .");
    Text number = text_slice(text, start, text_skip(text, start, is_digit));
    bool needs_number = word_says_later(word) || text_is_any_word(word, initials);
    bool is_stage = word_says_early(word) || (needs_number && number.length > 0);
    return is_stage ? (Stage){word, number} : (Stage){0};
}

/* The stage of `1.0 beta 2` or `1.0 (Public Beta)`, from the end of `1.0`. Columns lie further
 * apart. */
static void write_spaced_stage(Buffer *out, Text rest) {
    static const char *const adjectives[] = {"release", "public", "developer", "technical", NULL};
    if (text_at(rest, 0) != ' ')
        return;
    rest = text_from(rest, text_at(rest, 1) == '(' ? 2 : 1);
    size_t end = text_skip(rest, 0, is_letter);
    if (text_is_any_word(text_slice(rest, 0, end), adjectives) && text_at(rest, end) == ' ')
        rest = text_from(rest, end + 1);
    Stage stage = read_stage(rest);
    if (word_says_later(stage.word)) {
        buffer_add_string(out, ".post");
    } else if (text_is_word(stage.word, "candidate")) {
        buffer_add_string(out, "-rc");
    } else if (stage.word.bytes) {
        buffer_add_char(out, '-');
        buffer_add_in_lower_case(out, stage.word);
    }
    buffer_add(out, stage.number);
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

/* A file's name, up to the platform or the like that follows its version. */
static Text through_stages(Text name) {
    size_t at = text_skip(name, skip_to_end_of_numbers(name), is_alphanumeric);
    while (at < name.length &&
           (is_one_of(name.bytes[at], "+~") || is_digit(text_at(name, at + 1)) ||
            read_stage(text_from(name, at + 1)).word.bytes))
        at = text_skip(name, at + 1, is_alphanumeric);
    return text_slice(name, 0, at);
}

void line_write_version(Buffer *out, Text line) {
    size_t end = text_skip(line, skip_to_end_of_numbers(line), is_not_blank);
    size_t ending = find_ending(text_slice(line, 0, end));
    if (ending < end) {
        buffer_add(out, through_stages(text_slice(line, 0, ending)));
    } else if (end < line.length) {
        buffer_add(out, text_trim_end(text_slice(line, 0, end), is_punctuation));
        write_spaced_stage(out, text_from(line, end));
    } else {
        buffer_add(out, line);
    }
}
