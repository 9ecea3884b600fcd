/* Carrying out the plan of a release: the files, then the commit, then the tags. */
#ifndef CORE_RELEASE_APPLY_H
#define CORE_RELEASE_APPLY_H

#include "core/release/plan.h"

/*
 * Makes the plan's writes in the workspace's open transaction, unless it is refused. Only then is
 * it known which files follow a manifest, so this completes the plan, and may add a refusal.
 * A failure changes nothing.
 */
bool release_stage(ReleasePlan *plan, const ProjectState *state, Workspace *workspace,
                   Error *error);

/*
 * For a staged plan with no refusal: ends the transaction, commits, checks the commit, and tags it.
 * Git runs with the user's hooks, signing and terminal, and all that it prints is added to `said`.
 */
bool release_finish(ReleasePlan *plan, const ProjectState *state, Workspace *workspace,
                    const ReleaseLock *lock, Buffer *said, Error *error);

/*
 * verify.c: fails unless the plan's commit holds the version in every place, and differs from
 * `parent`, which may be absent, in no file but the plan's.
 */
bool release_verify(ReleasePlan *plan, const ProjectState *state, Workspace *workspace,
                    const char *parent, Error *error);

/* The tags that the release makes, in order. */
size_t release_new_tags(const ReleasePlan *plan, const char *tags[2]);

#endif
