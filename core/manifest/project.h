/* All the places in a project's root that state its version. */
#ifndef CORE_MANIFEST_PROJECT_H
#define CORE_MANIFEST_PROJECT_H

#include "core/base/arena.h"
#include "core/files/workspace/workspace.h"
#include "core/manifest/manifest.h"

typedef struct {
    const ManifestType *type;
    Text path;    /* from the root */
    size_t place; /* its number within the file */
    size_t line;  /* 0 if the file could not be understood */
    Text version; /* absent where there is a problem */
    Text problem;
} VersionFile;

/* All zeros is an empty one. */
typedef struct {
    ARRAY(VersionFile) files;
    Arena arena;
} Project;

/* `folder` is absent for the working directory. A bad file is no error, but a row's problem. */
bool project_read(Project *project, Workspace *workspace, Text folder, Error *error);
void project_free(Project *project);

#endif
