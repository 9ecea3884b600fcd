/* Paths. Each function writes a NUL-terminated result into an empty buffer. */
#ifndef CORE_SYSTEM_PATH_H
#define CORE_SYSTEM_PATH_H

#include "core/base/error.h"

/* What follows the last slash, and what comes before that: empty, or ending in a slash. */
Text path_name(Text path);
Text path_folder(Text path);

/* `name` inside `folder`, which may be empty. Fails on a NUL, which would cut the path short. */
bool path_join(Buffer *out, Text folder, Text name, Error *error);

/* The same for `name` alone. An absent one leaves `out->bytes` NULL. */
bool path_copy(Buffer *out, Text name, Error *error);

/* The one absolute name of a file, through all symbolic links. The file need not exist. */
bool path_resolve(Buffer *out, const char *path, Error *error);

/* An absolute name, whose links are not followed yet. */
bool path_make_absolute(Buffer *out, const char *path, Error *error);

bool path_is_link(const char *path);
bool path_require_folder(const char *path, Error *error);

#endif
