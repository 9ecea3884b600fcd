/* What searching for a changelog and writing to it need of its files and their names. */
#ifndef CORE_HISTORY_CHANGELOG_FILE_H
#define CORE_HISTORY_CHANGELOG_FILE_H

#include "core/files/workspace.h"
#include "core/history/changelog/changelog.h"

/* The two steps of changelog_open. The second fails for what should have given releases. */
bool changelog_file_read(ChangelogFile *file, Workspace *workspace, Text folder, Text name,
                         Error *error);
bool changelog_file_is_recognized(const ChangelogFile *file, Error *error);

/* Reads `bytes` as if the file `path` held them. */
bool changelog_read_as(Changelog *changelog, Workspace *workspace, const char *path, Text bytes,
                       Error *error);

typedef struct {
    Text base;
    size_t rank;  /* of its extension, the best first; NOT_FOUND if no changelog has that */
    Text version; /* that ends it, as in `ReleaseNotes1.2.md`; else absent */
    Text label;   /* before the version, without a `v` */
} FileName;

FileName file_name_read(Text name);

#endif
