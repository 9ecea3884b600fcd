/* Setting the version in one of a project's files. */
#ifndef CORE_MANIFEST_UPDATE_H
#define CORE_MANIFEST_UPDATE_H

#include "core/manifest/project.h"

/* Changes one row's version in the open transaction. A computed version is left alone. */
bool project_update(Workspace *workspace, Text folder, const VersionFile *row, Text value,
                    Error *error);

#endif
