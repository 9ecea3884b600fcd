#include "core/history/releases/numbers/spelling.h"

#include "core/version/derive/tag.h"
#include "core/version/tolerant/key.h"

enum { USUAL_LENGTH = 64, YEAR_DIGITS = 4 };

static void set_version(ReleaseTag *tag, Buffer *spelled, Arena *arena) {
    tag->version = arena_take(arena, spelled);
    version_read(tag->version, &tag->parts);
    key_write(spelled, &tag->parts, &collations[COLLATION_VERSION_BUILD]);
    tag->sort_key = arena_take(arena, spelled);
    buffer_free(spelled);
}

static Text suffix_of(const Version *version) {
    return text_from(version->body, version->numbers.length);
}

static bool says_stable(Text suffix) {
    static const char *const words[] = {"stable", "release", "final", "ga", "rtm", "lts", NULL};
    return is_one_of(text_at(suffix, 0), "-._") && text_is_any_word(text_from(suffix, 1), words);
}

/* `1.0_rc1`, which would sort above 1.0. */
static bool says_early(Text suffix) {
    static const char *const words[] = {"alpha", "beta", "rc", "pre", NULL};
    return text_at(suffix, 0) == '_' &&
           text_is_any_word(text_slice(suffix, 1, text_skip(suffix, 1, is_letter)), words);
}

/* Java's `8u292`, with a build such as `-b10`. Later Javas would call that 8.0.292+10. */
static bool write_update(Buffer *out, const Version *written) {
    Text suffix = suffix_of(written);
    size_t end = text_skip(suffix, 1, is_digit);
    if (!is_digits(written->numbers) || text_at(suffix, 0) != 'u' || end == 1)
        return false;
    Text rest = text_from(suffix, end);
    bool has_build = text_starts_with(rest, "-b") && is_digits(text_from(rest, 2));
    if (!has_build && rest.length > 0 && !says_stable(rest))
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
    buffer_add(out, says_stable(rest) ? NO_TEXT : rest);
}

static bool is_dashed(const Version *written) {
    Text suffix = suffix_of(written);
    size_t end = text_skip(suffix, 1, is_digit);
    /* With a letter next it is a commit's id, as in `123-4fa9c2e`. */
    return is_digits(written->numbers) && text_at(suffix, 0) == '-' && end > 1 &&
           !is_letter(text_at(suffix, end));
}

/* Where the numbers of `bzip2-1_0_6` start, or 0. With no dot, tag_read would start at the 2. */
static size_t underscored_start(Text name) {
    if (!is_letter(text_at(name, 0)) || text_has(name, '.'))
        return 0;
    for (size_t at = 1; at < name.length && name.bytes[at] != '_'; at++) {
        size_t end = name.bytes[at - 1] == '-' ? text_skip(name, at, is_digit) : at;
        if (end > at && text_at(name, end) == '_' && is_digit(text_at(name, end + 1)))
            return at;
    }
    return 0;
}

static bool write_version(Buffer *out, Text name, Version *written) {
    size_t start = underscored_start(name);
    bool has_version = tag_read(text_from(name, start), written);
    if (start > 0)
        written->label = text_slice(name, 0, start);
    if (!has_version)
        return write_update(out, written);
    if (is_dashed(written)) {
        write_dashed(out, written);
        return true;
    }
    if (written->separator == '.' && says_early(suffix_of(written))) {
        buffer_add(out, written->numbers);
        buffer_add_char(out, '-');
        buffer_add(out, text_from(suffix_of(written), 1));
        return true;
    }
    Version meant = *written;
    if (written->markers[0].kind != MARKER_NONE && says_stable(suffix_of(written)))
        meant.body = written->numbers;
    tag_write_version(out, &meant);
    return true;
}

bool release_tag_spell(ReleaseTag *tag, Arena *arena) {
    char usual[USUAL_LENGTH];
    Buffer spelled = BUFFER_IN(usual);
    Version written;
    if (!write_version(&spelled, tag->tag->name, &written))
        return false;
    set_version(tag, &spelled, arena);
    tag->prefix = tag_component(&written);
    tag->is_serial =
        is_digits(tag->parts.numbers) || (is_dashed(&written) && release_tag_is_calendar(tag));
    Text joint = text_from(written.label, tag->prefix.length);
    tag->is_announced = text_has(joint, 'v') || text_has(joint, '@');
    tag->is_underscored = written.separator == '_';
    return true;
}

void release_tag_spell_as_revision(ReleaseTag *tag, Arena *arena) {
    char usual[USUAL_LENGTH];
    Buffer spelled = BUFFER_IN(usual);
    buffer_add(&spelled, tag->parts.numbers);
    buffer_add_string(&spelled, ".post");
    buffer_add(&spelled, text_from(suffix_of(&tag->parts), 1));
    set_version(tag, &spelled, arena);
}

bool release_tag_is_calendar(const ReleaseTag *tag) {
    return digits_significant(version_number(&tag->parts, 0)).length >= YEAR_DIGITS;
}
