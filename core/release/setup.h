/* The writes that start dual versioning, in the workspace's open transaction. */
#ifndef CORE_RELEASE_SETUP_H
#define CORE_RELEASE_SETUP_H

#include "core/files/workspace.h"

/*
 * Creates the file `path` for a project at this internal version: an empty registry if it has that
 * name and is missing, and else a version file, which must be missing. It makes the folders at
 * once.
 */
bool setup_create(Workspace *workspace, Text path, Text internal, Error *error);

/* Sets a key of the configuration `path`, in the file's own style, if it then reads back. */
bool setup_set(Workspace *workspace, Text path, Text key, Text value, Error *error);

#endif
