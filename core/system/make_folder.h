/* Making the folders that a new file needs. */
#ifndef CORE_SYSTEM_MAKE_FOLDER_H
#define CORE_SYSTEM_MAKE_FOLDER_H

#include "core/base/error.h"

/* Makes each missing folder on the way to the file `path`. */
bool make_folders_for(const char *path, Error *error);

#endif
