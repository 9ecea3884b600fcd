/* Taking back what a stopped release did, and nothing else. */
#ifndef CORE_RELEASE_ABORT_H
#define CORE_RELEASE_ABORT_H

#include "core/release/plan.h"

/* Writes what that will need, for a plan that is staged in the workspace. */
bool abort_save(Buffer *saved, ReleasePlan *plan, const ProjectState *state,
                const Workspace *workspace, Error *error);

/* All zeros is an empty one. */
typedef struct {
    const char *tag;  /* that the release was to get */
    Strings warnings; /* of what stays */
    Buffer said;      /* by git */
    Arena arena;
} AbortResult;

/* It reads no manifest, so a broken one is no obstacle. If it is stopped, it can be run again. */
bool release_abort(AbortResult *result, Workspace *workspace, const ReleaseLock *lock,
                   Error *error);
void abort_result_free(AbortResult *result);

#endif
