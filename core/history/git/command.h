/* The argument vector and the environment for one run of git. */
#ifndef CORE_HISTORY_GIT_COMMAND_H
#define CORE_HISTORY_GIT_COMMAND_H

#include "core/base/array.h"

/* Git writes a trace to this descriptor, and ends it with its exit status. */
enum { GIT_TRACE_DESCRIPTOR = 3 };

/* Both lists end in NULL, and borrow their strings. All zeros is an empty command. */
typedef struct {
    ARRAY(const char *) arguments;
    ARRAY(const char *) environment;
} GitCommand;

/* False if memory ran out. */
bool git_command_build(GitCommand *command, const char *repository, const char *const *arguments);
void git_command_free(GitCommand *command);

#endif
