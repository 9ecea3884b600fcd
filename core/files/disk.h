/* Reading a whole file, and telling cheaply whether it has changed since. */
#ifndef CORE_FILES_DISK_H
#define CORE_FILES_DISK_H

#include "core/base/error.h"

enum { FILE_SIZE_LIMIT = 256 * 1024 * 1024 };

typedef struct {
    bool exists;
    bool is_settled;   /* old enough that any later write must change the times */
    uint64_t identity; /* a hash of the file's number, size and times */
} FileState;

/* A missing file is no error: it has no bytes, and `state` says so. Errors call it `name`. */
bool disk_read(const char *path, const char *name, Buffer *bytes, FileState *state, Error *error);

/* True only if the file surely is as it was. */
bool disk_is_unchanged(const char *path, const FileState *state);

bool fail_missing_file(const char *name, Error *error);

#endif
