/* Reading a title: the words before its version, the version, and what kind of
 * heading that makes. */
#include "core/history/changelog/heading.h"

#include "core/base/hash.h"
#include "core/history/changelog/words.h"
#include "core/version/derive.h"
#include "core/version/loose.h"

enum { MOST_PREFIX_WORDS = 8, MOST_NAME_WORDS = 4, MOST_VERSIONS = 16, LONGEST_SERIAL = 3 };

/* What stands before the version. */
typedef struct {
    size_t words;
    size_t of_kind[WORD_KINDS];
    WordKind last;
    Text name;
    Text date;
    LooseMark stage; /* of `Beta 2 for 1.3` */
    uint64_t hash;
} Prefix;

/* Each take_ function moves `*rest` past what it finds, and else leaves it as it is. */

static Text next_date(Text rest) {
    return written_date_at(text_from(rest, words_start(rest))).text;
}

static bool may_be_in_version(char c) {
    return c != '/' && c != '?' && (unsigned char)c < 0x80;
}

/* One number alone is a list item or a year, unless a `v` says otherwise. */
static bool read_version(Text word, Version *version) {
    return has_digit(word) && tag_read(word, version) &&
           (version_number_count(version) > 1 ||
            (!version->label.bytes && to_lower(word.bytes[0]) == 'v'));
}

static bool take_version(Text *rest, Version *version) {
    Text word = words_first(*rest);
    if (!read_version(word, version)) {
        Text start = text_slice(word, 0, text_skip(word, 0, may_be_in_version));
        if (start.length == word.length || !read_version(start, version))
            return false;
        word = start;
    }
    Text after = text_from(*rest, span_in(*rest, word).end);
    /* In `V8 1.2` the first is a name. */
    if (version_number_count(version) == 1 && text_at(after, 0) == ' ' &&
        is_digit(text_at(after, 1)) && words_have_dotted_number(words_first(after)) &&
        !next_date(after).bytes)
        return false;
    *rest = after;
    return true;
}

static void skip_word_for_version(Text *rest) {
    if (word_kind(words_first(*rest)) == WORD_VERSION)
        words_take(rest);
}

/* Gives the end of `1.1 to 1.2`. In `gadget-990301 to gadget-990704` one number is a version. */
static bool take_span(Text *rest, Version *end) {
    Text after = *rest;
    Text first = words_take(&after);
    Version start;
    if (text_at(after, 0) != ' ' ||
        !text_is_any_word(words_take(&after), WORDS("to", "thru", "through")) ||
        !tag_read(first, &start))
        return false;
    skip_word_for_version(&after);
    bool is_span = text_ends_with(start.label, "-")
                       ? tag_read(words_take(&after), end) && text_equal(start.label, end->label) &&
                             (version_number_count(end) > 1 || end->numbers.length > YEAR_DIGITS)
                       : version_number_count(&start) > 1 && take_version(&after, end);
    if (is_span)
        *rest = after;
    return is_span;
}

/* `2024b`, the year's second release. */
static bool is_lettered_year(Text word) {
    return word.length == YEAR_DIGITS + 1 && text_skip(word, 0, is_digit) == YEAR_DIGITS &&
           is_letter(word.bytes[YEAR_DIGITS]);
}

/* `Version 12`, `Changes with 255`, `r131`, `Build 12 (2024-01-31)`, `20240131`. */
static bool is_serial_number(Text word, Text after, const Prefix *prefix) {
    if (prefix->last == WORD_VERSION && (is_digits(word) || is_lettered_year(word)) &&
        next_date(after).bytes)
        return true;
    if (!is_digits(word))
        return prefix->words == 0 && text_at(word, 0) == 'r' && is_digits(text_from(word, 1));
    bool is_day = word.length == COMPACT_DATE && text_starts_with(word, "20");
    if (word.length > LONGEST_SERIAL && !is_day)
        return false;
    if (prefix->words == 0)
        return next_date(after).bytes ||
               (is_day && (after.length == 0 || words_start_column(after)));
    return prefix->last == WORD_VERSION ||
           (prefix->last == WORD_CONNECTIVE && prefix->of_kind[WORD_CHANGES] > 0) ||
           (prefix->last == WORD_OTHER && prefix->words == 1 &&
            written_date_find(after).text.bytes);
}

static bool take_serial_number(Text *rest, const Prefix *prefix, Version *version) {
    Text after = *rest;
    Text word = words_take(&after);
    if (!is_serial_number(word, after, prefix) || next_date(*rest).bytes)
        return false;
    version_read(word, version);
    *rest = after;
    return true;
}

/* With the time after it. `2024.01.31` is the version itself, unless another follows. */
static Text take_leading_date(Text *rest) {
    Text date = next_date(*rest);
    if (!date.bytes)
        return NO_TEXT;
    Text after = text_from(*rest, span_in(*rest, date).end);
    size_t colon = text_skip(after, 1, is_digit);
    if (colon > 1 && text_at(after, colon) == ':')
        after = text_from(after, text_find(after, colon, ' '));
    Text ahead = after;
    skip_word_for_version(&ahead);
    Version version;
    if (read_version(date, &version) && (next_date(ahead).bytes || !take_version(&ahead, &version)))
        return NO_TEXT;
    *rest = after;
    return date;
}

/*
 * The `beta 2` of `1.3 beta 2`, or the `SP1` of `1.0 SP1`; else its word is absent. A `dev` there
 * says that the version is not out yet, and a `rev 86` names its commit.
 */
static LooseMark take_stage(Text *rest) {
    LooseReader reader = loose_open(text_from(*rest, words_start(*rest)), 0);
    LooseMark mark;
    if (!is_letter(text_at(reader.text, 0)) || !loose_next(&reader, &mark) || mark.word.length == 0)
        return (LooseMark){0};
    Text after_word = text_from(*rest, span_in(*rest, mark.word).end);
    Text after = text_from(*rest, span_in(*rest, mark.numbers).end);
    bool is_day =
        text_at(after_word, 0) == ' ' && next_date(after_word).bytes && !next_date(after).bytes;
    if (is_day || mark.numbers.length > LONGEST_SERIAL) {
        mark.numbers.length = 0;
        after = after_word;
    }
    /* As `Alpha channel` and `update 2 libraries` do. */
    Text next = words_first(after);
    bool goes_on = is_one_of(text_at(after, 0), " -") && is_letter(text_at(after, 1)) &&
                   (text_at(after, 0) == '-' || word_kind(next) == WORD_OTHER) &&
                   !is_date_word(next);
    bool is_numbered = mark.numbers.length > 0;
    bool is_stage = mark.stage == STAGE_PATCH
                        ? is_numbered && !goes_on && to_lower(mark.word.bytes[0]) != 'r'
                        : mark.stage > STAGE_DEVELOPMENT && mark.stage < STAGE_RELEASE &&
                              (is_numbered || !goes_on);
    if (!is_stage)
        return (LooseMark){0};
    *rest = after;
    return mark;
}

static LooseMark take_leading_stage(Text *rest) {
    Text after = *rest;
    LooseMark stage = take_stage(&after);
    if (!stage.word.bytes || !text_is_any_word(words_take(&after), WORDS("for", "of")))
        return (LooseMark){0};
    *rest = after;
    return stage;
}

/* In `from 3.6 to 3.7` the release is the second. */
static bool take_start_of_span(Text *rest) {
    for (Text after = *rest; after.length > 0;) {
        if (text_is_any_word(words_take(&after), WORDS("to", "and", "thru", "through"))) {
            *rest = after;
            return true;
        }
    }
    return false;
}

static void take_prefix_word(Text *rest, Prefix *prefix) {
    Text word = words_take(rest);
    WordKind kind = word_kind(word);
    if (kind == WORD_SYMBOL || is_weekday(word))
        return;
    if (kind == WORD_CONNECTIVE && text_is_any_word(word, WORDS("from", "between")) &&
        !take_start_of_span(rest))
        kind = WORD_PROSE;
    prefix->of_kind[kind]++;
    /* A blank for the date leaves the heading in the style of those that have theirs. */
    if (kind == WORD_PENDING && !is_letter(word.bytes[0]))
        return;
    prefix->words++;
    prefix->last = kind;
    if (kind == WORD_OTHER && !is_digit(word.bytes[0]))
        prefix->name = word;
    for (size_t i = 0; i < word.length; i++)
        prefix->hash = hash_number(prefix->hash, (unsigned char)to_lower(word.bytes[i]));
}

/* Reads up to the first version, and is false if there is none. */
static bool take_prefix(Text *rest, Prefix *prefix, Version *version, bool *is_one_number) {
    bool has_number = has_digit(*rest);
    for (; rest->length > 0 && prefix->words <= MOST_PREFIX_WORDS; take_prefix_word(rest, prefix)) {
        if (!has_number)
            continue;
        if (!prefix->date.bytes)
            prefix->date = take_leading_date(rest);
        if (prefix->words == 0 && !prefix->stage.word.bytes)
            prefix->stage = take_leading_stage(rest);
        if (take_span(rest, version) || take_version(rest, version))
            return true;
        *is_one_number = take_serial_number(rest, prefix, version);
        if (*is_one_number)
            return true;
    }
    return false;
}

/* Spells the version and its stage so that `version_build` orders them. `*rest` follows it. */
static Text spell_version(HeadingReader *reader, Text *rest, const Version *version,
                          LooseMark stage) {
    Buffer *out = &reader->scratch;
    Text body = version->body;
    if (is_lettered_year(body)) {
        buffer_add(out, version->numbers);
        buffer_format(out, ".%d", to_lower(body.bytes[YEAR_DIGITS]) - 'a' + 1);
        return arena_take(reader->arena, out);
    }
    tag_write_version(out, version);
    size_t last_word = body.length - text_skip_back(body, body.length, is_letter);
    if (last_word > 0) {
        /* Only the number stands apart in `5.0-preview 3`. */
        Text from_word = {rest->bytes - last_word, rest->length + last_word};
        buffer_add(out, take_stage(&from_word).numbers);
        *rest = from_word.length < rest->length ? from_word : *rest;
    } else if (body.length == version->numbers.length) {
        stage = stage.word.bytes ? stage : take_stage(rest);
        if (stage.word.bytes) {
            buffer_add_char(out, stage.stage == STAGE_PATCH ? '_' : '-');
            buffer_add_in_lower_case(out, stage.stage == STAGE_CANDIDATE ? TEXT("rc") : stage.word);
            buffer_add(out, stage.numbers);
        }
    }
    return arena_take(reader->arena, out);
}

/* `1.4.4, 1.3.9`, `1.4.4 and 1.3.9`, `1.4.1 - 1.4.4`, `widget 1.4 / widget-core 2.0`. */
static bool take_other_version(Text *rest, const Heading *heading, Text *component,
                               Version *version) {
    Text after = text_trim(*rest);
    bool is_range = text_starts_with(after, "- ");
    if (text_starts_with(after, "and "))
        words_take(&after);
    else if (is_range || is_one_of(text_at(after, 0), ",/&"))
        after = text_from(after, 1);
    else
        return false;
    bool is_named = heading->name.length > 0 && is_package_name(words_first(after));
    *component = is_named ? words_take(&after) : NO_TEXT;
    if (next_date(after).bytes || !take_version(&after, version) ||
        (version->label.bytes && !text_equal(tag_component(version), heading->component)))
        return false;
    /* In `0.5 - 3.12 support` the second is notes. */
    if (is_range && (!is_of_series(heading->version, version_number(version, 0)) ||
                     (after.length > 0 && !next_date(after).bytes)))
        return false;
    *rest = after;
    return true;
}

/* The first date of `1.2 (date) / 1.1 (date)`, if both are there. */
static Text take_own_date(Text *rest, const Heading *heading) {
    Text date = next_date(*rest);
    if (!date.bytes)
        return NO_TEXT;
    Text after = text_from(*rest, span_in(*rest, date).end);
    after = text_from(after, text_at(after, 0) == ')');
    Text ahead = after;
    Text component;
    Version version;
    if (!take_other_version(&ahead, heading, &component, &version) || !next_date(ahead).bytes)
        return NO_TEXT;
    *rest = after;
    return date;
}

static void take_other_versions(HeadingReader *reader, Text *rest, Heading *heading) {
    Text date = take_own_date(rest, heading);
    if (date.bytes)
        heading->date.text = date;
    heading->others.start = reader->others.count;
    OtherVersion other;
    Version version;
    for (size_t i = 1;
         i < MOST_VERSIONS && take_other_version(rest, heading, &other.component, &version); i++) {
        other.component = arena_copy(reader->arena, other.component);
        other.version = spell_version(reader, rest, &version, (LooseMark){0});
        other.date = date.bytes ? arena_copy(reader->arena, next_date(*rest)) : NO_TEXT;
        reader->arena->failed |= !ARRAY_PUSH(&reader->others, other);
        take_own_date(rest, heading);
    }
    heading->others.end = reader->others.count;
}

static HeadingKind kind_with_version(const Prefix *prefix, Text rest, const Heading *heading) {
    const size_t *count = prefix->of_kind;
    bool is_dated = heading->date.text.bytes != NULL;
    /* `Moving to 2.0` mentions a version, and `Changes in 2.0` names one. */
    if (count[WORD_OTHER] > MOST_NAME_WORDS ||
        (count[WORD_CONNECTIVE] > 0 && count[WORD_VERSION] + count[WORD_CHANGES] == 0))
        return written_date_at(heading->date.text).text.bytes || heading->is_unreleased
                   ? HEADING_MENTION
                   : HEADING_OTHER;
    if (heading->is_one_number)
        return HEADING_MAYBE_RELEASE;
    bool says_more =
        !is_dated && !heading->is_unreleased && is_alphanumeric(text_at(text_trim(rest), 0));
    if ((prefix->words == 1 && (prefix->last == WORD_VERSION || is_dated)) ||
        (prefix->words == 0 && !says_more))
        return HEADING_RELEASE;
    return heading->has_name && says_more && heading->extra_words > 0 ? HEADING_MENTION
                                                                      : HEADING_MAYBE_RELEASE;
}

static HeadingKind kind_without_version(const Prefix *prefix, Text title) {
    static const char *const notes[] = {
        "added",    "changed",   "changes",      "deprecated",   "deprecations", "removed",
        "removals", "fixed",     "fixes",        "bugfixes",     "bugs",         "security",
        "features", "breaking",  "improvements", "enhancements", "performance",  "documentation",
        "docs",     "internal",  "dependencies", "contributors", "highlights",   "miscellaneous",
        "misc",     "additions", "improved",     "reverts",      "other",        NULL};
    const size_t *count = prefix->of_kind;
    /* A name may stand beside `development version`, but hardly beside `main`. */
    bool is_plain = count[WORD_PENDING] > 0 || (count[WORD_BRANCH] > 0 && count[WORD_VERSION] > 0);
    if (count[WORD_PROSE] == 0 &&
        (is_plain ? count[WORD_OTHER] <= 2 : count[WORD_OTHER] == 0 && count[WORD_BRANCH] > 0))
        return HEADING_MAYBE_UNRELEASED;
    return words_include(title, notes) ? HEADING_NOTES : HEADING_OTHER;
}

Heading heading_read(HeadingReader *reader, Text title) {
    bool has_author = words_have_address(title);
    title = words_without_markup(title, &reader->plain);
    reader->arena->failed |= reader->plain.failed;
    if (text_is_word(words_first(title), "unreleased"))
        return (Heading){.kind = HEADING_UNRELEASED};
    Text rest = title;
    Heading heading = {0};
    Prefix prefix = {0};
    Version version;
    if (!take_prefix(&rest, &prefix, &version, &heading.is_one_number))
        return (Heading){.kind = kind_without_version(&prefix, title)};
    /* What stands between a date and the version is then the author's name. */
    if (has_author && prefix.date.bytes)
        prefix = (Prefix){.date = prefix.date};
    if (prefix.of_kind[WORD_PROSE] > 0 || text_is_word(tag_component(&version), "pre"))
        return (Heading){.kind = HEADING_OTHER};

    heading.prefix = prefix.hash;
    heading.has_name = prefix.of_kind[WORD_OTHER] > 0;
    heading.name = arena_copy(reader->arena, prefix.name);
    heading.component = arena_copy(reader->arena, tag_component(&version));
    heading.version = spell_version(reader, &rest, &version, prefix.stage);
    heading.date.text = prefix.date;
    /* `Upcoming 1.2`, `Next release (1.2)`. */
    heading.is_unreleased =
        prefix.of_kind[WORD_PENDING] > 0 ||
        (prefix.last == WORD_VERSION && text_is_word(words_first(title), "next"));
    take_other_versions(reader, &rest, &heading);
    heading_read_remarks(&heading, title, rest);
    heading.date.text = arena_copy(reader->arena, heading.date.text);
    heading.kind = kind_with_version(&prefix, rest, &heading);
    return heading.kind == HEADING_OTHER ? (Heading){.kind = HEADING_OTHER} : heading;
}

/* After its epoch. */
static bool is_in_debian_version(char c) {
    return c != '(' && c != ':';
}

Heading heading_read_debian(HeadingReader *reader, Text title) {
    size_t start = text_skip_back(title, text_find(title, 0, ')'), is_in_debian_version);
    Text rest = text_from(title, text_find(title, start, ')'));
    Text written = text_slice(title, start, title.length - rest.length);
    /* The `version` scheme cannot hold every revision, as that of `2024a-1`. */
    Version version;
    if (!tag_read(written, &version) &&
        !tag_read(text_slice(written, 0, text_find(written, 0, '-')), &version))
        return (Heading){.kind = HEADING_OTHER};
    tag_write_version(&reader->scratch, &version);
    return (Heading){.kind = HEADING_RELEASE,
                     .name = arena_copy(reader->arena, words_first(title)),
                     .version = arena_take(reader->arena, &reader->scratch),
                     .is_unreleased = words_include(rest, WORDS("unreleased"))};
}

bool heading_starts_like_release(Text line) {
    Version version;
    for (size_t skipped = 0; skipped <= 1; skipped++) {
        if (next_date(line).bytes || take_version(&line, &version))
            return true;
        words_take(&line);
    }
    return false;
}

void heading_reader_free(HeadingReader *reader) {
    free(reader->others.items);
    buffer_free(&reader->plain);
    buffer_free(&reader->scratch);
}
