/* Starting a child that inherits its three channels, and no other handle. */
#ifndef CORE_SYSTEM_WINDOWS_RUNNING_SPAWN_H
#define CORE_SYSTEM_WINDOWS_RUNNING_SPAWN_H

#include "core/system/system.h"
#include "core/system/windows/running/channel.h"

enum { CHANNEL_INPUT, CHANNEL_OUTPUT, CHANNEL_MESSAGES, CHANNEL_COUNT };

typedef struct {
    HANDLE process;
    HANDLE job; /* it and its own children, or NULL */
    Channel channels[CHANNEL_COUNT];
} Child;

/* Call child_close even if this fails. */
bool child_start(Child *child, const Program *program, Error *error);
void child_kill(Child *child);
void child_close(Child *child);

#endif
