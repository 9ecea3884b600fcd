/* What CreateProcess needs to be told of a program, as wide strings. */
#ifndef CORE_SYSTEM_WINDOWS_RUNNING_LAUNCH_H
#define CORE_SYSTEM_WINDOWS_RUNNING_LAUNCH_H

#include "core/system/system.h"
#include "core/system/windows/wide.h"

/* All zeros is an empty one. */
typedef struct {
    Buffer file;
    Buffer command_line;
    Buffer environment;
} Launch;

/* ERROR_FILE_NOT_FOUND if the program is not on the PATH. Call launch_free even so. */
DWORD launch_prepare(Launch *launch, const Program *program);
void launch_free(Launch *launch);

#endif
