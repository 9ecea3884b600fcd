/*
 * Which lines head a release. A file keeps to a style or two and lists its releases in order, so a
 * line that says too little by itself is judged by the others. Where that leaves a doubt, the
 * repository's tags decide.
 */
#include "core/base/hash.h"
#include "core/history/changelog/outline.h"
#include "core/history/git/run.h"
#include "core/system/system.h"
#include "core/version/derive.h"

enum { SMALLEST_STYLE = 3, MOST_STYLES = 8, MOST_WORDS_BY_A_DATE = 4 };

/* A line with a version. */
typedef struct {
    Line *line;
    uint64_t style;
    size_t style_size;
    const Line *above; /* the nearest chosen ones */
    const Line *below;
} Candidate;

/* The candidates that are written alike, in the file's order. */
typedef struct {
    Candidate **items;
    size_t count;
} Style;

typedef struct {
    Outline *outline;
    ARRAY(Candidate) candidates;
    Candidate **by_style;
    ARRAY(Style) styles;
    bool has_marked_style; /* some kind of marked heading is repeated */
    size_t chosen;         /* these two as of the last survey */
    bool is_ascending;
    ARRAY(Text) tagged; /* the tags' versions, in order */
    Arena arena;
} Selection;

static int compare_lines(const Line *a, const Line *b) {
    return compare_releases(a->heading.version, b->heading.version);
}

static bool is_dated(const Line *line) {
    return line->heading.date.text.bytes != NULL;
}

static bool stands_apart(const Line *line) {
    return line->follows_blank || is_dated(line) || line->has_indented_notes;
}

/* `* Version 1.2` or `* 1.2 released.` in a dated entry of a log. */
static bool is_logged_release(const Line *line) {
    return line->log_date.bytes &&
           (heading_is_announced(&line->heading) || line->heading.says_released) &&
           line->heading.extra_words <= (size_t)line->heading.has_full_stop;
}

/* Whether a line with no heading markup reads as a heading, and not as a note or a sentence. */
static bool looks_like_heading(const Line *line) {
    const Heading *heading = &line->heading;
    if (is_logged_release(line))
        return true;
    if (line->place.form == FORM_BULLET && !line->has_indented_notes && !is_dated(line) &&
        !heading_is_announced(heading) && !heading->is_set_off)
        return false;
    /* `Version 1.2 differs from 1.1 in these ways:` */
    bool opens_notes = heading_is_announced(heading) && heading->has_final_colon &&
                       line->follows_blank && line->indent == 0;
    return heading->extra_words == 0 || opens_notes ||
           (heading->is_set_off && !heading->has_name) ||
           (is_dated(line) &&
            (heading->prefix == 0 || heading->extra_words <= MOST_WORDS_BY_A_DATE));
}

/* Styles */

static uint64_t style_of(const Line *line) {
    uint64_t style = hash_text(line->heading.prefix, line->heading.component);
    if (line->level > 0)
        return style;
    style = hash_number(style, line->place.form);
    style = hash_number(style, looks_like_heading(line));
    return hash_number(style, line->indent);
}

static int by_style(const void *first, const void *second) {
    const Candidate *a = *(Candidate *const *)first;
    const Candidate *b = *(Candidate *const *)second;
    return a->style != b->style ? (a->style > b->style) - (a->style < b->style) : (a > b) - (a < b);
}

/* The repeated first, and then the least indented, because notes stand right of their headings. */
static int by_promise(const void *first, const void *second) {
    const Candidate *a = ((const Style *)first)->items[0];
    const Candidate *b = ((const Style *)second)->items[0];
    if ((a->style_size >= SMALLEST_STYLE) != (b->style_size >= SMALLEST_STYLE) ||
        (a->line->indent == b->line->indent && a->style_size != b->style_size))
        return a->style_size > b->style_size ? -1 : 1;
    if (a->line->indent != b->line->indent)
        return a->line->indent < b->line->indent ? -1 : 1;
    return (a > b) - (a < b);
}

static bool find_styles(Selection *selection) {
    for (size_t i = 0; i < selection->outline->lines.count; i++) {
        Line *line = &selection->outline->lines.items[i];
        if (line->heading.version.bytes &&
            !ARRAY_PUSH(&selection->candidates, (Candidate){line, .style = style_of(line)}))
            return false;
    }
    size_t count = selection->candidates.count;
    Candidate **sorted = selection->by_style = (Candidate **)calloc(count + 1, sizeof *sorted);
    if (!sorted)
        return false;
    for (size_t i = 0; i < count; i++)
        sorted[i] = &selection->candidates.items[i];
    qsort((void *)sorted, count, sizeof *sorted, by_style);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && sorted[end]->style == sorted[start]->style)
            end++;
        for (size_t i = start; i < end; i++)
            sorted[i]->style_size = end - start;
        selection->has_marked_style |=
            sorted[start]->line->level > 0 && end - start >= SMALLEST_STYLE;
        if (!ARRAY_PUSH(&selection->styles, (Style){sorted + start, end - start}))
            return false;
    }
    ARRAY_SORT(&selection->styles, by_promise);
    return true;
}

/* Neighbours */

/* Takes stock of what has been chosen so far. */
static void survey(Selection *selection) {
    const Line *last = NULL;
    size_t rises = 0;
    selection->chosen = 0;
    for (size_t i = 0; i < selection->candidates.count; i++) {
        Candidate *candidate = &selection->candidates.items[i];
        candidate->above = last;
        if (!candidate->line->is_chosen)
            continue;
        rises += last && compare_lines(last, candidate->line) < 0;
        last = candidate->line;
        selection->chosen++;
    }
    selection->is_ascending = rises > 0 && rises * 2 >= selection->chosen;
    last = NULL;
    for (size_t i = selection->candidates.count; i-- > 0;) {
        Candidate *candidate = &selection->candidates.items[i];
        candidate->below = last;
        last = candidate->line->is_chosen ? candidate->line : last;
    }
}

static bool are_in_order(const Selection *selection, const Line *upper, const Line *lower) {
    if (!upper || !lower)
        return true;
    int order = compare_lines(upper, lower);
    return text_equal(upper->heading.component, lower->heading.component) &&
           (selection->is_ascending ? order < 0 : order > 0);
}

/* Whether its version lies between its neighbours'. */
static bool fits(const Selection *selection, const Candidate *candidate) {
    return are_in_order(selection, candidate->above, candidate->line) &&
           are_in_order(selection, candidate->line, candidate->below);
}

static bool has_prefix_of(const Line *line, const Line *other) {
    return other && line->heading.prefix == other->heading.prefix;
}

static bool has_form_of(const Line *line, const Line *other) {
    return other && line->place.form == other->place.form && line->indent <= other->indent + 1;
}

static bool has_version_of(const Line *line, const Line *other) {
    return other && text_equal(line->heading.version, other->heading.version) &&
           text_equal(line->heading.component, other->heading.component);
}

static bool is_like_neighbour(const Candidate *candidate,
                              bool (*is_like)(const Line *, const Line *)) {
    return is_like(candidate->line, candidate->above) || is_like(candidate->line, candidate->below);
}

/* Headings that markup makes */

/* `# Widget 2.1`, straight above `## 2.1.3`, names a series. */
static bool heads_series(const Outline *outline, const Line *line) {
    const Line *below = line + 1;
    return below < outline->lines.items + outline->lines.count && !is_dated(line) &&
           !line->has_list_below && below->level > line->level &&
           is_of_series(below->heading.version, line->heading.version);
}

/* `enclosing` is the chosen heading in whose section it stands, or NULL. */
static bool is_release_heading(const Selection *selection, const Candidate *candidate,
                               const Line *enclosing) {
    const Line *line = candidate->line;
    const Heading *heading = &line->heading;
    bool is_repeated = candidate->style_size >= SMALLEST_STYLE;
    bool is_wordy = heading->extra_words > 0 && !is_dated(line);
    /* Where directives give the releases, the `1.2` above `1.2.1` is their series. */
    if (line->is_chosen)
        return !heads_series(selection->outline, line) || line[1].level != DIRECTIVE_LEVEL;
    if ((heading->is_one_number && !is_repeated) || has_version_of(line, enclosing) ||
        (is_wordy && has_version_of(line, candidate->below)))
        return false;
    if (heading->kind == HEADING_MENTION)
        return !enclosing && (is_dated(line) || !candidate->above || !is_dated(candidate->above)) &&
               (candidate->above || candidate->below ? is_like_neighbour(candidate, has_prefix_of)
                                                     : is_repeated);
    if (!enclosing)
        return !heads_series(selection->outline, line) &&
               (!selection->has_marked_style || candidate->style_size > 1 || is_dated(line) ||
                fits(selection, candidate));
    return (heading->prefix != 0 && is_like_neighbour(candidate, has_prefix_of)) ||
           ((is_dated(line) || (heading_is_announced(heading) && candidate->style_size > 1)) &&
            fits(selection, candidate));
}

static void choose_marked(Selection *selection) {
    survey(selection);
    Candidate *next = selection->candidates.items;
    const Line *open = NULL;
    const Line *above = NULL;
    for (size_t i = 0; i < selection->outline->lines.count; i++) {
        Line *line = &selection->outline->lines.items[i];
        Candidate *candidate = line->heading.version.bytes ? next++ : NULL;
        if (line->level == 0 || line->is_fenced)
            continue;
        if (open && line->level <= open->level && line->heading.kind != HEADING_NOTES)
            open = NULL;
        if (candidate) {
            candidate->above = above;
            line->is_chosen = is_release_heading(selection, candidate, open);
            above = line->is_chosen ? line : above;
        }
        open = line->is_chosen ? line : open;
    }
}

/* Lines with no heading markup */

/* How many lines of a style are of each sort. */
typedef struct {
    size_t all;
    size_t rising;
    size_t falling;
    size_t fitting;
    size_t outside; /* beyond the first or the last chosen line, and in its form */
    size_t dated;
    size_t apart;
    const Line *last;
} Tally;

/* It leaves out the lines of a release's notes that name that release again. */
static Tally tally_style(const Selection *selection, Style style) {
    Tally tally = {0};
    for (size_t i = 0; i < style.count; i++) {
        const Candidate *candidate = style.items[i];
        const Line *line = candidate->line;
        if (candidate->above && compare_lines(candidate->above, line) == 0)
            continue;
        int order = tally.last ? compare_lines(tally.last, line) : 0;
        tally.all++;
        tally.rising += order < 0;
        /* Perl's 0.9 follows its 0.81. */
        tally.falling += order > 0 || (order < 0 && text_compare(tally.last->heading.version,
                                                                 line->heading.version) > 0);
        tally.fitting += fits(selection, candidate);
        tally.outside +=
            !(candidate->above && candidate->below) && is_like_neighbour(candidate, has_form_of);
        tally.dated += is_dated(line);
        tally.apart += stands_apart(line);
        tally.last = line;
    }
    return tally;
}

/* `may_break_order` says that its versions need not lie between those chosen before. */
static bool is_style_of_releases(const Selection *selection, const Tally *tally,
                                 bool may_break_order) {
    const Line *last = tally->last;
    const Heading *heading = &last->heading;
    size_t in_order = tally->rising > tally->falling ? tally->rising : tally->falling;
    if ((in_order * 3 < (tally->all - 1) * 2 && tally->dated + 1 < tally->all) ||
        (heading->is_one_number && tally->all < SMALLEST_STYLE))
        return false;
    if (selection->chosen == 0)
        return tally->all > 1 ||
               (is_dated(last) && last->follows_blank && heading->extra_words <= 2) ||
               (heading->extra_words == 0 &&
                (last->number == 1 || (!heading->has_name && !heading->component.bytes)));
    /* A date and a paragraph for each count for more than their order. */
    bool is_dated_series = tally->dated * 10 >= tally->all * 9 && tally->apart == tally->all &&
                           last->indent == 0 && last->follows_blank &&
                           last->place.form == FORM_BARE;
    return tally->all >= SMALLEST_STYLE && last->indent < CODE_INDENT &&
           (may_break_order || is_dated_series || tally->fitting * 5 >= tally->all * 4);
}

static void try_style(Selection *selection, Style style) {
    survey(selection);
    Tally tally = tally_style(selection, style);
    if (!tally.last)
        return;
    /* A project may have gone from `r23` to `v1.0`, and a marked title or two must
     * not hide many. */
    bool may_break_order =
        (tally.outside == tally.all && tally.apart == tally.all && !tally.last->heading.has_name) ||
        (selection->chosen < SMALLEST_STYLE && tally.all > selection->chosen * SMALLEST_STYLE);
    if (!is_style_of_releases(selection, &tally, may_break_order))
        return;
    bool is_compact = tally.apart * 2 <= tally.all;
    for (size_t i = 0; i < style.count; i++) {
        Line *line = style.items[i]->line;
        line->is_chosen = (is_compact || stands_apart(line)) &&
                          (may_break_order || is_dated(line) || fits(selection, style.items[i]));
    }
}

static void choose_unmarked(Selection *selection) {
    for (size_t i = 0, tried = 0; i < selection->styles.count && tried < MOST_STYLES; i++) {
        const Line *first = selection->styles.items[i].items[0]->line;
        if (first->level == 0 && looks_like_heading(first)) {
            try_style(selection, selection->styles.items[i]);
            tried++;
        }
    }
}

/* A heading that slipped out of its file's style, or into what seems to be code. */
static bool is_stray_heading(const Candidate *candidate) {
    const Line *line = candidate->line;
    const Heading *heading = &line->heading;
    bool has_form = is_like_neighbour(candidate, has_form_of);
    bool has_prefix = is_like_neighbour(candidate, has_prefix_of);
    bool is_at_margin = line->indent == 0 && line->place.form == FORM_BARE;
    if (line->level > 0)
        return line->is_fenced && has_form && has_prefix;
    if (is_logged_release(line))
        return true;
    if (!has_form)
        return has_prefix && is_at_margin && line->follows_blank && heading->extra_words == 0 &&
               (is_dated(line) || heading_is_announced(heading));
    if (!has_prefix)
        return looks_like_heading(line) && line->follows_blank &&
               (is_dated(line) || !heading->has_name);
    if (looks_like_heading(line))
        return stands_apart(line) ||
               (line->indent == 0 && heading->prefix == 0 && heading->extra_words == 0);
    /* Its notes start on its own line, as in `0.84 A small fix`. */
    if (line->place.form == FORM_BULLET && line->indent == 0 && heading->prefix == 0)
        return line->has_indented_notes || !heading->has_full_stop;
    return (line->follows_blank &&
            (heading->prefix != 0 || is_dated(line) || line->has_list_below ||
             (candidate->above && candidate->above->heading.extra_words > 0))) ||
           (is_at_margin &&
            (line->log_date.bytes || (heading->prefix == 0 && line->has_indented_notes)));
}

static void choose_strays(Selection *selection) {
    survey(selection);
    const Line *above = NULL;
    for (size_t i = 0; i < selection->candidates.count; i++) {
        Candidate *candidate = &selection->candidates.items[i];
        Line *line = candidate->line;
        candidate->above = above;
        if (!line->is_chosen) {
            line->is_chosen = !line->heading.is_one_number && is_stray_heading(candidate) &&
                              fits(selection, candidate);
        } else if (line->level == 0 && !is_dated(line) && !line->log_date.bytes) {
            /* It may be a line of the notes that names the dated release next to it. */
            line->is_chosen =
                !(has_version_of(line, above) && is_dated(above)) &&
                !(has_version_of(line, candidate->below) && is_dated(candidate->below));
        }
        above = line->is_chosen ? line : above;
    }
}

/* `Gadget 2.5 Change Log`, above `2.5.13` and `2.5.12`, is the title of the file. */
static void drop_title_of_file(Selection *selection) {
    survey(selection);
    const Candidate *first = selection->candidates.items;
    if (selection->chosen < SMALLEST_STYLE || selection->is_ascending || is_dated(first->line))
        return;
    Text series = first->line->heading.version;
    Text next = first->below->heading.version;
    if (is_of_series(next, series) && text_at(next, series.length) == '.' &&
        is_digit(text_at(next, series.length + 1)) && compare_releases(series, next) < 0)
        first->line->is_chosen &= first->line->heading.is_unreleased;
}

/* The evidence of tags */

static int by_version(const void *a, const void *b) {
    return version_compare(*(const Text *)a, *(const Text *)b, &collations[COLLATION_VERSION]);
}

/* A file outside a repository, or a machine with no git, has no such evidence. */
static bool list_tags(Selection *selection, Error *error) {
    static const char *const arguments[] = {"for-each-ref", "--format=%(refname:strip=2)",
                                            "refs/tags", NULL};
    const ChangelogSource *source = selection->outline->source;
    Buffer folder = {0};
    Buffer names = {0};
    Buffer spelled = {0};
    bool is_listed = path_join(&folder, path_folder(text_of(source->path)), TEXT("."), error) &&
                     git_run(folder.bytes, arguments, source->host, &names, error);
    for (Text rest = buffer_text(&names), name; is_listed && text_split(&rest, '\n', &name);) {
        Version version;
        if (!tag_read(name, &version))
            continue;
        tag_write_version(&spelled, &version);
        is_listed = (ARRAY_PUSH(&selection->tagged, arena_take(&selection->arena, &spelled)) &&
                     !selection->arena.failed) ||
                    fail_memory(error);
    }
    ARRAY_SORT(&selection->tagged, by_version);
    buffer_free(&spelled);
    buffer_free(&names);
    buffer_free(&folder);
    if (!is_listed && (error_kind(error) == ERROR_MEMORY || error_kind(error) == ERROR_INTERRUPTED))
        return false;
    error_clear(error);
    return true;
}

static bool is_tagged(const Selection *selection, const Line *line) {
    return line && selection->tagged.count > 0 &&
           bsearch(&line->heading.version, selection->tagged.items, selection->tagged.count,
                   sizeof(Text), by_version);
}

/* It is set as a heading might be, and its version is missing just there. */
static bool may_be_missed(const Selection *selection, const Candidate *candidate) {
    const Line *line = candidate->line;
    bool is_set_apart =
        line->indent == 0 &&
        (line->has_indented_notes ||
         (line->place.form == FORM_BARE && (line->follows_blank || selection->chosen == 0)));
    return !line->is_chosen && !line->is_fenced && (line->level > 0 || is_set_apart) &&
           !heads_series(selection->outline, line) && fits(selection, candidate);
}

/* It breaks the order of two releases, and is set otherwise than the one above it. */
static bool may_be_false(const Selection *selection, const Candidate *candidate) {
    const Line *line = candidate->line;
    const Line *above = candidate->above;
    return line->is_chosen && above && candidate->below && !is_dated(line) &&
           !line->heading.component.bytes &&
           (line->level > above->level || !has_prefix_of(line, above) ||
            !has_form_of(line, above)) &&
           !fits(selection, candidate);
}

/* A style is of headings if most of its versions are tags. A line alone needs to look like one. */
static void judge_style_by_tags(const Selection *selection, Style style) {
    size_t tagged = 0;
    size_t fitting = 0;
    for (size_t i = 0; i < style.count; i++) {
        tagged += is_tagged(selection, style.items[i]->line);
        fitting += fits(selection, style.items[i]);
    }
    bool is_proven =
        tagged >= SMALLEST_STYLE && tagged * 2 > style.count && fitting * 2 > style.count;
    for (size_t i = 0; i < style.count; i++) {
        const Candidate *candidate = style.items[i];
        Line *line = candidate->line;
        if (may_be_missed(selection, candidate))
            line->is_chosen = is_proven || (is_tagged(selection, line) &&
                                            (line->level > 0 || looks_like_heading(line)));
        else if (may_be_false(selection, candidate))
            line->is_chosen = is_tagged(selection, line) ||
                              !is_tagged(selection, candidate->above) ||
                              !is_tagged(selection, candidate->below);
    }
}

/* Most files leave no doubt, and cost no run of git. */
static bool choose_by_tags(Selection *selection, Error *error) {
    survey(selection);
    bool has_doubt = false;
    for (size_t i = 0; i < selection->candidates.count; i++)
        has_doubt |= may_be_missed(selection, &selection->candidates.items[i]) ||
                     may_be_false(selection, &selection->candidates.items[i]);
    if (has_doubt && !list_tags(selection, error))
        return false;
    for (size_t i = 0, tried = 0; selection->tagged.count > 0 && i < selection->styles.count; i++) {
        judge_style_by_tags(selection, selection->styles.items[i]);
        /* The next styles must fit among these, but a survey for each would take quadratic time. */
        if (tried++ < MOST_STYLES)
            survey(selection);
    }
    return true;
}

/* `Next` or a bare `Unreleased` counts only above the releases, and set as they are. */
static void choose_unreleased(const Selection *selection) {
    const Line *first = NULL;
    for (size_t i = 0; !first && i < selection->candidates.count; i++)
        if (selection->candidates.items[i].line->is_chosen)
            first = selection->candidates.items[i].line;
    for (size_t i = 0; i < selection->outline->lines.count; i++) {
        Line *line = &selection->outline->lines.items[i];
        bool is_in_place = first ? line->level == first->level && has_form_of(line, first)
                                 : line->level > 0 || line->heading.kind == HEADING_UNRELEASED;
        line->is_chosen |=
            is_in_place && !line->is_fenced && heading_may_be_unreleased(&line->heading);
        if (line->is_chosen)
            return;
    }
}

bool outline_choose(Outline *outline, Error *error) {
    for (size_t i = 0; i < outline->lines.count; i++) {
        Line *line = &outline->lines.items[i];
        HeadingKind kind = line->heading.kind;
        line->is_chosen = line->level > 0 && !line->is_fenced &&
                          (kind == HEADING_RELEASE || kind == HEADING_UNRELEASED);
    }
    Selection selection = {.outline = outline};
    bool is_done = find_styles(&selection) || fail_memory(error);
    if (is_done) {
        choose_marked(&selection);
        choose_unmarked(&selection);
        choose_strays(&selection);
        drop_title_of_file(&selection);
        is_done = !outline->may_run_git || choose_by_tags(&selection, error);
        choose_unreleased(&selection);
    }
    free(selection.candidates.items);
    free((void *)selection.by_style);
    free(selection.styles.items);
    free(selection.tagged.items);
    arena_free(&selection.arena);
    return is_done;
}
