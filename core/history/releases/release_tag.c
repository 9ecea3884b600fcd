#include "core/history/releases/release_tag.h"

#include "core/version/derive.h"
#include "core/version/key.h"
#include "core/version/loose.h"

enum { USUAL_LENGTH = 64 };

static Text suffix_of(const Version *version) {
    return text_from(version->body, version->numbers.length);
}

static bool is_joint(char c) {
    return is_one_of(c, "-._");
}

/* The suffix without a last word that only says that this is the release. */
static Text without_stable(Text suffix) {
    /* These say so in tags alone, and the loose reader takes them for variants. */
    static const char *const in_tags[] = {"rel", "rtm", "incubating", NULL};
    size_t start = text_skip_back(suffix, suffix.length, is_letter);
    Text word = text_from(suffix, start);
    bool has_it = start > 0 && is_joint(suffix.bytes[start - 1]) &&
                  (loose_stage(word, false) == STAGE_RELEASE || text_is_any_word(word, in_tags));
    return has_it ? text_trim_end(text_slice(suffix, 0, start), is_joint) : suffix;
}

/* `1.0_rc1`, `1.0_win` and `1.0+beta2`, which would pass for stable and sort above 1.0. */
static bool hides_prerelease(Text suffix) {
    size_t start = text_skip(suffix, 0, is_not_letter);
    size_t end = text_skip(suffix, start, is_letter);
    LooseStage stage = loose_stage(text_slice(suffix, start, end), false);
    if (text_at(suffix, 0) == '_')
        return start == 1 && stage != STAGE_PATCH;
    /* With further words it is a build's description, as in `+rc.0.e1.s4`. */
    return text_at(suffix, 0) == '+' && stage < STAGE_RELEASE &&
           text_skip(suffix, end, is_not_letter) == suffix.length;
}

/* Java's `8u292`, with a build such as `-b10`. Later Javas would call that 8.0.292+10. */
static bool write_update(Buffer *out, const Version *written) {
    LooseReader reader = loose_open(written->body, 0);
    LooseMark update;
    LooseMark build = {0};
    if (!is_digits(reader.numbers) || !loose_next(&reader, &update) || !text_is(update.word, "u") ||
        !is_digits(update.numbers))
        return false;
    bool has_build = loose_next(&reader, &build);
    if (reader.at < written->body.length ||
        (has_build && (!text_is(build.word, "b") || !is_digits(build.numbers))))
        return false;
    buffer_add(out, reader.numbers);
    buffer_add_string(out, ".0.");
    buffer_add(out, update.numbers);
    if (has_build) {
        buffer_add_char(out, '+');
        digits_write(out, build.numbers);
    }
    return true;
}

/* `2024b`, the year's second release, which packages call 2024.2. */
static bool write_lettered_year(Buffer *out, const Version *written) {
    Text suffix = suffix_of(written);
    bool is_year = written->numbers.length == strlen("2024") &&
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

/*
 * Where the numbers start in a tag without dots, or 0. tag_read would start at the first digit,
 * which is the name's in `hdf5-1_14_3` and `LOG4J_1_2`.
 */
static size_t start_of_numbers(Text tag) {
    if (!is_letter(text_at(tag, 0)) || text_has(tag, '.'))
        return 0;
    size_t at = 1;
    while (at < tag.length && !(is_joint(tag.bytes[at - 1]) && is_digit(tag.bytes[at])))
        at++;
    size_t end = text_skip(tag, at, is_digit);
    if (!is_joint(text_at(tag, end)) || !is_digit(text_at(tag, end + 1)))
        return 0;
    /* In `FILE5_4_1` the name's last digit is the first number. */
    bool is_apart =
        !is_digit(tag.bytes[at - 2]) || (tag.bytes[at - 1] == '-' && tag.bytes[end] == '_');
    return is_apart ? at : 0;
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

static bool write_version(Buffer *out, Text tag, Version *written) {
    size_t start = start_of_numbers(tag);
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

bool release_tag_read(ReleaseTag *tag, Arena *arena) {
    char usual[USUAL_LENGTH];
    Buffer spelled = BUFFER_IN(usual);
    Version written;
    if (!write_version(&spelled, tag->tag->name, &written))
        return false;
    /* A word that was cut off may leave a sign with nothing after it, as in `1.0+-ga`. */
    if (!release_tag_set_version(tag, &spelled, arena)) {
        tag_write_version(&spelled, &written);
        release_tag_set_version(tag, &spelled, arena);
    }
    tag->prefix = tag_component(&written);
    tag->is_serial = is_digits(tag->parts.numbers) || (is_dashed(&written) && is_calendar(tag));
    Text joint = text_from(written.label, tag->prefix.length);
    tag->has_v = text_has(joint, 'v') || text_has(joint, '@');
    return true;
}

bool release_tag_set_version(ReleaseTag *tag, Buffer *spelled, Arena *arena) {
    tag->version = arena_take(arena, spelled);
    bool is_valid = scheme_read(&scheme_version, tag->version, &tag->parts);
    key_write(spelled, &tag->parts, &collations[COLLATION_VERSION_BUILD]);
    tag->sort_key = arena_take(arena, spelled);
    buffer_free(spelled);
    return is_valid;
}

int64_t release_tag_number(const ReleaseTag *tag, size_t index) {
    const int64_t largest = INT64_MAX / 4;
    int64_t number = 0;
    bool fits = digits_to_integer(version_number(&tag->parts, index), &number);
    return fits && number < largest ? number : largest;
}

static int by_age(const void *a, const void *b) {
    const ReleaseTag *first = *(ReleaseTag *const *)a;
    const ReleaseTag *second = *(ReleaseTag *const *)b;
    if (first->released_at != second->released_at)
        return first->released_at < second->released_at ? -1 : 1;
    int order = text_compare(first->sort_key, second->sort_key);
    return order != 0 ? order : text_compare(first->tag->name, second->tag->name);
}

static int by_version(const void *a, const void *b) {
    const ReleaseTag *first = *(ReleaseTag *const *)a;
    const ReleaseTag *second = *(ReleaseTag *const *)b;
    int order = text_compare(first->line_key, second->line_key);
    if (order == 0)
        order = text_compare(first->sort_key, second->sort_key);
    return order != 0 ? order : by_age(a, b);
}

void tags_sort_by_age(TagList tags) {
    qsort((void *)tags.items, tags.count, sizeof *tags.items, by_age);
}

void tags_sort_by_version(TagList tags) {
    qsort((void *)tags.items, tags.count, sizeof *tags.items, by_version);
}

void tags_drop_skipped(TagList *tags) {
    size_t kept = 0;
    for (size_t i = 0; i < tags->count; i++)
        if (tags->items[i]->skipped == SKIP_NONE)
            tags->items[kept++] = tags->items[i];
    tags->count = kept;
}

TagList tags_take_line(TagList *rest) {
    TagList line = {rest->items, 0};
    while (line.count < rest->count &&
           text_equal(line.items[line.count]->line_key, line.items[0]->line_key))
        line.count++;
    *rest = (TagList){rest->items + line.count, rest->count - line.count};
    return line;
}

Activity tags_activity_after(TagList tags, int64_t time) {
    Activity activity = {.first_at = INT64_MAX, .last_at = EVER};
    for (size_t i = 0; i < tags.count; i++) {
        int64_t at = tags.items[i]->committed_at;
        if (at <= time)
            continue;
        activity.count++;
        activity.first_at = at < activity.first_at ? at : activity.first_at;
        activity.last_at = at > activity.last_at ? at : activity.last_at;
    }
    return activity;
}
