/* What the project is called: by its remotes, its manifests and its folder. */
#ifndef CORE_HISTORY_RELEASES_PREFIXES_NAMES_H
#define CORE_HISTORY_RELEASES_PREFIXES_NAMES_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/files/workspace.h"
#include "core/history/releases/prefixes/words.h"

/* All zeros is none. */
typedef struct {
    ARRAY(Text) list; /* the best first; each may be `owner/name` */
    Arena arena;
} ProjectNames;

/* Writes the name that the manifests in `folder` give, if any. They lie above this layer. */
typedef bool PackageNamer(Buffer *out, Workspace *workspace, Text folder, Error *error);

/* `repository` is NULL for the working directory's. */
bool project_names_read(ProjectNames *names, Workspace *workspace, const char *repository,
                        PackageNamer *name_package, Error *error);
bool project_names_add(ProjectNames *names, Text name, Error *error);
void project_names_free(ProjectNames *names);

/* The best match with any of them. */
NameMatch project_names_match(const ProjectNames *names, Text prefix);

/* The best name that says more than `repo` does, without its owner; absent if there is no name. */
Text project_names_title(const ProjectNames *names);

#endif
