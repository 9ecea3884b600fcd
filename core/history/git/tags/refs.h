/* Listing tags with `git for-each-ref`, which by itself may leave some out and still succeed. */
#ifndef CORE_HISTORY_GIT_TAGS_REFS_H
#define CORE_HISTORY_GIT_TAGS_REFS_H

#include "core/base/host.h"

/* Like git_run, but fails unless git saw every tag, and of the repository that was meant. */
bool git_list_tags(const char *repository, const char *const *arguments, const Host *host,
                   Buffer *output, Error *error);

#endif
