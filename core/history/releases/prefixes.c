#include "core/history/releases/prefixes.h"

#include "core/history/releases/glob.h"

enum {
    MIN_RELEASES_OF_A_NAME = 5, /* for the numbers alone to show that the project was renamed */
    MIN_PACKAGES = 3,           /* of a monorepo */
    MAX_OTHER_NAMES = 4,        /* these two bound the runs of git */
    MAX_QUESTIONS = 3,
};

/* The tags whose prefixes mean the same, and what they show as a whole. */
typedef struct {
    TagList tags;          /* in version order */
    const ReleaseTag *top; /* where it ended */
    int64_t last_at;
    size_t stable_count;
    NameMatch match;
    Skip skipped; /* what it is unless it turns out to be the project's */
    bool is_configured;
    bool has_versions; /* some tag is surely a version, and not just a name with a number in it */
    bool is_package;   /* by a `v` or an `@` before dotted numbers, or a start such as 0.1.0 */
} TagPrefix;

typedef struct {
    TagPrefix project;       /* it may have no tags */
    ARRAY(TagPrefix) others; /* those most like the project's name first, and then the largest */
    size_t line_count;       /* of the others that are not skipped */
    const ReleaseTag *newest;
    Evidence *evidence;
    Arena *arena;
} Prefixes;

static const ReleaseTag *first_of(const TagPrefix *prefix) {
    return prefix->tags.items[0];
}

static const ReleaseTag *middle_of(const TagPrefix *prefix) {
    return prefix->tags.items[prefix->tags.count / 2];
}

/* Whether `later` is the higher version, and did not come first. */
static bool leads_to(const ReleaseTag *earlier, const ReleaseTag *later) {
    return is_lower(earlier, later) && earlier->committed_at <= later->committed_at;
}

/*
 * Pre-releases do not say where a line ended, since the next line may have finished them. Nor do
 * counters among the project's versions.
 */
static int rank_as_top(const ReleaseTag *tag) {
    return 2 * is_stable(tag) + (tag->line_key.length == 0 && !tag->is_serial);
}

static TagPrefix describe(TagList tags, const ProjectNames *names) {
    const ReleaseTag *first = tags.items[0];
    TagPrefix prefix = {.tags = tags,
                        .top = first,
                        .last_at = tags_activity_after(tags, EVER).last_at,
                        .match = project_names_match(names, first->prefix),
                        .is_package = version_number_count(&first->parts) > 2 &&
                                      release_tag_number(first, 0) == 0 &&
                                      release_tag_number(first, 1) <= 1};
    for (size_t i = 0; i < tags.count; i++) {
        const ReleaseTag *tag = tags.items[i];
        if (rank_as_top(tag) >= rank_as_top(prefix.top))
            prefix.top = tag;
        prefix.stable_count += is_stable(tag);
        prefix.is_configured |= tag->is_configured;
        prefix.has_versions |= !tag->is_serial || tag->has_v;
        prefix.is_package |= !tag->is_serial && tag->has_v;
    }
    /* The one letter of b4001 or s20190709 says no more than a `v`. */
    if (!prefix.has_versions && tags.count > 1 && first->prefix.length == 1)
        prefix.match = NAME_PART;
    return prefix;
}

/* Bookmarks and strays */

/* A word that was used a few times long ago, often with the versions of some other project. */
static bool is_passing(const TagPrefix *prefix, int64_t now) {
    /* A line of its own would have started at 0.x or 1.x. */
    size_t few = release_tag_number(first_of(prefix), 0) <= 1 ? MIN_RELEASES : 10;
    bool is_related = prefix->match != NAME_OTHER && !prefix->top->is_serial;
    return prefix->stable_count < few && now - prefix->last_at > ONE_YEAR && !is_related;
}

/* It came and went amid the project's life, and has been silent for ten years and three lives. */
static bool is_forgotten(const TagPrefix *prefix, const TagPrefix *project) {
    int64_t start = first_of(prefix)->committed_at;
    int64_t silence = project->last_at - prefix->last_at;
    return prefix->match == NAME_OTHER && start > first_of(project)->committed_at &&
           silence / 10 >= ONE_YEAR && silence / 3 >= prefix->last_at - start;
}

static Skip why_skipped(const TagPrefix *prefix, const TagPrefix *project, int64_t now) {
    if (prefix->is_configured)
        return SKIP_NONE;
    if (!prefix->has_versions || prefix_is_bookmark(first_of(prefix)->prefix))
        return SKIP_BOOKMARK;
    bool is_stray = project->top && !prefix->is_package &&
                    (is_passing(prefix, now) || is_forgotten(prefix, project));
    return is_stray ? SKIP_STRAY : SKIP_NONE;
}

static int by_claim(const void *a, const void *b) {
    const TagPrefix *first = a;
    const TagPrefix *second = b;
    if (first->match != second->match)
        return first->match > second->match ? -1 : 1;
    if (first->tags.count != second->tags.count)
        return first->tags.count > second->tags.count ? -1 : 1;
    return text_compare(first_of(first)->line_key, first_of(second)->line_key);
}

static bool list_prefixes(Prefixes *prefixes, TagList tags, const ProjectNames *names) {
    for (size_t i = 0; i < tags.count; i++)
        if (!prefixes->newest || tags.items[i]->committed_at > prefixes->newest->committed_at)
            prefixes->newest = tags.items[i];
    prefixes->project = (TagPrefix){0};
    prefixes->others.count = prefixes->line_count = 0;
    tags_sort_by_version(tags);
    if (tags.count > 0 && tags.items[0]->line_key.length == 0)
        prefixes->project = describe(tags_take_line(&tags), names);
    while (tags.count > 0) {
        TagPrefix prefix = describe(tags_take_line(&tags), names);
        prefix.skipped = why_skipped(&prefix, &prefixes->project, prefixes->newest->committed_at);
        prefixes->line_count += prefix.skipped == SKIP_NONE;
        if (!ARRAY_PUSH(&prefixes->others, prefix))
            return false;
    }
    ARRAY_SORT(&prefixes->others, by_claim);
    return true;
}

/* The project's other names */

/* Where the numbers of one name go on from those of another. All zeros is nowhere. */
typedef struct {
    const ReleaseTag *last;
    const ReleaseTag *next;
    size_t count; /* of the tags from `next` on */
} Succession;

/* How many of the tags are not above this one. */
static size_t count_up_to(TagList tags, const ReleaseTag *tag) {
    size_t low = 0;
    for (size_t high = tags.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (is_lower(tag, tags.items[middle]))
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* A package that is released with the project has mostly the same versions. */
static bool is_in_lockstep(const TagPrefix *prefix, const TagPrefix *project) {
    size_t shared = 0;
    for (size_t i = 0; i < prefix->tags.count; i++) {
        size_t at = count_up_to(project->tags, prefix->tags.items[i]);
        shared += at > 0 && !is_lower(project->tags.items[at - 1], prefix->tags.items[i]);
    }
    return shared > prefix->tags.count / 2;
}

/* Whether the prefix's numbers and dates let it be the project's earlier or later name. */
static Succession find_succession(const TagPrefix *prefix, const TagPrefix *project) {
    bool is_later = is_lower(project->top, prefix->top);
    const ReleaseTag *last = is_later ? project->top : prefix->top;
    TagList later = is_later ? prefix->tags : project->tags;
    size_t at = count_up_to(later, last);
    if (at == later.count)
        return (Succession){0};
    Succession found = {last, later.items[at], later.count - at};
    /* Two names may overlap for a while, so for a likely one its middle tag speaks. */
    const ReleaseTag *before = prefix->match == NAME_PART && !is_later ? middle_of(prefix) : last;
    const ReleaseTag *after =
        prefix->match == NAME_PART && is_later ? middle_of(prefix) : found.next;
    /* The project may have been tagged without its name for a while. */
    bool surrounds =
        later.count > project->tags.count && leads_to(later.items[0], first_of(project));
    bool fits = before->committed_at <= after->committed_at &&
                (!is_later || found.count > at || surrounds) && !is_in_lockstep(prefix, project);
    return fits ? found : (Succession){0};
}

/* Whether names and numbers leave room for it to be the project's. */
static bool is_candidate(const TagPrefix *prefix, const TagPrefix *project) {
    return !prefix->is_configured &&
           (prefix->skipped != SKIP_BOOKMARK || prefix->match == NAME_PART) &&
           (!project->top || find_succession(prefix, project).next);
}

/* One with a part of the project's name, or with the name that its package had. */
static const TagPrefix *find_by_name(const Prefixes *prefixes) {
    const TagPrefix *project = &prefixes->project;
    for (size_t i = 0; i < prefixes->others.count; i++) {
        const TagPrefix *prefix = &prefixes->others.items[i];
        bool fits = is_candidate(prefix, project);
        if (prefix->match == NAME_PART && fits)
            return prefix;
        /* A project that became a monorepo goes on under the name that its package had. */
        if (project->top && (fits || (prefix->match == NAME_PART && !prefix->is_configured)) &&
            evidence_names_package(prefixes->evidence, project->top, first_of(prefix)->prefix))
            return prefix;
    }
    return NULL;
}

/* The one whose last version the root manifest held at that tag. */
static const TagPrefix *find_by_manifest(const Prefixes *prefixes) {
    const TagPrefix *found = NULL;
    for (size_t i = 0, asked = 0; i < prefixes->others.count && asked < MAX_QUESTIONS; i++) {
        const TagPrefix *prefix = &prefixes->others.items[i];
        if (!is_candidate(prefix, &prefixes->project))
            continue;
        asked++;
        const RootManifest *manifest =
            evidence_manifest(prefixes->evidence, prefix->top, prefix->top, SIZE_MAX);
        /* All the work towards 1.3 has 1.3-dev, whatever is tagged meanwhile. */
        if (!manifest || (is_stable(prefix->top) && text_has(manifest->version, '-')))
            continue;
        /* These are packages that share a version. */
        if (found)
            return NULL;
        found = prefix;
    }
    return found;
}

static bool looks_renamed(const TagPrefix *prefix, const TagPrefix *project, bool is_only_line) {
    Succession found = find_succession(prefix, project);
    if (prefix->skipped != SKIP_NONE || prefix->is_configured ||
        found.count < MIN_RELEASES_OF_A_NAME)
        return false;
    /* An earlier name had most of the releases until the change. */
    if (found.last == prefix->top)
        return prefix->tags.count > project->tags.count - found.count &&
               (is_only_line || prefix->tags.count >= MIN_RELEASES_OF_A_NAME);
    /* Among packages, a later one has gone on for a year from where no new package would start. */
    int64_t major = release_tag_number(first_of(prefix), 0);
    return is_only_line || (found.next == first_of(prefix) && major > 1 &&
                            major <= release_tag_number(found.last, 0) + 1 &&
                            prefix->last_at - found.last->committed_at >= ONE_YEAR);
}

/* The one that looks like another name of the project's. */
static const TagPrefix *find_by_numbers(const Prefixes *prefixes) {
    const TagPrefix *project = &prefixes->project;
    const TagPrefix *found = NULL;
    for (size_t i = 0; i < prefixes->others.count; i++) {
        if (!looks_renamed(&prefixes->others.items[i], project, prefixes->line_count == 1))
            continue;
        if (found)
            return NULL;
        found = &prefixes->others.items[i];
    }
    /* Where the root manifest kept the project's version, the other is a component's. */
    bool is_component =
        found && evidence_manifest(prefixes->evidence, found->top, project->top, SIZE_MAX);
    return is_component ? NULL : found;
}

static void warn_of_rival(const Prefixes *prefixes, const TagPrefix *rival) {
    TagList tags = prefixes->project.tags;
    Buffer reason = {0};
    buffer_format(&reason,
                  "the tag " QUOTED " goes on from the project's versions, but not from its "
                  "commits; if it is the project's, put its prefix in tag_components",
                  QUOTE(rival->top->tag->name));
    const char *warning = arena_take(prefixes->arena, &reason).bytes;
    /* Any of the version's tags may be the one that is kept. */
    size_t at = count_up_to(tags, prefixes->project.top);
    while (at-- > 0 && !is_lower(tags.items[at], prefixes->project.top))
        tags.items[at]->warning = warning;
    buffer_free(&reason);
}

/* A name that the project had before or after those that it is known by, or NULL. */
static const TagPrefix *find_other_name(const Prefixes *prefixes) {
    const TagPrefix *project = &prefixes->project;
    const TagPrefix *found = find_by_manifest(prefixes);
    if (!found)
        found = find_by_numbers(prefixes);
    if (!found)
        return NULL;
    Succession step = find_succession(found, project);
    bool is_later = step.last == project->top;
    /* A name's last tags are often on a branch that only had fixes, so ask of its middle one. */
    const ReleaseTag *earlier = middle_of(is_later ? project : found);
    if (!evidence_denies_descent(prefixes->evidence, earlier, step.next))
        return found;
    if (is_later)
        warn_of_rival(prefixes, found);
    return NULL;
}

/* The project's line where none has its name, or NULL. */
static const TagPrefix *find_main_line(const Prefixes *prefixes) {
    if (prefixes->line_count > 1) {
        const TagPrefix *found = find_by_manifest(prefixes);
        /* A package that was merged in with its history had the root only until then. */
        bool is_main = found &&
                       evidence_manifest(prefixes->evidence, prefixes->newest, found->top, 1) &&
                       !evidence_denies_descent(prefixes->evidence, first_of(found), NULL);
        return is_main ? found : NULL;
    }
    /* It is the only one; and with none, what would be skipped is all that the project has. */
    for (size_t i = 0; i < prefixes->others.count; i++) {
        const TagPrefix *prefix = &prefixes->others.items[i];
        if (prefixes->line_count == 1 ? prefix->skipped == SKIP_NONE : prefix->tags.count > 1)
            return prefix;
    }
    return NULL;
}

/* Whether it has tags, and their prefixes name nothing. */
static bool is_bare(const TagPrefix *prefix) {
    for (size_t i = 0; i < prefix->tags.count; i++)
        if (prefix_names_something(prefix->tags.items[i]->prefix))
            return false;
    return prefix->tags.count > 0 && !prefix->is_configured;
}

/*
 * Whether several packages have taken the place of the project's line: each by going on from its
 * last version, or by outliving it for three years.
 */
static bool is_left_behind(const Prefixes *prefixes) {
    const TagPrefix *project = &prefixes->project;
    size_t packages = 0;
    for (size_t i = 0; i < prefixes->others.count; i++) {
        const TagPrefix *prefix = &prefixes->others.items[i];
        bool goes_on = leads_to(project->top, first_of(prefix)) &&
                       share_numbers(&project->top->parts, &first_of(prefix)->parts, 1);
        packages += prefix->skipped == SKIP_NONE && prefix->stable_count >= MIN_RELEASES &&
                    (goes_on || (prefix->last_at - project->last_at) / 3 >= ONE_YEAR);
    }
    return packages >= MIN_PACKAGES;
}

static void set_line_key(TagList tags, Text key) {
    for (size_t i = 0; i < tags.count; i++)
        tags.items[i]->line_key = key;
}

/* Makes the tags that match the project's, and skips the others of their prefixes and
 * of its own. */
static void apply_pattern(TagList *tags, Text pattern) {
    tags_sort_by_version(*tags);
    for (TagList rest = *tags; rest.count > 0;) {
        TagList line = tags_take_line(&rest);
        bool is_project = line.items[0]->line_key.length == 0;
        for (size_t i = 0; i < line.count; i++)
            is_project |= !line.items[i]->given && glob_matches(pattern, line.items[i]->tag->name);
        for (size_t i = 0; is_project && i < line.count; i++) {
            ReleaseTag *tag = line.items[i];
            if (!tag->is_configured && !glob_matches(pattern, tag->tag->name))
                tag->skipped = SKIP_OUTSIDE_PATTERN;
            tag->line_key = NO_TEXT;
        }
    }
    tags_drop_skipped(tags);
}

bool prefixes_group(TagList *tags, const ProjectNames *names, Text pattern, Evidence *evidence,
                    Arena *arena) {
    Prefixes prefixes = {.evidence = evidence, .arena = arena};
    if (pattern.bytes)
        apply_pattern(tags, pattern);
    bool has_memory = list_prefixes(&prefixes, *tags, names);
    /* A line with the project's very name stays the project's, however long it rests. */
    bool may_be_left = !pattern.bytes && is_bare(&prefixes.project);
    for (size_t i = 0; has_memory && !pattern.bytes && i < MAX_OTHER_NAMES; i++) {
        const TagPrefix *found = find_by_name(&prefixes);
        if (!found)
            found = prefixes.project.top ? find_other_name(&prefixes) : find_main_line(&prefixes);
        if (!found)
            break;
        set_line_key(found->tags, NO_TEXT);
        has_memory = list_prefixes(&prefixes, *tags, names);
    }
    /* No prefix has this key, since theirs have no brackets. */
    if (may_be_left && is_left_behind(&prefixes))
        set_line_key(prefixes.project.tags, TEXT("(bare)"));
    for (size_t i = 0; i < prefixes.others.count; i++)
        for (size_t j = 0; j < prefixes.others.items[i].tags.count; j++)
            prefixes.others.items[i].tags.items[j]->skipped = prefixes.others.items[i].skipped;
    free(prefixes.others.items);
    tags_drop_skipped(tags);
    return has_memory;
}
