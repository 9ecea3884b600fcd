#include "core/history/changelog/reading/selection.h"

#include "core/base/hash.h"
#include "core/version/order.h"

enum { SMALLEST_STYLE = 3, MOST_STYLES = 8, MOST_WORDS_BY_A_DATE = 4 };

/* A title with a version. */
typedef struct {
    Title *title;
    uint64_t style;
    size_t style_size;
    const Title *above; /* the nearest chosen ones */
    const Title *below;
} Candidate;

typedef struct {
    Outline *outline;
    ARRAY(Candidate) candidates;
    bool has_style; /* some kind of marked heading is repeated */
    size_t chosen;  /* these two as of the last survey */
    bool is_ascending;
} Selection;

static int compare_titles(const Title *a, const Title *b) {
    return version_compare(a->heading.version, b->heading.version,
                           &collations[COLLATION_VERSION_BUILD]);
}

static bool is_dated(const Title *title) {
    return title->heading.date.text.bytes != NULL;
}

/* As `Version 1.2` and `What is new in 1.2` are. */
static bool is_announced(const Title *title) {
    return title->heading.lead != 0 && !title->heading.has_name;
}

/* `* Version 1.2` or `* 1.2 released.` in a dated entry of a log. */
static bool is_logged_release(const Title *title) {
    return title->stamp.bytes && (is_announced(title) || title->heading.says_released) &&
           title->heading.extra_words <= (size_t)title->heading.has_full_stop;
}

/* `Version 1.2 differs from 1.1 in these ways:` */
static bool introduces_notes(const Title *title) {
    return is_announced(title) && title->heading.has_final_colon && title->follows_blank &&
           title->indent == 0;
}

/* Whether a line with no heading markup reads as a heading, and not as a note or a sentence. */
static bool looks_like_heading(const Title *title) {
    const Heading *heading = &title->heading;
    if (title->place.form == FORM_BULLET && !title->has_indented_notes && !is_dated(title) &&
        !is_announced(title) && !heading->is_set_off && !is_logged_release(title))
        return false;
    return heading->extra_words == 0 || is_logged_release(title) ||
           (heading->is_set_off && !heading->has_name) || introduces_notes(title) ||
           (is_dated(title) &&
            (heading->lead == 0 || heading->extra_words <= MOST_WORDS_BY_A_DATE));
}

static uint64_t style_of(const Title *title) {
    uint64_t style = hash_text(title->heading.lead, title->heading.component);
    if (title->level > 0)
        return style;
    style = hash_number(style, title->place.form);
    style = hash_number(style, looks_like_heading(title));
    return hash_number(style, title->indent);
}

static int by_style(const void *first, const void *second) {
    const Candidate *a = first;
    const Candidate *b = second;
    return (a->style > b->style) - (a->style < b->style);
}

static int by_place(const void *first, const void *second) {
    const Candidate *a = first;
    const Candidate *b = second;
    return (a->title > b->title) - (a->title < b->title);
}

static bool list_candidates(Selection *selection) {
    for (size_t i = 0; i < selection->outline->titles.count; i++) {
        Title *title = &selection->outline->titles.items[i];
        if (heading_has_version(&title->heading) &&
            !ARRAY_PUSH(&selection->candidates, (Candidate){title, .style = style_of(title)}))
            return false;
    }
    ARRAY_SORT(&selection->candidates, by_style);
    Candidate *items = selection->candidates.items;
    for (size_t start = 0, end = 0; start < selection->candidates.count; start = end) {
        while (end < selection->candidates.count && items[end].style == items[start].style)
            end++;
        for (size_t i = start; i < end; i++)
            items[i].style_size = end - start;
        selection->has_style |= items[start].title->level > 0 && end - start >= SMALLEST_STYLE;
    }
    ARRAY_SORT(&selection->candidates, by_place);
    return true;
}

/* Takes stock of what has been chosen so far. */
static void survey(Selection *selection) {
    const Title *last = NULL;
    size_t rises = 0;
    selection->chosen = 0;
    for (size_t i = 0; i < selection->candidates.count; i++) {
        Candidate *candidate = &selection->candidates.items[i];
        candidate->above = last;
        if (!candidate->title->is_chosen)
            continue;
        rises += last && compare_titles(last, candidate->title) < 0;
        last = candidate->title;
        selection->chosen++;
    }
    selection->is_ascending = rises > 0 && rises * 2 >= selection->chosen;
    last = NULL;
    for (size_t i = selection->candidates.count; i-- > 0;) {
        Candidate *candidate = &selection->candidates.items[i];
        candidate->below = last;
        last = candidate->title->is_chosen ? candidate->title : last;
    }
}

static bool are_in_order(const Selection *selection, const Title *upper, const Title *lower) {
    if (!upper || !lower)
        return true;
    int order = compare_titles(upper, lower);
    return text_equal(upper->heading.component, lower->heading.component) &&
           (selection->is_ascending ? order < 0 : order > 0);
}

static bool fits(const Selection *selection, const Candidate *candidate) {
    return are_in_order(selection, candidate->above, candidate->title) &&
           are_in_order(selection, candidate->title, candidate->below);
}

static bool is_led_alike(const Title *title, const Title *other) {
    return other && title->heading.lead == other->heading.lead;
}

static bool is_led_like_neighbour(const Candidate *candidate) {
    return is_led_alike(candidate->title, candidate->above) ||
           is_led_alike(candidate->title, candidate->below);
}

static bool is_set_alike(const Title *title, const Title *other) {
    return other && title->place.form == other->place.form && title->indent <= other->indent + 1;
}

/* `# Widget 2.1`, straight above `## 2.1.3`, names a series. */
static bool heads_series(const Selection *selection, const Title *title) {
    const Title *below = title + 1;
    if (below == selection->outline->titles.items + selection->outline->titles.count)
        return false;
    return !is_dated(title) && !title->has_list_below && below->level > title->level &&
           is_of_series(below->heading.version, title->heading.version);
}

static bool is_release_heading(const Selection *selection, const Candidate *candidate,
                               const Title *enclosing) {
    const Title *title = candidate->title;
    const Heading *heading = &title->heading;
    if (heading->is_one_number && candidate->style_size < SMALLEST_STYLE)
        return false;
    if (enclosing && text_equal(enclosing->heading.version, heading->version))
        return false;
    /* `3.0 in brief`, above the dated `3.0`. */
    if (candidate->below && heading->extra_words > 0 && !is_dated(title) &&
        text_equal(candidate->below->heading.version, heading->version))
        return false;
    if (heading->kind == HEADING_MENTION)
        return !enclosing &&
               (is_dated(title) || !candidate->above || !is_dated(candidate->above)) &&
               (candidate->above || candidate->below ? is_led_like_neighbour(candidate)
                                                     : candidate->style_size >= SMALLEST_STYLE);
    if (enclosing) {
        bool is_main_style = candidate->style_size >= SMALLEST_STYLE && selection->chosen == 0 &&
                             !heading_has_version(&enclosing->heading);
        bool is_older_style = is_announced(title) && candidate->style_size > 1 &&
                              heading_has_version(&enclosing->heading);
        return is_main_style ||
               ((is_dated(title) || is_older_style) && fits(selection, candidate)) ||
               (heading->lead != 0 &&
                (is_led_alike(title, enclosing) || is_led_like_neighbour(candidate)));
    }
    return !heads_series(selection, title) && (!selection->has_style || candidate->style_size > 1 ||
                                               is_dated(title) || fits(selection, candidate));
}

/* `### 2.1 Syntax` below `# Version 1.12` has the number of a section. */
static bool is_numbered_section(const Title *title, const Title *enclosing) {
    return enclosing && enclosing->heading.lead != 0 && title->heading.lead == 0 &&
           !is_dated(title) && title->heading.extra_words > 0;
}

/* Among the titles that markup makes headings, where they leave a doubt. */
static void choose_doubtful(Selection *selection) {
    survey(selection);
    Candidate *candidate = selection->candidates.items;
    const Title *open = NULL;
    const Title *above = NULL;
    for (size_t i = 0; i < selection->outline->titles.count; i++) {
        Title *title = &selection->outline->titles.items[i];
        Candidate *own = heading_has_version(&title->heading) ? candidate++ : NULL;
        if (title->level == 0 || title->is_fenced)
            continue;
        if (open && title->level <= open->level && title->heading.kind != HEADING_NOTES)
            open = NULL;
        if (own && is_numbered_section(title, open)) {
            title->is_chosen = false;
        } else if (own && !title->is_chosen) {
            own->above = above;
            title->is_chosen = is_release_heading(selection, own, open);
        }
        if (own && title->is_chosen)
            above = title;
        if (title->is_chosen)
            open = title;
    }
}

/* The lines of one style that has no heading markup. */
typedef struct {
    uint64_t style;
    size_t size;
    size_t rises;
    size_t falls;
    size_t fitting;
    size_t outside; /* beyond the first or the last chosen title, and set as that is */
    size_t dated;
    size_t standing_apart;
    const Title *last;
} Census;

static bool stands_apart(const Title *title) {
    return title->follows_blank || is_dated(title) || title->has_indented_notes;
}

/* A line of the notes that names their release again. */
static bool repeats_heading(const Candidate *candidate) {
    return candidate->above && compare_titles(candidate->above, candidate->title) == 0;
}

static Census take_census(const Selection *selection, uint64_t style) {
    Census census = {.style = style};
    for (size_t i = 0; i < selection->candidates.count; i++) {
        Candidate *candidate = &selection->candidates.items[i];
        const Title *title = candidate->title;
        if (candidate->style != style || repeats_heading(candidate))
            continue;
        int order = census.last ? compare_titles(census.last, title) : 0;
        census.size++;
        census.rises += order < 0;
        census.falls += order > 0;
        census.fitting += fits(selection, candidate);
        census.outside += (!candidate->below && is_set_alike(title, candidate->above)) ||
                          (!candidate->above && is_set_alike(title, candidate->below));
        census.dated += is_dated(title);
        census.standing_apart += stands_apart(title);
        census.last = title;
    }
    return census;
}

static bool outnumbers_chosen(const Selection *selection, const Census *census) {
    return selection->chosen < SMALLEST_STYLE && census->size > selection->chosen * SMALLEST_STYLE;
}

/* The project has changed the way that it numbers its releases. */
static bool is_other_numbering(const Census *census) {
    return census->outside == census->size && census->standing_apart == census->size &&
           !census->last->heading.has_name;
}

/* Each has a date and a paragraph of its own, which counts for more than their order. */
static bool is_dated_series(const Census *census) {
    return census->dated * 10 >= census->size * 9 && census->standing_apart == census->size &&
           census->last->indent == 0 && census->last->follows_blank &&
           census->last->place.form == FORM_BARE;
}

static bool is_style_of_releases(const Selection *selection, const Census *census) {
    if (!census->last)
        return false;
    const Heading *heading = &census->last->heading;
    size_t in_order = census->rises > census->falls ? census->rises : census->falls;
    bool is_dated_throughout = census->dated == census->size;
    if (in_order * 3 < (census->size - 1) * 2 && !is_dated_throughout)
        return false;
    if (heading->is_one_number && census->size < SMALLEST_STYLE)
        return false;
    if (selection->chosen == 0)
        return census->size > 1 || (census->last->line == 1 && heading->extra_words == 0) ||
               (is_dated_throughout && census->last->follows_blank && heading->extra_words <= 2) ||
               (!heading->has_name && !heading->component.bytes && heading->extra_words == 0);
    return census->size >= SMALLEST_STYLE && census->last->indent < CODE_INDENT &&
           (outnumbers_chosen(selection, census) || is_other_numbering(census) ||
            is_dated_series(census) || census->fitting * 5 >= census->size * 4);
}

static void choose_style(Selection *selection, const Census *census) {
    bool is_compact = census->standing_apart * 2 <= census->size;
    bool takes_over = outnumbers_chosen(selection, census);
    for (size_t i = 0; i < selection->candidates.count; i++) {
        Candidate *candidate = &selection->candidates.items[i];
        Title *title = candidate->title;
        if (candidate->style == census->style)
            title->is_chosen = (is_compact || stands_apart(title) ||
                                (title->has_list_below && title->place.form == FORM_BARE)) &&
                               (takes_over || is_other_numbering(census) || is_dated(title) ||
                                fits(selection, candidate));
        else if (takes_over && title->heading.kind == HEADING_MAYBE_RELEASE)
            title->is_chosen = false;
    }
}

/* The least indented go first, because notes stand to the right of their headings. */
static bool is_better_style(const Candidate *a, const Candidate *b) {
    bool is_repeated = a->style_size >= SMALLEST_STYLE;
    if (is_repeated != (b->style_size >= SMALLEST_STYLE))
        return is_repeated;
    if (a->title->indent != b->title->indent)
        return a->title->indent < b->title->indent;
    return a->style_size > b->style_size;
}

static void choose_unmarked_styles(Selection *selection) {
    for (size_t round = 0; round < MOST_STYLES; round++) {
        const Candidate *best = NULL;
        for (size_t i = 0; i < selection->candidates.count; i++) {
            Candidate *candidate = &selection->candidates.items[i];
            if (candidate->title->level == 0 && candidate->style_size > 0 &&
                looks_like_heading(candidate->title) && (!best || is_better_style(candidate, best)))
                best = candidate;
        }
        if (!best)
            return;
        survey(selection);
        Census census = take_census(selection, best->style);
        if (is_style_of_releases(selection, &census))
            choose_style(selection, &census);
        for (size_t i = 0; i < selection->candidates.count; i++)
            if (selection->candidates.items[i].style == census.style)
                selection->candidates.items[i].style_size = 0;
    }
}

/* `V0.84 A small fix`, where a release's notes start on its own line. */
static bool is_wordy_like_neighbour(const Candidate *candidate) {
    const Title *other = candidate->above ? candidate->above : candidate->below;
    return other && other->heading.extra_words > 0 && other->level == 0 &&
           candidate->title->follows_blank;
}

/* A heading that slipped out of its file's style, or into what seems to be code. */
static bool is_stray_heading(const Candidate *candidate) {
    const Title *title = candidate->title;
    bool is_set_like_neighbour =
        is_set_alike(title, candidate->above) || is_set_alike(title, candidate->below);
    if (title->level > 0)
        return title->is_fenced && is_set_like_neighbour && is_led_like_neighbour(candidate);
    if (is_logged_release(title))
        return true;
    if (!is_set_like_neighbour)
        return title->place.form == FORM_BARE && title->indent == 0 && title->follows_blank &&
               (is_dated(title) || is_announced(title)) && title->heading.extra_words == 0 &&
               is_led_like_neighbour(candidate);
    bool opens_entry = (title->follows_blank && (title->heading.lead != 0 || is_dated(title))) ||
                       (title->stamp.bytes && title->indent == 0 && title->place.form == FORM_BARE);
    bool is_alone =
        title->indent == 0 && title->heading.lead == 0 && title->heading.extra_words == 0;
    /* In a list of releases, the notes stand further to the right. */
    bool is_listed =
        title->indent == 0 && title->heading.lead == 0 &&
        (title->has_indented_notes || (title->has_list_below && title->follows_blank) ||
         (title->place.form == FORM_BULLET && !title->heading.has_full_stop));
    if (!looks_like_heading(title))
        return (opens_entry || is_listed || is_wordy_like_neighbour(candidate)) &&
               is_led_like_neighbour(candidate);
    bool is_file_compact = candidate->below && !candidate->below->follows_blank;
    if (is_led_like_neighbour(candidate))
        return stands_apart(title) || is_file_compact || is_alone;
    return title->follows_blank && (is_dated(title) || !title->heading.has_name);
}

static void choose_strays(Selection *selection) {
    survey(selection);
    const Title *above = NULL;
    for (size_t i = 0; i < selection->candidates.count; i++) {
        Candidate *candidate = &selection->candidates.items[i];
        Title *title = candidate->title;
        candidate->above = above;
        if (!title->is_chosen && !title->heading.is_one_number)
            title->is_chosen = is_stray_heading(candidate) && fits(selection, candidate);
        above = title->is_chosen ? title : above;
    }
}

static bool is_echo_of(const Title *title, const Title *other) {
    return other && is_dated(other) && text_equal(title->heading.version, other->heading.version) &&
           text_equal(title->heading.component, other->heading.component);
}

/* An unmarked line of the notes that names the dated release next to it. */
static void drop_echoes(Selection *selection) {
    survey(selection);
    for (size_t i = 0; i < selection->candidates.count; i++) {
        const Candidate *candidate = &selection->candidates.items[i];
        Title *title = candidate->title;
        if (title->is_chosen && title->level == 0 && !is_dated(title) && !title->stamp.bytes)
            title->is_chosen =
                !is_echo_of(title, candidate->above) && !is_echo_of(title, candidate->below);
    }
}

/* Where directives give the releases, the `1.2` above `1.2.1` is their series. */
static void drop_series(Selection *selection) {
    for (size_t i = 0; i < selection->candidates.count; i++) {
        Title *title = selection->candidates.items[i].title;
        if (heads_series(selection, title) && title[1].level == DIRECTIVE_LEVEL)
            title->is_chosen = false;
    }
}

/* `Next` or a bare `Unreleased` counts only above the releases, and set as they are. */
static void choose_doubtful_unreleased(Selection *selection) {
    const Title *first = NULL;
    for (size_t i = 0; !first && i < selection->candidates.count; i++)
        if (selection->candidates.items[i].title->is_chosen)
            first = selection->candidates.items[i].title;
    for (size_t i = 0; i < selection->outline->titles.count; i++) {
        Title *title = &selection->outline->titles.items[i];
        bool is_in_place = first ? title->level == first->level && is_set_alike(title, first)
                                 : title->level > 0 || title->heading.kind == HEADING_UNRELEASED;
        title->is_chosen |=
            is_in_place && !title->is_fenced && heading_may_be_unreleased(&title->heading);
        if (title->is_chosen)
            return;
    }
}

bool outline_choose(Outline *outline, Error *error) {
    for (size_t i = 0; i < outline->titles.count; i++) {
        Title *title = &outline->titles.items[i];
        HeadingKind kind = title->heading.kind;
        title->is_chosen = title->level > 0 && !title->is_fenced &&
                           (kind == HEADING_RELEASE || kind == HEADING_UNRELEASED);
    }
    Selection selection = {.outline = outline};
    bool is_listed = list_candidates(&selection);
    if (is_listed) {
        choose_doubtful(&selection);
        choose_unmarked_styles(&selection);
        choose_strays(&selection);
        drop_echoes(&selection);
        drop_series(&selection);
        choose_doubtful_unreleased(&selection);
    }
    free(selection.candidates.items);
    return is_listed || fail_memory(error);
}
