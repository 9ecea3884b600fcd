/*
 * Replacing one file durably, in steps, so that several can change together: stage, install, and
 * then free or abandon. At every moment the file is whole, old or new, and keeps its permissions.
 */
#ifndef CORE_SYSTEM_REPLACEMENT_H
#define CORE_SYSTEM_REPLACEMENT_H

#include "core/system/lock.h"

typedef struct Replacement Replacement;

/*
 * It borrows `path`, which is resolved, and the lock of its folder, which is held. It also removes
 * the temporary files that a killed writer left.
 */
Replacement *replacement_new(const char *path, const FolderLock *lock, Error *error);

/* Does all that can run out of space, and leaves the file itself alone. */
bool replacement_stage(Replacement *replacement, Text old_bytes, Text new_bytes, Error *error);

bool replacement_install(Replacement *replacement, Error *error);

/* Puts the old file back, if need be. The replacement can then be staged again. */
void replacement_abandon(Replacement *replacement);

/* Keeps whichever file is in place. */
void replacement_free(Replacement *replacement);

#endif
