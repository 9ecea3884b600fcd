/* The releases that a changelog lists, and which of a project's files is its changelog. */
#ifndef CORE_HISTORY_CHANGELOG_CHANGELOG_H
#define CORE_HISTORY_CHANGELOG_CHANGELOG_H

#include "core/base/array.h"
#include "core/files/workspace.h"
#include "core/history/changelog/heading.h"

/* All text is UTF-8 with LF line endings, and absent where there is none. */
typedef struct {
    Text path; /* of its file, as that was named */
    size_t line;
    Text component;
    Text name; /* that its heading gives, be it the project's or another */
    Text version;
    DateText date_text;
    DateOrder date_order; /* in which that is read; unknown if it gives no date */
    Date date;
    bool is_yanked;
    bool is_unreleased;
    bool is_odd; /* it would pass for the latest release, and is not */
    Text body;
    HeadingPlace place;
} ChangelogEntry;

/* All zeros is an empty one. */
typedef struct {
    ARRAY(ChangelogEntry) entries;
    ChangelogEntry unreleased; /* the first such section with no version; else its line is 0 */
    bool is_unrecognized;      /* it seems to list releases, and none was found */
    bool is_commit_log;        /* it has more entries of a date and an author than releases */
    bool is_section;           /* it is the part of a README that a title such as `History` opens */
    bool is_folder;
    Arena arena;
} Changelog;

/* All zeros is an empty one. */
typedef struct {
    Buffer path; /* NUL-terminated, and set as soon as it is known; empty if there is no file */
    Text bytes;  /* the workspace's, until it next opens that file */
    bool is_debian_fallback; /* it is debian/changelog, which was found for want of another */
    Changelog changelog;
} ChangelogFile;

/* Reads the one that the configuration names, or else searches. `folder` may be empty. */
bool changelog_find(ChangelogFile *file, Workspace *workspace, Text folder, Error *error);

/* Reads a file, or a folder with a file for each release, as the transaction sees it. */
bool changelog_open(ChangelogFile *file, Workspace *workspace, Text path, Error *error);
void changelog_file_free(ChangelogFile *file);

/* The section for work that is not out yet, with or without a version. NULL if there is none. */
const ChangelogEntry *changelog_pending(const Changelog *changelog);

/* The year and the month, which are known also where the day is left out. */
bool changelog_entry_month(const ChangelogEntry *entry, Date *month);

/* Sets `is_odd`, by the rules for tags. */
bool changelog_find_odd(Changelog *changelog, Error *error);

/* Why the entry is no release, or NULL. */
const char *changelog_skip_reason(const ChangelogEntry *entry);

/* The steps of reading, which need no workspace. */

typedef struct {
    const char *path; /* its extension tells the markup */
    Text bytes;
    Text release; /* or the series, if the file is named for one; else absent */
    const Host *host;
    bool may_run_git; /* for the tags of the file's repository, where a heading is in doubt */
} ChangelogSource;

/* Adds the source's entries, with their dates as text. */
bool changelog_parse(Changelog *changelog, const ChangelogSource *source, Error *error);
void changelog_free(Changelog *changelog);

/* Settles each entry's `component`, by the names in the headings and the order of the versions. */
void changelog_find_components(Changelog *changelog);

/* Dates the entries. One with several readings takes `order`, or else what the others allow. */
void changelog_read_dates(Changelog *changelog, DateOrder order);
bool changelog_has_ambiguous_dates(const Changelog *changelog);

#endif
