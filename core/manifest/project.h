/* All the places in one folder, and in the files that it refers to, that state its version. */
#ifndef CORE_MANIFEST_PROJECT_H
#define CORE_MANIFEST_PROJECT_H

#include "core/manifest/configured.h"

typedef struct {
    const Manifest *manifest;
    const Place *place; /* NULL if the file could not be understood */
    bool is_internal;
    size_t line;  /* 0 if there is no place */
    Text version; /* absent where there is a problem */
    Text problem;
} VersionFile;

/* All zeros is an empty one. */
typedef struct {
    ARRAY(VersionFile) files;  /* at most one is internal */
    ARRAY(VersionFile) echoes; /* the further places that state the internal version */
    Manifests manifests;       /* all that were looked into, with a version or not */
    Shelf shelf;
} Project;

/* `folder` is absent for the working directory. A bad file is no error, but a row's problem. */
bool project_read(Project *project, Workspace *workspace, Text folder, Error *error);
void project_free(Project *project);

/* The row of the internal version, or NULL. */
const VersionFile *project_internal(const Project *project);

#endif
