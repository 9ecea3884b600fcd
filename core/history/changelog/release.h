/* Giving the unreleased section of a project's changelog its version and date. */
#ifndef CORE_HISTORY_CHANGELOG_RELEASE_H
#define CORE_HISTORY_CHANGELOG_RELEASE_H

#include "core/base/calendar.h"
#include "core/files/workspace.h"

typedef struct {
    Text version; /* with no `v`; the heading gets one if the file's others have it */
    Text tag;     /* for comparison links; if absent, they keep the form that they have */
} ReleaseName;

typedef struct {
    ReleaseName name;
    ReleaseName internal; /* of a dual project; taken if the file lists internal versions */
    Date date;
    bool is_dry_run; /* gives the same result, and neither locks nor changes the file */
} ChangelogRelease;

typedef enum {
    CHANGELOG_MISSING,    /* the project keeps none */
    CHANGELOG_NO_SECTION, /* it has neither the release nor an unreleased section */
    CHANGELOG_LISTED,     /* it has the release already */
    CHANGELOG_WRITTEN,    /* the only outcome that changes the file */
} ChangelogOutcome;

/* All zeros is an empty one. */
typedef struct {
    ChangelogOutcome outcome;
    Buffer path;  /* with the folder before it and a NUL after it; empty if there is no file */
    Buffer notes; /* the release's body, in UTF-8 with LF line endings */
} ChangelogUpdate;

/*
 * Works in the workspace's open transaction. `folder` may be empty. It fails, with no change, on a
 * changelog that cannot be read, is in a merge conflict, or would not read back as intended.
 */
bool changelog_release(Workspace *workspace, Text folder, const ChangelogRelease *release,
                       ChangelogUpdate *update, Error *error);

static inline void changelog_update_free(ChangelogUpdate *update) {
    buffer_free(&update->path);
    buffer_free(&update->notes);
}

#endif
