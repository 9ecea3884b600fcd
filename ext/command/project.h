/* The project in the working directory, for init, release and audit. They need no SQL. */
#ifndef EXT_COMMAND_PROJECT_H
#define EXT_COMMAND_PROJECT_H

#include "core/release/state.h"
#include "ext/command/command.h"

/* All zeros is a closed one. An open one must stay where it is. */
typedef struct {
    Host host;
    Workspace *workspace;
    ProjectState state;
} OpenProject;

/* Reads these parts of its state, in a transaction that stays open. Close it even if this fails. */
bool project_open(OpenProject *project, Progress *progress, unsigned parts, Error *error);

/* The same, but it leaves the state empty. */
bool project_start(OpenProject *project, Progress *progress, Error *error);

/* Takes back the writes that were not committed. */
void project_close(OpenProject *project);

/* Adds one printable line to `out`. */
void write_line(Buffer *out, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
