/* What a file's name says about its being a changelog. Case means nothing. */
#ifndef CORE_HISTORY_CHANGELOG_FINDING_NAMES_H
#define CORE_HISTORY_CHANGELOG_FINDING_NAMES_H

#include "core/base/text.h"

/* Each gives the name's place in the order of preference, or NOT_FOUND. */
typedef size_t NameRanker(Text name);

/* `CHANGELOG.md`, `NEWS`. */
size_t rank_usual_name(Text name);

/* Those, and `changes.html`. */
size_t rank_page_name(Text name);

/* `CHANGELOG-2.x.md`, `CHANGES_AND_PLANS.txt`; not `ChangeLog.old` or `changelog_test.go`. */
size_t rank_qualified_name(Text name);

/* Those, and `VERSION-2.x`, in a folder that holds only release notes. */
size_t rank_series_name(Text name);

size_t rank_readme_name(Text name);

/* `CHANGELOG.en.md`. */
bool says_english(Text name);

/* The `gadget` of `rust-gadget`, `gadget.js` and `libgadget`. */
Text plain_project_name(Text project);

/* `changelog`, `release-notes`, `whatsnew`: the name of a folder, or what precedes a version. */
bool names_release_notes(Text word);

/* `v1.2.0.rst`, `ReleaseNotes1.2.md`. */
typedef struct {
    size_t rank; /* of its extension; NOT_FOUND if it is no such name */
    Text label;  /* before the version, without a `v` */
    Text version;
} NotesName;

NotesName read_notes_name(Text name);

#endif
