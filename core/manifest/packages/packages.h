/* A project's packages: those that its own manifests define, and the members of its workspaces. */
#ifndef CORE_MANIFEST_PACKAGES_PACKAGES_H
#define CORE_MANIFEST_PACKAGES_PACKAGES_H

#include "core/manifest/project.h"

typedef struct {
    const Manifest *manifest; /* if it has a problem, `name` and `version` are absent */
    Text name;
    Text dir; /* from the working directory */
    Text version;
    bool is_private;
} Package;

typedef ARRAY(Package) Packages;

/* The texts last as long as the project. */
bool packages_find(Packages *packages, Project *project);

/* Writes the name that the folder's own manifests give, or nothing. It reads no members. */
bool project_name(Buffer *out, Workspace *workspace, Text folder, Error *error);

#endif
