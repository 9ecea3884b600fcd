/* Git that writes. It runs as it would for the user: with their hooks, signing and terminal. */
#ifndef CORE_RELEASE_RECORD_H
#define CORE_RELEASE_RECORD_H

#include "core/base/error.h"

/* Each text has a NUL after it. */
typedef struct {
    const Text *items;
    size_t count;
} Names;

/*
 * Commits these files and no others, whatever else is staged; and nothing if HEAD has them as they
 * are. Both functions add all that git and its hooks print to `said`.
 */
bool record_commit(Names paths, Text message, Buffer *said, Error *error);

/* Puts annotated tags on HEAD. If git refuses one, those before it are taken back. */
bool record_tags(Names tags, Text message, Buffer *said, Error *error);

#endif
