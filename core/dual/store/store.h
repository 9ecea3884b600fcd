/* The registries of a workspace: opening one, and recording a release in it. */
#ifndef CORE_DUAL_STORE_STORE_H
#define CORE_DUAL_STORE_STORE_H

#include "core/dual/store/recording.h"

/* NULL for an error. The caller releases the result. A missing file is empty, unless it must exist.
 */
Registry *registry_open(Workspace *workspace, Text file, bool must_exist, Error *error);

/* Records it in the open transaction, unless it is recorded already. A failure changes nothing. */
bool registry_insert(Workspace *workspace, Text file, const Request *request, Error *error);

#endif
