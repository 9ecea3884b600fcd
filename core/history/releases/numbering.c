/* The tags of a line that repeat a version, and the suffixes that mark no pre-release. */
#include "core/history/releases/numbering.h"

#include "core/version/loose.h"

enum { ONE_WEEK = 7 * SECONDS_PER_DAY, USUAL_LENGTH = 64 };

static bool is_bare(const ReleaseTag *tag) {
    return tag->parts.numbers.length == tag->version.length;
}

static bool share_commit(const ReleaseTag *a, const ReleaseTag *b) {
    return a->tag->commit.length > 0 && text_equal(a->tag->commit, b->tag->commit);
}

/* The index after the tags that share `count` numbers with the one at `start`. */
static size_t end_of_series(TagList line, size_t start, size_t count) {
    size_t end = start + 1;
    while (end < line.count &&
           share_numbers(&line.items[start]->parts, &line.items[end]->parts, count))
        end++;
    return end;
}

/* A release comes before the longer versions that start with it; an alias does not. */
static bool is_alias(const ReleaseTag *tag, TagList series, size_t count) {
    for (size_t i = 0; i < series.count; i++) {
        const ReleaseTag *longer = series.items[i];
        if (version_number_count(&longer->parts) <= count || !is_stable(longer))
            continue;
        /* 1.0 was the release, if it was tagged as 1.0.0 only long afterwards. */
        if (text_equal(longer->sort_key, tag->sort_key) &&
            longer->released_at - tag->released_at > ONE_WEEK)
            continue;
        if (share_commit(tag, longer) || longer->committed_at < tag->committed_at)
            return true;
    }
    return false;
}

static void skip_aliases(TagList line, size_t count) {
    for (size_t start = 0, end = 0; start < line.count; start = end) {
        end = end_of_series(line, start, count);
        TagList series = {line.items + start, end - start};
        for (size_t i = 0; i < series.count; i++) {
            ReleaseTag *tag = series.items[i];
            if (is_bare(tag) && version_number_count(&tag->parts) == count &&
                is_alias(tag, series, count))
                tag->skipped = SKIP_ALIAS;
        }
    }
}

static void skip_duplicates(TagList line) {
    ReleaseTag *without_build = NULL;
    for (size_t i = 0; i < line.count; i++) {
        ReleaseTag *tag = line.items[i];
        if (i > 0 && text_equal(tag->sort_key, line.items[i - 1]->sort_key))
            tag->skipped = SKIP_DUPLICATE;
        else if (!tag->parts.build.bytes)
            without_build = tag;
        else if (without_build && share_commit(tag, without_build) &&
                 order_versions(&tag->parts, &without_build->parts,
                                &collations[COLLATION_VERSION]) == 0)
            without_build->skipped = SKIP_DUPLICATE;
    }
}

void numbering_skip_repeats(TagList *line) {
    skip_aliases(*line, 1);
    skip_aliases(*line, 2);
    tags_drop_skipped(line);
    skip_duplicates(*line);
    tags_drop_skipped(line);
}

static Text suffix_of(const ReleaseTag *tag) {
    return text_from(tag->version, tag->parts.numbers.length);
}

/* What follows the numbers. Where nothing does, its stage is STAGE_RELEASE. */
static LooseMark first_mark(const ReleaseTag *tag) {
    LooseReader reader = loose_open(tag->version, 0);
    LooseMark mark;
    return loose_next(&reader, &mark) ? mark : (LooseMark){.stage = STAGE_RELEASE};
}

/* Makes a pre-release of 1.2 follow it: as 1.2.post1, 1.2_r1 or, with a date, 1.2+20240601. */
static void spell_as_revision(ReleaseTag *tag, Arena *arena) {
    char usual[USUAL_LENGTH];
    Buffer spelled = BUFFER_IN(usual);
    Text marker = text_from(suffix_of(tag), is_letter(text_at(suffix_of(tag), 0)) ? 0 : 1);
    buffer_add(&spelled, tag->parts.numbers);
    if (!is_digits(marker))
        buffer_add_char(&spelled, '_');
    else
        buffer_add_string(&spelled, marker.length < strlen("20240601") ? ".post" : "+");
    buffer_add(&spelled, marker);
    release_tag_set_version(tag, &spelled, arena);
}

static bool has_counter(const ReleaseTag *tag) {
    return text_at(suffix_of(tag), 0) == '-' && is_digits(text_from(suffix_of(tag), 1));
}

/*
 * Whether several versions in a row, from `top` down, have a counter and never came without it.
 * One that stopped at `-0` shows nothing, since npm starts every pre-release so.
 */
static bool always_counts(TagList line, size_t top) {
    size_t versions = 0;
    for (size_t i = top + 1; i-- > 0 && has_counter(line.items[i]);) {
        bool is_last =
            i == top || !share_numbers(&line.items[i]->parts, &line.items[i + 1]->parts, SIZE_MAX);
        versions += is_last && !text_ends_with(line.items[i]->version, "-0");
    }
    return versions >= MIN_RELEASES;
}

/* `1.1-7`. A bare counter marks a pre-release only in SemVer, which has three numbers. */
static bool counts_as_third_number(const ReleaseTag *tag) {
    enum { LONGEST_COUNTER = 3 };
    return version_number_count(&tag->parts) == 2 &&
           tag->parts.markers[0].text.length <= LONGEST_COUNTER;
}

/* `release` has the same numbers and no suffix; it may be NULL. */
static void read_counter(ReleaseTag *tag, const ReleaseTag *release, bool is_usual, Arena *arena) {
    bool follows =
        release ? release->released_at < tag->released_at : is_usual || counts_as_third_number(tag);
    /* So soon, it is one more try at publishing the same version. */
    bool is_retry = release && follows && tag->released_at - release->released_at < ONE_WEEK;
    if (is_calendar(tag) || (follows && !is_retry))
        spell_as_revision(tag, arena);
    else if (is_retry)
        tag->skipped = SKIP_DUPLICATE;
}

/* A pre-release by its spelling, which yet is no older than its release. */
static void read_late_word(ReleaseTag *tag, Arena *arena) {
    LooseMark mark = first_mark(tag);
    if (mark.stage == STAGE_PATCH && mark.word.length > 0)
        spell_as_revision(tag, arena);
    else if (mark.stage == STAGE_VARIANT && mark.word.length > 1)
        tag->skipped = SKIP_VARIANT;
}

void numbering_read_suffixes(TagList *line, Arena *arena) {
    bool counts = false;
    bool is_usual = false;
    bool is_respelled = false;
    const ReleaseTag *release = NULL;
    for (size_t i = line->count; i-- > 0;) {
        ReleaseTag *tag = line->items[i];
        const char *spelling = tag->version.bytes;
        if (release && !share_numbers(&tag->parts, &release->parts, SIZE_MAX))
            release = NULL;
        if (has_counter(tag) && !counts)
            is_usual = always_counts(*line, i);
        counts = has_counter(tag);
        if (is_bare(tag))
            release = tag;
        else if (counts)
            read_counter(tag, release, is_usual, arena);
        else if (release && tag->parts.markers[0].kind == MARKER_PRE &&
                 release->committed_at <= tag->committed_at)
            read_late_word(tag, arena);
        is_respelled |= tag->version.bytes != spelling;
    }
    tags_drop_skipped(line);
    if (is_respelled)
        tags_sort_by_version(*line);
}

/* The first letter of a stage such as `beta`; else 0. */
static char initial_of(const ReleaseTag *tag) {
    LooseMark mark = is_stable(tag) ? (LooseMark){0} : first_mark(tag);
    return text_at(mark.stage < STAGE_RELEASE && mark.word.length > 1 ? mark.word : NO_TEXT, 0);
}

void numbering_match_cases(TagList line, Arena *arena) {
    for (size_t start = 0, end = 0; start < line.count; start = end) {
        end = end_of_series(line, start, SIZE_MAX);
        bool has_lower_case = false;
        for (size_t i = start; i < end; i++)
            has_lower_case |= initial_of(line.items[i]) >= 'a';
        if (!has_lower_case)
            continue;
        for (size_t i = start; i < end; i++) {
            Buffer spelled = {0};
            if (initial_of(line.items[i]) == to_lower(initial_of(line.items[i])))
                continue;
            buffer_add_in_lower_case(&spelled, line.items[i]->version);
            release_tag_set_version(line.items[i], &spelled, arena);
        }
        tags_sort_by_version((TagList){line.items + start, end - start});
    }
}
