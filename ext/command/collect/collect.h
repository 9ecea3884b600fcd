/* Reading repositories into a collected file, several at once. */
#ifndef EXT_COMMAND_COLLECT_COLLECT_H
#define EXT_COMMAND_COLLECT_COLLECT_H

#include "ext/command/command.h"

/* A repository to read. The strings are borrowed. */
typedef struct {
    const char *project;
    const char *path;
    bool with_commits;
    uint64_t fingerprint; /* from before it is read, so that a change meanwhile shows next time */

    bool is_missing; /* there is no such folder */
    Error problem;   /* it may be set beforehand, and is then only stored */
} Job;

typedef ARRAY(Job) Jobs;

/* Adds a fingerprint as it is stored. Another version may judge the same tags otherwise. */
void write_fingerprint(Buffer *out, uint64_t fingerprint);

/* Stores each job's rows, or its problem, in `database`. Only a failure to store is an error. */
bool collect_jobs(Database *database, Jobs *jobs, Error *error);

#endif
