/* One tag: the version that its name means, and what became of it. */
#ifndef CORE_HISTORY_RELEASES_RELEASE_TAG_H
#define CORE_HISTORY_RELEASES_RELEASE_TAG_H

#include "core/base/arena.h"
#include "core/base/calendar.h"
#include "core/history/git/tags.h"
#include "core/version/order.h"

/* So many releases in a row, over so long, are no accident. */
enum { MIN_RELEASES = 3, ONE_YEAR = 365 * SECONDS_PER_DAY };

/* Why a tag is no release. */
typedef enum {
    SKIP_NONE,
    SKIP_IGNORED,
    SKIP_OUTSIDE_PATTERN,
    SKIP_NO_VERSION,
    SKIP_NO_COMMIT,
    SKIP_BOOKMARK,
    SKIP_STRAY,
    SKIP_ODD_NUMBERING,
    SKIP_ALIAS,
    SKIP_DUPLICATE,
    SKIP_VARIANT,
    SKIP_DRAFT,
} Skip;

typedef struct {
    const Tag *tag;
    Text prefix;  /* as tag_component gives it */
    Text version; /* spelled so that it sorts as it was meant; absent if there is none */
    Version parts;
    Text sort_key;
    Text line_key;       /* the same for the tags of one line; empty for the project's */
    const char *given;   /* the component that tag_components gives it; may be NULL */
    const char *warning; /* why it is doubtful as the latest release; may be NULL */
    size_t line;         /* among Releases.lines, or NOT_FOUND */
    int64_t released_at;
    int64_t committed_at;
    Skip skipped;
    bool is_configured; /* the settings say whose it is */
    bool is_serial;     /* a counter or a date, rather than dotted numbers */
    bool has_v;         /* a `v` or an `@` says that the number is a version */
} ReleaseTag;

/*
 * Sets the prefix, the version and their traits. False if the name holds no version. The collations
 * go by spelling, so where that would mislead them the version is spelled anew: `4.2.1-stable` is
 * 4.2.1, `2024-10-15` is 2024.10.15, and `3.1_rc2` is 3.1-rc2.
 */
bool release_tag_read(ReleaseTag *tag, Arena *arena);

/* Takes the version from `spelled`, which it frees. False if that is not valid. */
bool release_tag_set_version(ReleaseTag *tag, Buffer *spelled, Arena *arena);

/* The number at `index`, counted from 0. One too large for any arithmetic is cut down. */
int64_t release_tag_number(const ReleaseTag *tag, size_t index);

/* Whether the first number is a year, or a whole date. */
static inline bool is_calendar(const ReleaseTag *tag) {
    return release_tag_number(tag, 0) >= 1000;
}

static inline bool is_stable(const ReleaseTag *tag) {
    return !version_is_prerelease(&tag->parts);
}

static inline bool is_lower(const ReleaseTag *a, const ReleaseTag *b) {
    return text_compare(a->sort_key, b->sort_key) < 0;
}

/* Whether their first `count` numbers are the same. */
static inline bool share_numbers(const Version *a, const Version *b, size_t count) {
    int order = 0;
    size_t first_different = first_different_number(a, b, &order);
    return order == 0 || first_different >= count;
}

/* A slice of an array of pointers. */
typedef struct {
    ReleaseTag **items;
    size_t count;
} TagList;

/* By date and then by version; or by line, version and date. */
void tags_sort_by_age(TagList tags);
void tags_sort_by_version(TagList tags);

/* Keeps the order of the rest. */
void tags_drop_skipped(TagList *tags);

/* Takes the tags of the first line off `*rest`, which is sorted by version. */
TagList tags_take_line(TagList *rest);

/* The commits that were made after some time. */
typedef struct {
    size_t count;
    int64_t first_at;
    int64_t last_at;
} Activity;

#define EVER (-1)
Activity tags_activity_after(TagList tags, int64_t time);

#endif
