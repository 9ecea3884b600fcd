/* What the files for POSIX share. */
#ifndef CORE_SYSTEM_POSIX_INTERNAL_H
#define CORE_SYSTEM_POSIX_INTERNAL_H

#include "core/system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

/* Like error_set, and adds ": " and the words for errno. */
void error_set_errno(Error *error, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

#define FAIL_ERRNO(...) (error_set_errno(__VA_ARGS__), false)

static inline bool is_missing(int code) {
    return code == ENOENT || code == ENOTDIR;
}

/* It makes `room` bytes free before the first read. Fails past FILE_SIZE_LIMIT. */
bool read_to_end(int file, const char *name, size_t room, Buffer *bytes, Error *error);

/* Gives the new file `to` the owner, mode, ACL and attributes of `from`. Errors name `path`. */
bool permissions_copy(int from, int to, const char *path, Error *error);

#endif
