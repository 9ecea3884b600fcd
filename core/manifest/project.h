/* A project's versions: the places that state them, its packages, and what follows them. */
#ifndef CORE_MANIFEST_PROJECT_H
#define CORE_MANIFEST_PROJECT_H

#include "core/manifest/packages/family.h"

typedef ARRAY(const Manifest *) Manifests;

/* `version_file` and `readme_file`. `*manifest` is NULL if the key is not set. */
bool configured_version_file(ManifestCache *cache, const Manifest **manifest);
bool configured_readme(ManifestCache *cache, const Manifest **manifest);

/* Adds one for each of `version_places`. */
bool configured_places(ManifestCache *cache, Manifests *manifests);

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
    ARRAY(VersionFile) files;           /* at most one is internal */
    ARRAY(VersionFile) internal_copies; /* the further places that state the internal version */
    Manifests manifests;                /* all that were looked into, with a version or not */
    ManifestCache cache;
} Project;

/* `folder` is absent for the working directory. A bad file is no error, but a row's problem. */
bool project_read(Project *project, Workspace *workspace, Text folder, Error *error);
void project_free(Project *project);

/* The row of the internal version, or NULL. */
const VersionFile *project_internal(const Project *project);

/* Changes the files in the open transaction, all or none. A computed version is left alone. */
bool project_update(Project *project, const VersionFile *row, Text value);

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

/* NULL if the manifest's type has no members and no followers. */
const FamilyRules *family_rules_of(const Manifest *manifest);

/* Adds those that an update of `row` must see to, or with NULL all; by file and place, each once.
 */
bool followers_find(Followers *followers, Project *project, const VersionFile *row);

/* Holds each against the version that its leader has now. */
bool followers_judge(Followers *followers, Project *project);

#endif
