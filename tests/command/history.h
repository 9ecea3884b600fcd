/* Shell text that makes repositories with known dates. */
#ifndef TESTS_COMMAND_HISTORY_H
#define TESTS_COMMAND_HISTORY_H

#include "tests/support/manual.h"

/* `commit DAY SUBJECT` and `release DAY TAG`, in the new repository `widget`. */
#define IN_A_NEW_REPOSITORY                                                                        \
    "set -e; git init -q widget; cd widget;"                                                       \
    "commit() { GIT_AUTHOR_DATE=$1T12:00:00Z GIT_COMMITTER_DATE=$1T12:00:00Z "                     \
    "git commit -q --allow-empty -m \"$2\"; };"                                                    \
    "release() { commit \"$1\" \"Release $2\"; git tag \"$2\"; };"

/* HEAD is on the branch of 1.9, with one commit after 1.9.1. */
#define WIDGET                                                                                     \
    IN_A_NEW_REPOSITORY                                                                            \
    "release 2025-01-14 widget-1.9.0; git branch old; git tag BEFORE_REWRITE;"                     \
    "commit 2025-02-22 'Go faster'; release 2025-03-04 v1.10.0-rc1; release 2025-03-18 v1.10.0;"   \
    "release 2025-03-20 cli@0.2.0; release 2025-03-25 v2.0.0-beta.1;"                              \
    "git checkout -q old; release 2025-04-02 v1.9.1; commit 2025-04-05 'Mend a typo'"

#endif
