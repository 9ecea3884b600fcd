/* Choosing the best changelog among the entries of one folder. */
#ifndef CORE_HISTORY_CHANGELOG_FINDING_CHOICE_H
#define CORE_HISTORY_CHANGELOG_FINDING_CHOICE_H

#include "core/history/changelog/file.h"
#include "core/system/system.h"

typedef enum {
    WORTH_NONE,
    WORTH_EMPTY,
    WORTH_UNRECOGNIZED,
    WORTH_COMMIT_LOG,
    WORTH_RELEASES, /* or an unreleased section */
} Worth;

Worth worth_of(const ChangelogFile *file);
bool lists_releases(const ChangelogFile *file);

/* Takes `other` over, or frees it. */
void keep_if(bool is_better, ChangelogFile *best, ChangelogFile *other);

typedef struct {
    Workspace *workspace;
    Text path;
    const Folder *folder;
} Listing;

/* Each leaves the best so far in `best`, or after a failure the file that caused it. */
typedef bool Chooser(const Listing *listing, ChangelogFile *best, Error *error);

/* By the order of their names, though a pointer or a log of commits gives way to a list of
 * releases. */
Chooser choose_usual_file;
Chooser choose_page;

/* `CHANGELOG-2.x.md` and, among release notes, `VERSION-2.x`: the one with the highest version. */
Chooser choose_qualified_file;
Chooser choose_series_file;

/* `releases/v1.2.md`. */
Chooser choose_notes_folder;

/* The listed folder itself, if it has files such as `ReleaseNotes1.2.md`. */
Chooser choose_own_notes;

Chooser choose_readme;

#endif
