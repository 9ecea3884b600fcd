#include "core/history/releases/numbers/spelling.h"

#include "core/version/derive.h"
#include "core/version/key.h"
#include "core/version/scheme.h"

enum { USUAL_LENGTH = 64, YEAR_DIGITS = 4, DATE_DIGITS = 8 };

/* False if it is no valid version. */
static bool set_version(ReleaseTag *tag, Buffer *spelled, Arena *arena) {
    tag->version = arena_take(arena, spelled);
    bool is_valid = scheme_read(&scheme_version, tag->version, &tag->parts);
    key_write(spelled, &tag->parts, &collations[COLLATION_VERSION_BUILD]);
    tag->sort_key = arena_take(arena, spelled);
    buffer_free(spelled);
    return is_valid;
}

static Text suffix_of(const Version *version) {
    return text_from(version->body, version->numbers.length);
}

static bool is_joint(char c) {
    return is_one_of(c, "-._");
}

/* The suffix without a last word that only says that this is the release. */
static Text without_stable(Text suffix) {
    static const char *const words[] = {"stable", "release", "rel", "final",      "ga",
                                        "rtm",    "lts",     "esr", "incubating", NULL};
    size_t start = text_skip_back(suffix, suffix.length, is_letter);
    bool has_it = start > 0 && is_joint(suffix.bytes[start - 1]) &&
                  text_is_any_word(text_from(suffix, start), words);
    return has_it ? text_trim_end(text_slice(suffix, 0, start), is_joint) : suffix;
}

/* `1.0_rc1`, `1.0_win` and `1.0+beta2`, which would pass for stable and sort above 1.0. */
static bool hides_prerelease(Text suffix) {
    size_t start = text_skip(suffix, 0, is_not_letter);
    size_t end = text_skip(suffix, start, is_letter);
    Text word = text_slice(suffix, start, end);
    if (text_at(suffix, 0) == '_')
        return start == 1 && !word_says_later(word);
    /* With further words it is a build's description, as in `+rc.0.e1.s4`. */
    return text_at(suffix, 0) == '+' && word_says_early(word) &&
           text_skip(suffix, end, is_not_letter) == suffix.length;
}

/* Java's `8u292`, with a build such as `-b10`. Later Javas would call that 8.0.292+10. */
static bool write_update(Buffer *out, const Version *written) {
    Text suffix = suffix_of(written);
    size_t end = text_skip(suffix, 1, is_digit);
    if (!is_digits(written->numbers) || text_at(suffix, 0) != 'u' || end == 1)
        return false;
    Text rest = text_from(suffix, end);
    bool has_build = text_starts_with(rest, "-b") && is_digits(text_from(rest, 2));
    if (!has_build && without_stable(rest).length > 0)
        return false;
    buffer_add(out, written->numbers);
    buffer_add_string(out, ".0.");
    buffer_add(out, text_slice(suffix, 1, end));
    if (has_build) {
        buffer_add_char(out, '+');
        digits_write(out, text_from(rest, 2));
    }
    return true;
}

/* `2024b`, the year's second release, which packages call 2024.2. */
static bool write_lettered_year(Buffer *out, const Version *written) {
    Text suffix = suffix_of(written);
    bool is_year = written->numbers.length == YEAR_DIGITS &&
                   (text_starts_with(written->body, "19") || text_starts_with(written->body, "20"));
    if (!is_year || suffix.length != 1 || !is_letter(suffix.bytes[0]))
        return false;
    buffer_add(out, written->numbers);
    buffer_format(out, ".%d", to_lower(suffix.bytes[0]) - 'a' + 1);
    return true;
}

/* `2024-10-15`, and the `1-2-3` of CVS, which allowed no dots. */
static void write_dashed(Buffer *out, const Version *written) {
    Text rest = suffix_of(written);
    buffer_add(out, written->numbers);
    while (text_at(rest, 0) == '-' && is_digit(text_at(rest, 1))) {
        size_t end = text_skip(rest, 1, is_digit);
        buffer_add_char(out, '.');
        buffer_add(out, text_slice(rest, 1, end));
        rest = text_from(rest, end);
    }
    buffer_add(out, without_stable(rest));
}

static bool is_dashed(const Version *written) {
    Text suffix = suffix_of(written);
    size_t end = text_skip(suffix, 1, is_digit);
    /* With a letter next it is a commit's id, as in `123-4fa9c2e`. */
    return is_digits(written->numbers) && text_at(suffix, 0) == '-' && end > 1 &&
           !is_letter(text_at(suffix, end));
}

/* How many numbers start `text`, joined by `joint`. */
static size_t count_numbers(Text text, char joint) {
    size_t count = 0;
    for (Text number; text_split(&text, joint, &number) && is_digit(text_at(number, 0));) {
        count++;
        if (!is_digits(number))
            break;
    }
    return count;
}

/*
 * Where the numbers start in a tag without dots, or 0. tag_read would start at the first digit,
 * which is the name's in `bzip2-1_0_6`, `LOG4J_1_2` and, for a project so called, `XML2_2_6_30`.
 */
static size_t start_of_numbers(Text tag, const ProjectNames *names) {
    enum { NUMBERS_OF_A_WHOLE_VERSION = 3 };
    if (!is_letter(text_at(tag, 0)) || text_has(tag, '.'))
        return 0;
    size_t at = 1;
    while (at < tag.length && !(is_joint(tag.bytes[at - 1]) && is_digit(tag.bytes[at])))
        at++;
    Text rest = text_from(tag, at);
    char joint = text_at(rest, text_skip(rest, 0, is_digit));
    size_t count = is_joint(joint) ? count_numbers(rest, joint) : 0;
    if (count < 2)
        return 0;
    Text name = text_slice(tag, 0, at - 1);
    if (!is_digit(name.bytes[name.length - 1]) || (tag.bytes[at - 1] == '-' && joint == '_'))
        return at;
    return count >= NUMBERS_OF_A_WHOLE_VERSION && project_names_match(names, name) == NAME_WHOLE
               ? at
               : 0;
}

/* Perl's `1.28_01`, a trial on the way from 1.28 to 1.29. */
static bool is_trial(const Version *written) {
    Text suffix = suffix_of(written);
    Text counter = text_at(suffix, 0) == '_' ? text_from(suffix, 1) : NO_TEXT;
    return version_number_count(written) == 2 && version_number(written, 1).length > 1 &&
           (counter.length == 2 || counter.length == 3) && is_digits(counter);
}

static void write_plain(Buffer *out, const Version *written) {
    Text suffix = suffix_of(written);
    /* `1.0.Final` is how its project spells it, and sorts well. */
    if (text_at(suffix, 0) != '.' || written->markers[0].kind != MARKER_NONE)
        suffix = without_stable(suffix);
    if (written->separator == '.' && hides_prerelease(suffix)) {
        buffer_add(out, written->numbers);
        buffer_add_char(out, '-');
        buffer_add(out, text_from(suffix, 1));
        return;
    }
    Version meant;
    version_read(text_slice(written->body, 0, written->numbers.length + suffix.length), &meant);
    tag_write_version(out, &meant);
    if (is_trial(written))
        buffer_add_string(out, "-trial");
}

static bool write_version(Buffer *out, Text tag, const ProjectNames *names, Version *written) {
    size_t start = start_of_numbers(tag, names);
    bool has_version = tag_read(text_from(tag, start), written);
    if (start > 0)
        written->label = text_slice(tag, 0, start);
    if (!has_version)
        return write_update(out, written) || write_lettered_year(out, written);
    if (is_dashed(written))
        write_dashed(out, written);
    else
        write_plain(out, written);
    return true;
}

bool release_tag_spell(ReleaseTag *tag, const ProjectNames *names, Arena *arena) {
    char usual[USUAL_LENGTH];
    Buffer spelled = BUFFER_IN(usual);
    Version written;
    if (!write_version(&spelled, tag->tag->name, names, &written))
        return false;
    /* A word that was cut off may leave a sign with nothing after it, as in `1.0+-ga`. */
    if (!set_version(tag, &spelled, arena)) {
        tag_write_version(&spelled, &written);
        set_version(tag, &spelled, arena);
    }
    tag->prefix = tag_component(&written);
    tag->is_serial =
        is_digits(tag->parts.numbers) || (is_dashed(&written) && release_tag_is_calendar(tag));
    Text joint = text_from(written.label, tag->prefix.length);
    tag->is_announced = text_has(joint, 'v') || text_has(joint, '@');
    tag->is_underscored = written.separator == '_' || text_equal(joint, TEXT("_"));
    return true;
}

void release_tag_spell_as_revision(ReleaseTag *tag, Arena *arena) {
    char usual[USUAL_LENGTH];
    Buffer spelled = BUFFER_IN(usual);
    buffer_add(&spelled, tag->parts.numbers);
    Text suffix = suffix_of(&tag->parts);
    Text marker = text_from(suffix, is_letter(text_at(suffix, 0)) ? 0 : 1);
    if (!is_digits(marker))
        buffer_add_char(&spelled, '_');
    else
        buffer_add_string(&spelled, marker.length < DATE_DIGITS ? ".post" : "+");
    buffer_add(&spelled, marker);
    set_version(tag, &spelled, arena);
}

void release_tag_spell_in_lower_case(ReleaseTag *tag, Arena *arena) {
    char usual[USUAL_LENGTH];
    Buffer spelled = BUFFER_IN(usual);
    buffer_add_in_lower_case(&spelled, tag->version);
    set_version(tag, &spelled, arena);
}

bool release_tag_is_calendar(const ReleaseTag *tag) {
    return digits_significant(version_number(&tag->parts, 0)).length >= YEAR_DIGITS;
}
