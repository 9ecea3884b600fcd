/* Running the user's git, with no shell and no network, and collecting all that it prints. */
#ifndef CORE_HISTORY_GIT_PROCESS_H
#define CORE_HISTORY_GIT_PROCESS_H

#include "core/base/host.h"

/*
 * `repository` is NULL for the one that git finds by itself; `arguments` ends in NULL. Any failure
 * of git is an error with its own words, so `output` is complete if this succeeds.
 */
bool git_run(const char *repository, const char *const *arguments, const Host *host, Buffer *output,
             Error *error);

#endif
