/* Short questions to the git of the working directory. */
#ifndef CORE_RELEASE_ASK_H
#define CORE_RELEASE_ASK_H

#include "core/base/host.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Both give git's one line, with a NUL for its ending. The second leaves it empty if git fails. */
bool git_ask(const char *const *arguments, const Host *host, Buffer *answer, Error *error);
bool git_ask_if_known(const char *const *arguments, const Host *host, Buffer *answer, Error *error);

#endif
