#include "core/history/releases/in_line.h"

#include "core/version/loose.h"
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

/* Whether `text` starts with a stage, after any separator. A patch is one only with a number. */
static bool read_stage(Text text, LooseMark *mark) {
    LooseReader reader = loose_open(text, 0);
    return loose_next(&reader, mark) && mark->word.length > 0 &&
           (mark->stage < STAGE_RELEASE ||
            (mark->stage == STAGE_PATCH && mark->numbers.length > 0));
}

/* The stage of `1.0 beta 2` or `1.0 (Public Beta)`, from the end of `1.0`. */
static void write_spaced_stage(Buffer *out, Text rest) {
    static const char *const adjectives[] = {"public", "developer", "technical", NULL};
    size_t start = text_at(rest, 1) == '(' ? 2 : 1;
    size_t end = text_skip(rest, start, is_letter);
    if (text_is_any_word(text_slice(rest, start, end), adjectives))
        rest = text_from(rest, end);
    else if (text_at(rest, 0) == ' ' && text_at(rest, 1) == '(')
        rest = text_from(rest, start);
    LooseMark mark;
    if (!read_stage(rest, &mark))
        return;
    if (mark.stage == STAGE_PATCH) {
        buffer_add_string(out, ".post");
    } else {
        buffer_add_char(out, '-');
        buffer_add_in_lower_case(out, mark.stage == STAGE_CANDIDATE ? TEXT("rc") : mark.word);
    }
    buffer_add(out, mark.numbers);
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

/* The numbers are those that the order will read, so not loose_start's. The end if
 * there are none. */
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
    LooseMark mark;
    while (at < name.length &&
           (is_one_of(name.bytes[at], "+~") || is_digit(text_at(name, at + 1)) ||
            read_stage(text_from(name, at), &mark)))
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
