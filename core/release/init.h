/* Starting dual versioning: its plan, which is a function of the state alone, and its writes. */
#ifndef CORE_RELEASE_INIT_H
#define CORE_RELEASE_INIT_H

#include "core/release/state.h"

/* An internal tag that the registry takes in. */
typedef struct {
    const ProjectTag *tag;
    const char *semver; /* that of its commit's SemVer tag; if absent, the mode numbers it */
} InitImport;

typedef struct {
    const char *key;
    const char *value;
} InitSetting;

/* It borrows from the state. All zeros is an empty one. */
typedef struct {
    const char *mode;
    const char *internal;
    const char *newest; /* the internal version of the last release */
    const char *floor;
    const char *refusal; /* with one, there is nothing to write */

    ARRAY(InitImport) imports; /* the oldest first */
    const char *version_file;  /* to create */
    bool creates_registry;
    ARRAY(InitSetting) settings; /* to add to rw-config.yaml */
    Arena arena;
} InitPlan;

/* The state needs READ_FOR_INIT, and `mode` may be absent. Free the plan even if this fails. */
bool plan_init(InitPlan *plan, const ProjectState *state, const char *mode, Error *error);
void init_plan_free(InitPlan *plan);

/* setup.c: the writes, in the workspace's open transaction. A failure changes nothing. */

bool init_stage(const InitPlan *plan, const ProjectState *state, Workspace *workspace,
                Error *error);

/*
 * Creates the file `path` for a project at this internal version: an empty registry if it has that
 * name and is missing, and else a version file, which must be missing. It makes the folders at
 * once.
 */
bool setup_create(Workspace *workspace, Text path, Text internal, Error *error);

/* Sets a key of the configuration `path`, in the file's own style, if it then reads back. */
bool setup_set(Workspace *workspace, Text path, Text key, Text value, Error *error);

#endif
