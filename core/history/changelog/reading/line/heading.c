#include "core/history/changelog/reading/line/heading.h"

#include "core/base/hash.h"
#include "core/history/changelog/reading/line/remarks.h"
#include "core/history/changelog/reading/line/words.h"
#include "core/history/changelog/reading/line/written_date.h"
#include "core/version/derive.h"

enum { MOST_LEAD_WORDS = 8, MOST_NAME_WORDS = 4, MOST_VERSIONS = 16, LONGEST_SERIAL = 3 };

static const char *const stages[] = {"alpha", "beta", "rc", "pre", "preview", NULL};

typedef struct {
    Text name; /* absent if there is none */
    Text number;
} Stage;

/* What stands before the version. */
typedef struct {
    size_t words;
    size_t of_kind[WORD_KINDS];
    WordKind last;
    Text name;
    bool opens_span; /* `from`, `between` */
    Text date;
    Stage stage;
    uint64_t hash;
} Lead;

/* One number alone is a list item or a year, unless a `v` says otherwise. */
static bool read_version(Text word, Version *version) {
    return has_digit(word) && tag_read(word, version) &&
           (version_number_count(version) > 1 ||
            (!version->label.bytes && to_lower(word.bytes[0]) == 'v'));
}

static bool may_continue_version(char c) {
    return c != '/' && c != '?' && (unsigned char)c < 0x80;
}

/* Leaves `*rest` as it is if no version comes next. */
static bool take_version(Text *rest, Version *version) {
    Text after = *rest;
    Text word = words_take(&after);
    if (!read_version(word, version)) {
        size_t end = text_skip(word, 0, may_continue_version);
        if (end == 0 || end == word.length || word.bytes[end - 1] == '.')
            return false;
        word.length = end;
        if (!read_version(word, version))
            return false;
    }
    *rest = text_from(*rest, (size_t)(word.bytes - rest->bytes) + word.length);
    return true;
}

static Text next_date(Text rest) {
    return written_date_at(text_from(rest, words_start(rest))).text;
}

/* `2024b`, the year's second release. */
static bool is_lettered_year(Text word) {
    return word.length == YEAR_DIGITS + 1 && text_skip(word, 0, is_digit) == YEAR_DIGITS &&
           is_letter(word.bytes[YEAR_DIGITS]);
}

/* `Version 12`, `Changes with 255`, `r131`, `Build 12 (2024-01-31)`, `20240131`. */
static bool is_serial_number(Text word, Text after, const Lead *lead) {
    if (lead->last == WORD_VERSION && next_date(after).bytes &&
        (is_digits(word) || is_lettered_year(word)))
        return true;
    if (!is_digits(word))
        return lead->words == 0 && text_at(word, 0) == 'r' && is_digits(text_from(word, 1));
    bool is_day = word.length == COMPACT_DATE && text_starts_with(word, "20");
    if (word.length > LONGEST_SERIAL && !is_day)
        return false;
    if (lead->words == 0)
        return next_date(after).bytes ||
               (text_starts_with(after, " (") && written_date_find(after).text.bytes) ||
               (is_day && (after.length == 0 || words_start_column(after)));
    return lead->last == WORD_VERSION ||
           (lead->words == 1 && lead->last == WORD_OTHER && written_date_find(after).text.bytes) ||
           (lead->last == WORD_CONNECTIVE && lead->of_kind[WORD_CHANGES] > 0);
}

static bool take_serial_number(Text *rest, const Lead *lead, Version *version) {
    Text after = *rest;
    Text word = words_take(&after);
    if (lead->opens_span || !is_serial_number(word, after, lead) || next_date(*rest).bytes)
        return false;
    version_read(word, version);
    *rest = after;
    return true;
}

static Text without_time(Text text) {
    size_t colon = text_skip(text, 1, is_digit);
    bool has_it = text_at(text, 0) == ' ' && is_digit(text_at(text, 1)) &&
                  text_at(text, colon) == ':' && is_digit(text_at(text, colon + 1));
    return has_it ? text_from(text, text_find(text, colon, ' ')) : text;
}

/* `2024.01.31` is the version itself, unless another follows. */
static Text take_leading_date(Text *rest) {
    Text date = next_date(*rest);
    if (!date.bytes)
        return NO_TEXT;
    Text after = without_time(text_from(*rest, words_start(*rest) + date.length));
    Text ahead = after;
    if (word_kind(words_take(&ahead)) != WORD_VERSION)
        ahead = after;
    Version version;
    if (read_version(date, &version) && (next_date(ahead).bytes || !take_version(&ahead, &version)))
        return NO_TEXT;
    *rest = after;
    return date;
}

static bool ends_span(Text word) {
    static const char *const words[] = {"to", "and", "thru", "through", NULL};
    return text_is_any_word(word, words);
}

/* What follows the first version of `1.1 to 1.2`. `1.1 and 1.2` are two releases. */
static bool continues_span(Text rest) {
    rest = text_trim(rest);
    return text_starts_with(rest, "to ") || text_starts_with(rest, "thru ") ||
           text_starts_with(rest, "through ");
}

/* In `gadget-990301 to gadget-990704` the span shows that one long number is a version. */
static bool is_numbered_alike(const Version *start, const Version *end) {
    return text_ends_with(start->label, "-") && text_equal(start->label, end->label) &&
           (start->numbers.length > YEAR_DIGITS || end->numbers.length > YEAR_DIGITS);
}

static bool take_numbered_span(Text *rest, Version *version) {
    Text after = *rest;
    Text first = words_take(&after);
    Version start;
    Version end;
    if (!continues_span(after) || !has_digit(first) || !tag_read(first, &start))
        return false;
    words_take(&after);
    if (!tag_read(words_take(&after), &end) || !is_numbered_alike(&start, &end))
        return false;
    *version = end;
    *rest = after;
    return true;
}

/* `ada@example.org`, after the date of a log's entry. */
static bool is_author(const Lead *lead, Text word) {
    size_t sign = text_find(word, 1, '@');
    return lead->date.bytes && is_letter(text_at(word, sign + 1)) &&
           text_has(text_from(word, sign), '.');
}

static void add_to_lead(Lead *lead, Text word) {
    WordKind kind = word_kind(word);
    if (kind == WORD_SYMBOL || is_weekday(word) || is_author(lead, word))
        return;
    /* The start of `between 1.2.x and 1.3` is no version, and no word of the file's style. */
    if (lead->opens_span && (is_digit(word.bytes[0]) || ends_span(word))) {
        lead->opens_span = !ends_span(word);
        lead->last = WORD_CONNECTIVE;
        return;
    }
    lead->of_kind[kind]++;
    /* A blank for the date leaves the heading in the style of those that have theirs. */
    if (kind == WORD_PENDING && !is_letter(word.bytes[0]))
        return;
    lead->words++;
    lead->last = kind;
    if (kind == WORD_OTHER && !is_digit(word.bytes[0]))
        lead->name = word;
    lead->opens_span |= text_is_word(word, "from") || text_is_word(word, "between");
    for (size_t i = 0; i < word.length; i++)
        lead->hash = hash_number(lead->hash, (unsigned char)to_lower(word.bytes[i]));
}

/* The `beta 2` of `1.3 beta 2`. Leaves `*rest` as it is if none comes next. */
static Stage take_stage(Text *rest) {
    Text after = *rest;
    Text word = words_take(&after);
    if (text_is_word(word, "release"))
        word = words_take(&after);
    Text stage = text_slice(word, 0, text_skip(word, 0, is_letter));
    Text number = text_from(word, stage.length);
    if (text_is_word(stage, "candidate"))
        stage = TEXT("rc");
    if (!text_is_any_word(stage, stages) ||
        (number.length > 0 && !is_digits(text_from(number, is_one_of(number.bytes[0], ".-")))))
        return (Stage){0};
    Text ahead = after;
    Text next = words_take(&ahead);
    bool goes_on = text_at(after, 0) == ' ' && is_alphanumeric(text_at(after, 1)) &&
                   (!next_date(after).bytes || next_date(ahead).bytes) && !is_weekday(next);
    if (goes_on && number.length == 0 && is_digits(next) && next.length <= LONGEST_SERIAL) {
        number = next;
        after = ahead;
    } else if (goes_on && number.length == 0 && word_kind(next) == WORD_OTHER) {
        return (Stage){0};
    }
    *rest = after;
    return (Stage){stage, number};
}

/* `Release Candidate 2 for`, `Beta of`. */
static Stage take_leading_stage(Text *rest) {
    Text after = *rest;
    Stage stage = take_stage(&after);
    Text word = words_take(&after);
    if (!stage.name.bytes || (!text_is_word(word, "for") && !text_is_word(word, "of")))
        return (Stage){0};
    *rest = after;
    return stage;
}

/* Reads up to the first version, and is false if there is none. */
static bool read_lead(Text *rest, Lead *lead, Version *version, Heading *heading) {
    bool has_number = has_digit(*rest);
    while (rest->length > 0 && lead->words <= MOST_LEAD_WORDS) {
        if (has_number && !lead->date.bytes)
            lead->date = take_leading_date(rest);
        if (has_number && lead->words == 0 && !lead->stage.name.bytes)
            lead->stage = take_leading_stage(rest);
        if (has_number && take_version(rest, version))
            return true;
        if (has_number && lead->words == 0 && take_numbered_span(rest, version))
            return true;
        heading->is_one_number = has_number && take_serial_number(rest, lead, version);
        if (heading->is_one_number)
            return true;
        add_to_lead(lead, words_take(rest));
    }
    return false;
}

/* `Moving to 2.0` mentions a version, and `Changes in 2.0` names one. */
static bool is_prose(const Lead *lead) {
    size_t announcing = lead->of_kind[WORD_VERSION] + lead->of_kind[WORD_CHANGES];
    if (lead->words == 1 && lead->date.bytes)
        return false;
    return lead->of_kind[WORD_PROSE] > 0 || lead->of_kind[WORD_OTHER] > MOST_NAME_WORDS ||
           (lead->of_kind[WORD_CONNECTIVE] > 0 && announcing == 0);
}

/* In `from 3.6 to 3.7` the release is the second. False if the span has no end. */
static bool take_end_of_span(Text *rest, Version *version) {
    Text after = *rest;
    Text word = words_take(&after);
    while (word.length > 0 && !ends_span(word))
        word = words_take(&after);
    for (size_t skipped = 0; skipped <= 1; skipped++) {
        Version end;
        bool is_version = take_version(&after, &end);
        if (is_version ||
            (tag_read(words_take(&after), &end) && is_numbered_alike(version, &end))) {
            *version = end;
            *rest = after;
            return true;
        }
    }
    return false;
}

/* The 3 of `5.0-preview 3`. Leaves `*rest` as it is if none comes next. */
static Text take_number_of_stage(Text *rest, const Version *version) {
    Text after = *rest;
    Text number = words_take(&after);
    Text stage =
        text_from(version->body, text_skip_back(version->body, version->body.length, is_letter));
    if (!text_is_any_word(stage, stages) || text_at(*rest, 0) != ' ' ||
        !is_digit(text_at(*rest, 1)) || !is_digits(number) || number.length > LONGEST_SERIAL ||
        next_date(*rest).bytes)
        return NO_TEXT;
    *rest = after;
    return number;
}

static void write_version(Text *rest, const Version *version, Stage stage, Buffer *out) {
    if (is_lettered_year(version->body)) {
        buffer_add(out, version->numbers);
        buffer_format(out, ".%d", to_lower(version->body.bytes[YEAR_DIGITS]) - 'a' + 1);
        return;
    }
    tag_write_version(out, version);
    if (version->numbers.length < version->body.length) {
        buffer_add(out, take_number_of_stage(rest, version));
        return;
    }
    if (!stage.name.bytes)
        stage = take_stage(rest);
    if (stage.name.bytes)
        buffer_add_char(out, '-');
    buffer_add_in_lower_case(out, stage.name);
    buffer_add(out, stage.number);
}

bool is_package_name(Text word) {
    return is_letter(text_at(word, 0)) && !words_have_dotted_number(word) &&
           (text_has(word, '-') || text_has(word, '_'));
}

/* What follows the first version of `0.5.1 - 0.5.4`. In `0.5 - 3.12 support` it is notes. */
static bool continues_range(Text rest, Text first) {
    Text series = text_slice(first, 0, text_find(first, 0, '.'));
    Text after = rest;
    Text last = words_take(&after);
    return text_starts_with(rest, "- ") &&
           text_equal(text_slice(last, 0, text_find(last, 0, '.')), series) &&
           (after.length == 0 || next_date(after).bytes);
}

/* `1.4.4, 1.3.9`, `1.4.4 and 1.3.9`, `widget 1.4 / widget-core 2.0`. */
static bool take_other_version(Text *rest, const Heading *heading, Text *part, Version *version) {
    Text after = text_trim(*rest);
    size_t joint = text_starts_with(after, "and ") ? 3
                                                   : is_one_of(text_at(after, 0), ",/&") ||
                                                         continues_range(after, heading->version);
    after = text_from(after, joint);
    Text ahead = after;
    Text word = words_take(&ahead);
    *part = heading->name.length > 0 && is_package_name(word) ? word : NO_TEXT;
    after = part->bytes ? ahead : after;
    if (joint == 0 || next_date(after).bytes || !take_version(&after, version) ||
        (version->label.bytes && !text_equal(tag_component(version), heading->component)))
        return false;
    *rest = after;
    return true;
}

/* The first date of `1.2 (date) / 1.1 (date)`. Leaves `*rest` as it is unless both are there. */
static Text take_own_date(Text *rest, const Heading *heading) {
    Text date = next_date(*rest);
    Text after = text_from(*rest, words_start(*rest) + date.length);
    after = text_from(after, text_at(after, 0) == ')');
    Text ahead = after;
    Text part;
    Version version;
    if (!date.bytes || !take_other_version(&ahead, heading, &part, &version) ||
        !next_date(ahead).bytes)
        return NO_TEXT;
    *rest = after;
    return date;
}

static void read_versions(HeadingReader *reader, Text *rest, Version version, Stage stage,
                          Heading *heading) {
    heading->component = arena_copy(reader->arena, tag_component(&version));
    write_version(rest, &version, stage, &reader->scratch);
    heading->version = arena_take(reader->arena, &reader->scratch);
    Text date = take_own_date(rest, heading);
    if (date.bytes)
        heading->date.text = date;
    Text part;
    for (size_t count = 1;
         count < MOST_VERSIONS && take_other_version(rest, heading, &part, &version); count++) {
        if (count > 1)
            buffer_add_char(&reader->scratch, '\n');
        buffer_add(&reader->scratch, part);
        buffer_add_char(&reader->scratch, '\t');
        write_version(rest, &version, (Stage){0}, &reader->scratch);
        buffer_add_char(&reader->scratch, '\t');
        buffer_add(&reader->scratch, date.bytes ? next_date(*rest) : NO_TEXT);
        take_own_date(rest, heading);
    }
    if (reader->scratch.length > 0)
        heading->other_versions = arena_take(reader->arena, &reader->scratch);
}

static HeadingKind kind_with_version(const Lead *lead, Text rest, const Heading *heading) {
    bool is_dated = heading->date.text.bytes != NULL;
    bool is_announced = lead->words == 1 && lead->last == WORD_VERSION;
    bool says_more = !is_dated && !heading->is_yanked && !heading->is_unreleased &&
                     is_alphanumeric(text_at(text_trim(rest), 0));
    if (heading->is_one_number)
        return HEADING_MAYBE_RELEASE;
    if (is_announced || (is_dated && lead->words <= 1) || (lead->words == 0 && !says_more))
        return HEADING_RELEASE;
    return heading->has_name && says_more && heading->extra_words > 0 ? HEADING_MENTION
                                                                      : HEADING_MAYBE_RELEASE;
}

static HeadingKind kind_without_version(const Lead *lead, Text title) {
    static const char *const notes[] = {
        "added",    "changed",   "changes",      "deprecated",   "deprecations", "removed",
        "removals", "fixed",     "fixes",        "bugfixes",     "bugs",         "security",
        "features", "breaking",  "improvements", "enhancements", "performance",  "documentation",
        "docs",     "internal",  "dependencies", "contributors", "highlights",   "miscellaneous",
        "misc",     "additions", "improved",     "reverts",      "other",        NULL};
    const size_t *count = lead->of_kind;
    /* A name may stand beside `development version`, but hardly beside `main`. */
    bool is_plain = count[WORD_PENDING] > 0 || (count[WORD_BRANCH] > 0 && count[WORD_VERSION] > 0);
    if (count[WORD_PROSE] == 0 &&
        (is_plain ? count[WORD_OTHER] <= 2 : count[WORD_OTHER] == 0 && count[WORD_BRANCH] > 0))
        return HEADING_MAYBE_UNRELEASED;
    return words_include(title, notes) ? HEADING_NOTES : HEADING_OTHER;
}

/* `Upcoming 1.2`, `Next release (1.2)`. */
static bool says_pending(const Lead *lead, Text title) {
    return lead->of_kind[WORD_PENDING] > 0 || text_contains(title, "not yet released") ||
           (lead->last == WORD_VERSION && text_is_word(words_take(&title), "next"));
}

static Heading read_title(HeadingReader *reader, Text title, bool has_address) {
    Text rest = title;
    if (text_is_word(words_take(&rest), "unreleased"))
        return (Heading){.kind = HEADING_UNRELEASED};
    rest = title;
    Heading heading = {0};
    Lead lead = {0};
    Version version;
    if (!read_lead(&rest, &lead, &version, &heading))
        return (Heading){.kind = kind_without_version(&lead, title)};
    /* What stands between a date and the version is then an author. */
    if (has_address && lead.date.bytes && lead.last != WORD_CONNECTIVE)
        lead = (Lead){.date = lead.date};
    if (text_is_word(tag_component(&version), "pre"))
        return (Heading){.kind = HEADING_OTHER};
    bool is_mention = is_prose(&lead);
    bool may_be_name = lead.of_kind[WORD_PROSE] == 0 &&
                       (written_date_find(rest).text.bytes || remarks_say_unreleased(rest));
    if ((is_mention && !may_be_name) || (lead.opens_span && !take_end_of_span(&rest, &version)))
        return (Heading){.kind = HEADING_OTHER};

    if (!lead.opens_span && continues_span(rest))
        take_end_of_span(&rest, &version);

    heading.name = arena_copy(reader->arena, lead.name);
    heading.date.text = lead.date;
    read_versions(reader, &rest, version, lead.stage, &heading);
    heading.lead = lead.hash;
    heading.has_name = lead.of_kind[WORD_OTHER] > 0;
    heading.is_yanked = remarks_say_yanked(title);
    heading.is_unreleased = says_pending(&lead, title);
    remarks_read(rest, &heading);
    heading.date.text = arena_copy(reader->arena, heading.date.text);
    heading.kind = is_mention ? HEADING_MENTION : kind_with_version(&lead, rest, &heading);
    return heading;
}

Heading heading_read(HeadingReader *reader, Text title) {
    bool has_address = words_have_address(title);
    Heading heading = read_title(reader, words_without_markup(title, &reader->plain), has_address);
    reader->arena->failed |= reader->plain.failed;
    return heading;
}

bool heading_read_date_line(HeadingReader *reader, Text line, Heading *heading) {
    bool is_emphasized = is_one_of(text_at(line, 0), "_*") && !is_space(text_at(line, 1));
    bool was_read =
        remarks_read_line(words_without_markup(line, &reader->plain), is_emphasized, heading);
    reader->arena->failed |= reader->plain.failed;
    if (was_read)
        heading->date.text = arena_copy(reader->arena, heading->date.text);
    return was_read;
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

bool heading_may_start(Text item) {
    item = text_from(item, text_skip(item, 0, is_symbol_byte));
    if (next_date(item).bytes)
        return true;
    Text word = words_take(&item);
    if (words_have_dotted_number(word) || words_have_dotted_number(words_take(&item)))
        return true;
    WordKind kind = word_kind(word);
    return kind == WORD_VERSION || kind == WORD_CHANGES || kind == WORD_QUALIFIER ||
           kind == WORD_PENDING;
}

void heading_reader_free(HeadingReader *reader) {
    buffer_free(&reader->plain);
    buffer_free(&reader->scratch);
}
