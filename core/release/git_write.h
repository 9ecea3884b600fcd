/* Running the git that writes: with the user's hooks, signing and terminal. */
#ifndef CORE_RELEASE_GIT_WRITE_H
#define CORE_RELEASE_GIT_WRITE_H

#include "core/release/worktree.h"

typedef struct {
    Arena *arena;
    Strings paths; /* they follow the other arguments */
    const char *input;
    Buffer *said; /* all that git prints is added to it */
    int status;   /* of the last run */
} Git;

/* The second fails unless the status is 0. */
bool try_git(Git *git, const char *const *start, Error *error);
bool run_git(Git *git, const char *const *start, Error *error);

/* Moves HEAD from `commit` back to `parent`, which may be absent. The index and the files stay. */
bool take_back_commit(const Git *git, const char *commit, const char *parent, Error *error);

/* Makes the index hold what HEAD does, for the paths and no others. */
bool reset_paths(Git *git, Error *error);

#endif
