/*
 * Replacing one file in steps, so that several can change together: stage, install, and then finish
 * or abandon. At every moment the file is whole, old or new. Its folder must be locked throughout.
 */
#ifndef CORE_FILES_WORKSPACE_REPLACEMENT_H
#define CORE_FILES_WORKSPACE_REPLACEMENT_H

#include "core/base/error.h"

#include <sys/stat.h>

/* All zeros is one that is not prepared. */
typedef struct {
    const char *path; /* borrowed; resolved */
    int folder;       /* borrowed */
    Buffer new_name;  /* of the two temporary files */
    Buffer old_name;
    bool had_file;
    bool is_installed;
    struct stat written;
} Replacement;

/* Also removes the temporary files that a killed writer left. */
bool replacement_prepare(Replacement *replacement, const char *path, int folder, Error *error);

/* Does all that can run out of space, and leaves the file itself alone. */
bool replacement_stage(Replacement *replacement, Text old_bytes, Text new_bytes, Error *error);

bool replacement_install(Replacement *replacement, Error *error);

/* Puts the old file back, if need be. The replacement stays prepared. */
void replacement_abandon(Replacement *replacement);

/* Keeps whichever file is in place, and releases everything. */
void replacement_finish(Replacement *replacement);

#endif
