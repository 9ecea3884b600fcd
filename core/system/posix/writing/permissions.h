/* Giving a new file the owner, mode, ACL and extended attributes of the one that it replaces. */
#ifndef CORE_SYSTEM_POSIX_WRITING_PERMISSIONS_H
#define CORE_SYSTEM_POSIX_WRITING_PERMISSIONS_H

#include "core/base/error.h"

/* `from` and `to` are open files, and `to` is the caller's own. Errors call them `path`. */
bool permissions_copy(int from, int to, const char *path, Error *error);

#endif
