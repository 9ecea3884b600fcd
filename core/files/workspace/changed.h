/* Which files the open transaction has changed. */
#ifndef CORE_FILES_WORKSPACE_CHANGED_H
#define CORE_FILES_WORKSPACE_CHANGED_H

#include "core/files/workspace/workspace.h"

/* The resolved path of the next one, or NULL past the last. `*position` starts at 0. */
const char *workspace_next_changed(const Workspace *workspace, size_t *position);

#endif
