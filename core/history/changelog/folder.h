/* A changelog that is a folder, with a file of notes for each release or series. */
#ifndef CORE_HISTORY_CHANGELOG_FOLDER_H
#define CORE_HISTORY_CHANGELOG_FOLDER_H

#include "core/files/workspace.h"
#include "core/history/changelog/changelog.h"

/* The newest first. It has no entries if no file there is named for a version. */
bool changelog_read_folder(Changelog *changelog, Workspace *workspace, const char *path,
                           Error *error);

#endif
