/* Starting a child, with channels to it that no other child inherits. */
#ifndef CORE_SYSTEM_POSIX_RUNNING_SPAWN_H
#define CORE_SYSTEM_POSIX_RUNNING_SPAWN_H

#include "core/system/system.h"

#include <sys/types.h>

/* Each is the child's descriptor of that number. */
enum { CHANNEL_INPUT, CHANNEL_OUTPUT, CHANNEL_MESSAGES, CHANNEL_STATUS, CHANNEL_COUNT };

typedef struct {
    pid_t id;
    int channels[CHANNEL_COUNT]; /* our ends, which never block; -1 once closed */
    bool has_witness;            /* which writes the exit status to CHANNEL_STATUS */
} Child;

/* Call child_close even if this fails. */
bool child_start(Child *child, const Program *program, Error *error);
void child_close_channel(Child *child, int channel);
void child_close(Child *child);

#endif
