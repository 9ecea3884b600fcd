/* One tag, and what is made of it. */
#ifndef CORE_HISTORY_RELEASES_RELEASE_TAG_H
#define CORE_HISTORY_RELEASES_RELEASE_TAG_H

#include "core/history/git/tags.h"
#include "core/version/order.h"

/* So many releases in a row, over so long, are no accident. */
enum { RELEASES_OF_A_HABIT = 3, SECONDS_OF_A_HABIT = 365 * 24 * 60 * 60 };

/* Why a tag is no release. */
typedef enum {
    SKIP_NONE,
    SKIP_IGNORED,
    SKIP_NO_VERSION,
    SKIP_NO_COMMIT,
    SKIP_BOOKMARK,
    SKIP_STRAY,
    SKIP_ODD_NUMBERING,
    SKIP_ALIAS,
    SKIP_DUPLICATE,
    SKIP_VARIANT,
} Skip;

typedef struct {
    const Tag *tag;
    Text prefix;  /* as tag_component gives it */
    Text version; /* spelled so that it sorts as it was meant; absent if there is none */
    Version parts;
    Text sort_key;
    Text family; /* the same for prefixes that mean the same; empty for the project's */
    Text given;  /* the component that the configuration gives it */
    size_t line; /* among Releases.lines, or NOT_FOUND */
    int64_t released_at;
    int64_t committed_at;
    Skip skipped;
    bool is_configured; /* its prefix is in the configuration, so nothing is guessed of it */
    bool is_serial;     /* a counter or a date, rather than dotted numbers */
    bool is_announced;  /* a `v` or an `@` says that the number is a version */
    bool is_underscored;
} ReleaseTag;

/* Some tags of one array of pointers. */
typedef struct {
    ReleaseTag **items;
    size_t count;
} TagRun;

/* The order of their release: by date, and then by version. */
static inline int release_tag_compare_ages(const ReleaseTag *a, const ReleaseTag *b) {
    if (a->released_at != b->released_at)
        return a->released_at < b->released_at ? -1 : 1;
    int order = text_compare(a->sort_key, b->sort_key);
    return order != 0 ? order : text_compare(a->tag->name, b->tag->name);
}

/* By version, and then by age. */
static inline int release_tag_compare_versions(const ReleaseTag *a, const ReleaseTag *b) {
    int order = text_compare(a->sort_key, b->sort_key);
    return order != 0 ? order : release_tag_compare_ages(a, b);
}

static inline bool is_lower(const ReleaseTag *a, const ReleaseTag *b) {
    return text_compare(a->sort_key, b->sort_key) < 0;
}

/* Whether their first `count` numbers are the same. */
static inline bool share_numbers(const ReleaseTag *a, const ReleaseTag *b, size_t count) {
    int order = 0;
    size_t first_different = first_different_number(&a->parts, &b->parts, &order);
    return order == 0 || first_different >= count;
}

static inline int by_release_age(const void *a, const void *b) {
    return release_tag_compare_ages(*(ReleaseTag *const *)a, *(ReleaseTag *const *)b);
}

static inline int by_release_version(const void *a, const void *b) {
    return release_tag_compare_versions(*(ReleaseTag *const *)a, *(ReleaseTag *const *)b);
}

static inline void tag_run_sort(TagRun run, int (*compare)(const void *, const void *)) {
    if (run.count > 1)
        qsort((void *)run.items, run.count, sizeof *run.items, compare);
}

/* Drops the tags that are skipped, and keeps the order of the rest. */
static inline void tag_run_sift(TagRun *run) {
    size_t kept = 0;
    for (size_t i = 0; i < run->count; i++)
        if (run->items[i]->skipped == SKIP_NONE)
            run->items[kept++] = run->items[i];
    run->count = kept;
}

#endif
