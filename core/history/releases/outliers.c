/* The tags that would pass for a line's latest release, though their numbers do not fit it. */
#include "core/history/releases/numbering.h"

/*
 * A version is abandoned if, before any as high came out, the line opened several new major.minor
 * series below it over a year. Backports open none. The tags are walked from the newest back, so
 * that one abandoned version does not vouch for the one before it.
 */

typedef struct {
    ReleaseTag *tag;
    bool opens_series;
    size_t later_openings;
} Step;

/* What the walk has passed, without the abandoned. Both have the newest first. */
typedef struct {
    Step *peaks; /* the tags that are higher than all from here to them */
    size_t peak_count;
    int64_t *openings; /* when each series was opened */
    size_t opening_count;
} Future;

static int newest_first(const void *a, const void *b) {
    const ReleaseTag *first = ((const Step *)a)->tag;
    const ReleaseTag *second = ((const Step *)b)->tag;
    if (first->committed_at != second->committed_at)
        return first->committed_at > second->committed_at ? -1 : 1;
    return text_compare(second->sort_key, first->sort_key);
}

static size_t list_steps(Step *steps, TagList line) {
    const ReleaseTag *last_stable = NULL;
    size_t count = 0;
    for (size_t i = 0; i < line.count; i++) {
        ReleaseTag *tag = line.items[i];
        if (tag->is_serial)
            continue;
        Step *step = &steps[count++];
        step->tag = tag;
        if (!is_stable(tag))
            continue;
        step->opens_series = !last_stable || !share_numbers(&last_stable->parts, &tag->parts, 2);
        last_stable = tag;
    }
    qsort(steps, count, sizeof *steps, newest_first);
    return count;
}

static size_t count_peaks_as_high(const Future *future, const ReleaseTag *tag) {
    size_t low = 0;
    for (size_t high = future->peak_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (is_lower(future->peaks[middle].tag, tag))
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static void walk_back(Future *future, Step step) {
    size_t peaks = count_peaks_as_high(future, step.tag);
    size_t start = peaks > 0 ? future->peaks[peaks - 1].later_openings : 0;
    size_t end = future->opening_count;
    if (end - start >= MIN_RELEASES &&
        future->openings[start] - future->openings[end - 1] >= ONE_YEAR) {
        /* A pre-release is often years ahead of its time. */
        if (is_stable(step.tag))
            step.tag->skipped = SKIP_ODD_NUMBERING;
        return;
    }
    if (step.opens_series)
        future->openings[future->opening_count++] = step.tag->committed_at;
    step.later_openings = future->opening_count;
    future->peaks[peaks] = step;
    future->peak_count = peaks + 1;
}

bool numbering_skip_abandoned(TagList *line) {
    Step *steps = calloc(line->count + 1, sizeof *steps);
    /* The peaks take the place of the steps that were walked. */
    Future future = {.peaks = steps, .openings = calloc(line->count + 1, sizeof *future.openings)};
    bool has_memory = steps && future.openings;
    size_t count = has_memory ? list_steps(steps, *line) : 0;
    for (size_t i = 0; i < count; i++)
        walk_back(&future, steps[i]);
    free(future.openings);
    free(steps);
    tags_drop_skipped(line);
    return has_memory;
}

/* Counters and dates among versions */

/* Whether the project went over to the numbering of `later`, and has kept to it. */
static bool took_over(TagList later, TagList earlier) {
    Activity since = tags_activity_after(later, tags_activity_after(earlier, EVER).last_at);
    return since.count >= MIN_RELEASES && since.last_at - since.first_at >= ONE_YEAR;
}

/* v10 after v9.2 is the next major version, and so is v608 after v590.1. */
static bool is_next_major(const ReleaseTag *tag, const ReleaseTag *below, int64_t since) {
    return release_tag_number(tag, 0) / 2 <= release_tag_number(below, 0) &&
           tag->committed_at >= since;
}

static void skip_from(TagList *line, size_t start) {
    for (size_t i = start; i < line->count; i++)
        line->items[i]->skipped = SKIP_ODD_NUMBERING;
    line->count = start;
}

static void skip_odd_serials(TagList *line) {
    size_t end = line->count;
    while (end > 0 && line->items[end - 1]->is_serial)
        end--;
    if (end == 0 ||
        took_over((TagList){line->items + end, line->count - end}, (TagList){line->items, end}))
        return;
    size_t start = end - 1;
    while (start > 0 &&
           share_numbers(&line->items[start - 1]->parts, &line->items[start]->parts, 1))
        start--;
    int64_t since = tags_activity_after((TagList){line->items + start, end - start}, EVER).first_at;
    while (end < line->count && is_next_major(line->items[end], line->items[end - 1], since))
        end++;
    skip_from(line, end);
}

/* Dates are a numbering like any other, unless the project has given them up. */
static void skip_former_dates(TagList *line) {
    size_t end = line->count;
    while (end > 0 && is_calendar(line->items[end - 1]))
        end--;
    int64_t last_at =
        tags_activity_after((TagList){line->items + end, line->count - end}, EVER).last_at;
    if (tags_activity_after((TagList){line->items, end}, last_at).count >= MIN_RELEASES)
        skip_from(line, end);
}

/* One tag out of line */

/* Whether it leaps as a mistyped number would: from 1.4 to 5.0, or from 1.2.3 to 1.23. */
static bool is_far_above(const ReleaseTag *tag, const ReleaseTag *below) {
    /* Any leap may lead to a date, which is held to the tag's own instead. */
    if (is_calendar(tag) && !is_calendar(below))
        return false;
    if (!share_numbers(&tag->parts, &below->parts, 1))
        return release_tag_number(tag, 0) > 2 * release_tag_number(below, 0) + 2;
    return !is_calendar(tag) && release_tag_number(tag, 1) > 2 * release_tag_number(below, 1) + 10;
}

/* What speaks for and against the highest of some tags. */
typedef struct {
    bool is_far;
    bool is_adrift;             /* nothing opened its major version, as for `1.20` among 0.1.x */
    size_t later_below;         /* how many lower releases came after it */
    bool is_listed;             /* in the changelog */
    const RootManifest *denial; /* a root manifest with a version like the others' at the tag */
} Doubt;

/* False if its numbers fit the rest, or a root manifest held them at the tag. */
static bool find_doubt(Doubt *doubt, TagList tags, Evidence *evidence) {
    if (tags.count <= MIN_RELEASES)
        return false;
    TagList rest = {tags.items, tags.count - 1};
    const ReleaseTag *top = tags.items[rest.count];
    const ReleaseTag *below = rest.items[rest.count - 1];
    *doubt = (Doubt){.is_far = is_far_above(top, below),
                     .later_below = tags_activity_after(rest, top->committed_at).count};
    doubt->is_adrift = doubt->later_below > 0 && version_significant_count(&top->parts) > 1 &&
                       !share_numbers(&top->parts, &below->parts, 1);
    if (!doubt->is_far && !doubt->is_adrift)
        return false;
    if (evidence_manifest(evidence, top, top, SIZE_MAX))
        return false;
    doubt->denial = evidence_manifest(evidence, top, below, 1);
    doubt->is_listed = evidence_in_changelog(evidence, top);
    return true;
}

/* It is a slip if nothing bears it out, and the line went on below it. */
static void skip_slip(TagList *line, Evidence *evidence) {
    Doubt doubt;
    if (line->count == 0 || !is_stable(line->items[line->count - 1]) ||
        !find_doubt(&doubt, *line, evidence) || doubt.is_listed)
        return;
    if (doubt.denial ? doubt.later_below > 0 : doubt.is_adrift && doubt.later_below >= MIN_RELEASES)
        skip_from(line, line->count - 1);
}

void numbering_skip_odd(TagList *line, Evidence *evidence) {
    skip_former_dates(line);
    skip_odd_serials(line);
    skip_slip(line, evidence);
}

/* The start of the month that 2027.07.31, 20270731 or 2027.1 names, as a Unix time; else 0. */
static int64_t time_named_by(const ReleaseTag *tag) {
    int64_t year = release_tag_number(tag, 0);
    int64_t month = release_tag_number(tag, 1);
    if (year / 1000000 == 20) {
        month = year / 100 % 100;
        year /= 10000;
    } else if (is_digits(tag->parts.numbers)) {
        return 0; /* a counter passes 2027 too */
    }
    if (year / 100 != 20)
        return 0;
    Date date = {(int)year, month >= 1 && month <= 12 ? (int)month : 1, 1};
    return date_day_number(date) * SECONDS_PER_DAY;
}

static void write_doubt(Buffer *out, const Doubt *doubt, const ReleaseTag *top,
                        const ReleaseTag *below) {
    buffer_format(out, "the tag " QUOTED " is out of line with " QUOTED ", the next below it",
                  QUOTE(top->tag->name), QUOTE(below->tag->name));
    if (doubt->denial)
        buffer_format(out, ", and %s has " QUOTED " there%s", doubt->denial->file,
                      QUOTE(doubt->denial->version),
                      doubt->is_listed ? ", though the changelog lists it" : "");
}

static void warn_of_top(TagList tags, Evidence *evidence, Arena *arena) {
    /* Next year's versions come out in the autumn. */
    enum { MOST_AHEAD = ONE_YEAR / 2 };
    ReleaseTag *top = tags.items[tags.count - 1];
    Buffer reason = {0};
    Doubt doubt;
    if (top->released_at > 0 && time_named_by(top) - top->released_at > MOST_AHEAD) {
        buffer_format(&reason, "the tag " QUOTED " is dated ahead, since it was made on ",
                      QUOTE(top->tag->name));
        date_write(&reason, date_at(top->released_at));
    } else if (find_doubt(&doubt, tags, evidence) && (!doubt.is_listed || doubt.denial)) {
        write_doubt(&reason, &doubt, top, tags.items[tags.count - 2]);
    } else {
        return;
    }
    buffer_add_string(&reason, "; if it is a mistake, put it in tag_ignore");
    top->warning = arena_take(arena, &reason).bytes;
    buffer_free(&reason);
}

void numbering_warn(TagList line, Evidence *evidence, Arena *arena) {
    TagList to_stable = line;
    while (to_stable.count > 0 && !is_stable(line.items[to_stable.count - 1]))
        to_stable.count--;
    if (to_stable.count > 0)
        warn_of_top(to_stable, evidence, arena);
    if (to_stable.count < line.count)
        warn_of_top(line, evidence, arena);
}
