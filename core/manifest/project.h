/* A project's versions: the places that state them, its packages, and what follows them. */
#ifndef CORE_MANIFEST_PROJECT_H
#define CORE_MANIFEST_PROJECT_H

#include "core/manifest/members.h"

/* A row of version_files. */
typedef struct {
    const Manifest *manifest;
    const Place *place; /* NULL if the file could not be understood */
    bool is_internal;
    size_t line;  /* 0 if there is no place */
    Text version; /* absent where there is a problem */
    Text problem;
} VersionFile;

/* All zeros is an empty one. Whatever fails for it later fills in the Error of project_read. */
typedef struct {
    ARRAY(VersionFile) files;           /* at most one is internal */
    ARRAY(VersionFile) internal_copies; /* the further places that state the internal version */
    ARRAY(const Manifest *) manifests;  /* all that were looked into, with a version or not */
    ManifestCache cache;
    size_t internal_number; /* of the internal one among `files`, from 1 */
    HashIndex files_by_place;
    HashIndex manifests_seen;
} Project;

/* `folder` is absent for the working directory. A bad file is no error, but a row's problem. */
bool project_read(Project *project, Workspace *workspace, Text folder, Error *error);
void project_free(Project *project);

/* The row of the internal version, or NULL. */
const VersionFile *project_internal(const Project *project);

/* The file that has the version, for a manifest that only says where it is kept; or NULL. */
const Manifest *find_version_source(ManifestCache *cache, const Manifest *manifest);

/* packages.c: those that its own manifests define, and the members of its workspaces. */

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

/* followers.c: all that repeats its versions, in the folder and in the workspaces around it. */

/* Adds those of `row`, or with NULL all. They come sorted by file and place, each once. */
bool followers_find(Followers *followers, Project *project, const VersionFile *row);

/* Gives each its line, and what is expected of it by the version that its leader has now. */
bool followers_judge(Followers *followers, Project *project);

/* NULL if the manifest's type has no members and no followers. */
const WorkspaceRules *workspace_rules_of(const Manifest *manifest);

/* update.c */

/* Changes the row and its followers in the open transaction, all or none; not if it is computed. */
bool project_update(Project *project, const VersionFile *row, Text value);

/* Whether other places may repeat its version. */
bool row_may_lead(const VersionFile *row);

/* The same for each row that has a value at its index. None of those may lead, or
 * have a problem. */
bool project_update_rows(Project *project, const Text *values, size_t count);

#endif
