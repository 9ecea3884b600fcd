#include "core/history/releases/prefixes/families.h"

#include "core/history/releases/prefixes/words.h"

typedef struct {
    TagRun tags; /* in version order */
    NameMatch match;
    bool is_configured;
    bool has_versions; /* some tag is surely a version, and not just a name with a number in it */
    bool is_underscored;
} Family;

typedef ARRAY(Family) Families;

/* The ends of the project's line so far. */
typedef struct {
    const ReleaseTag *lowest;
    const ReleaseTag *highest;
    size_t count;
} Span;

static int by_family(const void *a, const void *b) {
    const ReleaseTag *first = *(ReleaseTag *const *)a;
    const ReleaseTag *second = *(ReleaseTag *const *)b;
    int order = text_compare(first->family, second->family);
    if (order == 0)
        order = text_compare(first->sort_key, second->sort_key);
    return order != 0 ? order : release_tag_compare_ages(first, second);
}

TagRun families_take(TagRun *rest) {
    TagRun run = {rest->items, 0};
    while (run.count < rest->count &&
           text_equal(run.items[run.count]->family, run.items[0]->family))
        run.count++;
    *rest = (TagRun){rest->items + run.count, rest->count - run.count};
    return run;
}

static Family describe(TagRun tags, const ProjectNames *names) {
    Family family = {.tags = tags, .is_underscored = true};
    for (size_t i = 0; i < tags.count; i++) {
        const ReleaseTag *tag = tags.items[i];
        family.is_configured |= tag->is_configured;
        family.has_versions |= !tag->is_serial || tag->is_announced;
        family.is_underscored &= tag->is_underscored;
    }
    const ReleaseTag *first = tags.items[0];
    family.match =
        first->family.length == 0
            ? NAME_WHOLE
            : project_names_match(names, first->is_configured ? first->given : first->prefix);
    if (family.is_configured && family.match == NAME_PART)
        family.match = NAME_OTHER;
    return family;
}

/* The surest first, and of those the largest. */
static int by_claim(const void *a, const void *b) {
    const Family *first = a;
    const Family *second = b;
    if (first->match != second->match)
        return first->match > second->match ? -1 : 1;
    if (first->tags.count != second->tags.count)
        return first->tags.count > second->tags.count ? -1 : 1;
    return text_compare(first->tags.items[0]->family, second->tags.items[0]->family);
}

static bool leads_to(const ReleaseTag *earlier, const ReleaseTag *later) {
    return text_compare(earlier->sort_key, later->sort_key) < 0 &&
           earlier->committed_at <= later->committed_at;
}

/* The middle tag speaks for the dates, since a few are always made late. */
static const ReleaseTag *middle_of(const Family *family) {
    return family->tags.items[family->tags.count / 2];
}

static bool precedes(const Family *family, const Span *project) {
    const ReleaseTag *highest = family->tags.items[family->tags.count - 1];
    return text_compare(highest->sort_key, project->lowest->sort_key) <= 0 &&
           leads_to(middle_of(family), project->lowest);
}

static bool follows(const Family *family, const Span *project) {
    return text_compare(project->highest->sort_key, family->tags.items[0]->sort_key) <= 0 &&
           leads_to(project->highest, middle_of(family));
}

/* A part of the project's name may be a component's too, but then the two run side by side. */
static bool continues(const Family *family, const Span *project) {
    return project->count == 0 || precedes(family, project) || follows(family, project);
}

/* Whether the only other line is the project under another name, which it had or has. */
static bool is_renamed(const Family *family, const Span *project) {
    enum { RELEASES_SINCE = 5 };
    if (project->count == 0)
        return true;
    if (family->is_configured)
        return false;
    return (project->count >= RELEASES_SINCE && precedes(family, project)) ||
           (family->tags.count >= RELEASES_SINCE && follows(family, project));
}

static void join(Span *project, const Family *family) {
    for (size_t i = 0; i < family->tags.count; i++) {
        ReleaseTag *tag = family->tags.items[i];
        tag->family = TEXT("");
        tag->skipped = SKIP_NONE;
        if (tag->is_serial && project->lowest)
            continue;
        if (!project->lowest || text_compare(tag->sort_key, project->lowest->sort_key) < 0)
            project->lowest = tag;
        if (!project->highest || text_compare(tag->sort_key, project->highest->sort_key) > 0)
            project->highest = tag;
    }
    project->count += family->tags.count;
}

/* CVS, which allowed no dots, put other projects' tags on the files that they shared long ago. */
static bool is_stray(const Family *family, const Span *project) {
    if (!family->is_underscored || project->count == 0)
        return false;
    int64_t born = project->lowest->committed_at;
    int64_t midlife = born + (project->highest->committed_at - born) / 2;
    return family->tags.items[family->tags.count - 1]->committed_at < midlife;
}

static Skip judge(const Family *family, const Span *project) {
    const ReleaseTag *first = family->tags.items[0];
    if (family->is_configured)
        return SKIP_NONE;
    if (!family->has_versions || prefix_is_bookmark(first->prefix, family->tags.count == 1))
        return SKIP_BOOKMARK;
    return is_stray(family, project) ? SKIP_STRAY : SKIP_NONE;
}

/* Counters such as b4001 are the releases of a project that has no others of its own. */
static bool is_last_resort(const Family *family, const Span *project, size_t other_lines) {
    bool is_lettered = !family->has_versions && family->tags.items[0]->prefix.length == 1;
    return project->count == 0 && family->tags.count > 1 && (other_lines == 0 || is_lettered);
}

static void settle(Families *families) {
    Span project = {0};
    for (size_t i = 0; i < families->count; i++) {
        const Family *family = &families->items[i];
        if (family->match == NAME_WHOLE ||
            (family->match == NAME_PART && continues(family, &project)))
            join(&project, family);
    }
    const Family *other = NULL;
    const Family *first_skipped = NULL;
    size_t others = 0;
    for (size_t i = 0; i < families->count; i++) {
        const Family *family = &families->items[i];
        if (family->tags.items[0]->family.length == 0)
            continue;
        Skip skipped = judge(family, &project);
        for (size_t j = 0; j < family->tags.count; j++)
            family->tags.items[j]->skipped = skipped;
        if (skipped == SKIP_NONE) {
            other = family;
            others++;
        } else if (!first_skipped) {
            first_skipped = family;
        }
    }
    if (first_skipped && is_last_resort(first_skipped, &project, others))
        join(&project, first_skipped);
    else if (others == 1 && is_renamed(other, &project))
        join(&project, other);
}

bool families_settle(TagRun *tags, const ProjectNames *names, Error *error) {
    Families families = {0};
    tag_run_sort(*tags, by_family);
    for (TagRun rest = *tags; rest.count > 0;) {
        Family family = describe(families_take(&rest), names);
        if (!ARRAY_PUSH(&families, family)) {
            free(families.items);
            return fail_memory(error);
        }
    }
    ARRAY_SORT(&families, by_claim);
    settle(&families);
    free(families.items);
    tag_run_sift(tags);
    tag_run_sort(*tags, by_family);
    return true;
}
