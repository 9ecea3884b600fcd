/* Setting the version in one of a project's files, and in all that follows it. */
#ifndef CORE_MANIFEST_UPDATE_H
#define CORE_MANIFEST_UPDATE_H

#include "core/manifest/project.h"

/* Changes the files in the open transaction, all or none. A computed version is left alone. */
bool project_update(Project *project, const VersionFile *row, Text value);

#endif
