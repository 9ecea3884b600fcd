/* Reading a changelog as the workspace's transaction sees it. */
#ifndef CORE_HISTORY_CHANGELOG_FILE_H
#define CORE_HISTORY_CHANGELOG_FILE_H

#include "core/files/workspace.h"
#include "core/history/changelog/changelog.h"

/* All zeros is an empty one. */
typedef struct {
    Buffer path; /* NUL-terminated, and set as soon as it is known; empty if there is no file */
    Text bytes;  /* the workspace's, until it next opens that file */
    Changelog changelog;
} ChangelogFile;

bool changelog_open(ChangelogFile *file, Workspace *workspace, Text path, Error *error);

/* Its two steps. The second fails for what should have given releases, but gave none. */
bool changelog_file_read(ChangelogFile *file, Workspace *workspace, Text folder, Text name,
                         Error *error);
bool changelog_file_is_recognized(const ChangelogFile *file, Error *error);

/* Reads `bytes` as if the file `path` held them. */
bool changelog_read_as(Changelog *changelog, Workspace *workspace, const char *path, Text bytes,
                       Error *error);

void changelog_file_free(ChangelogFile *file);

#endif
