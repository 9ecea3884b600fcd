/* Running the user's git so that it only reads, fetches nothing and skips no broken ref. */
#ifndef CORE_HISTORY_GIT_RUN_H
#define CORE_HISTORY_GIT_RUN_H

#include "core/system/system.h"

/* Git's options to read objects, and not their replacements. Older ones let the setting win. */
#define AS_STORED "--no-replace-objects", "-c", "core.useReplaceRefs=false"

typedef struct {
    const char *repository;       /* NULL for the one that git finds by itself */
    const char *const *arguments; /* ends in NULL */
    Text input;
} GitCall;

/* Gives whatever status git ends with. The caller frees the result, also after a failure. */
bool git_try(const GitCall *call, const Host *host, ProgramResult *result, Error *error);

/* Fails in git's own words. */
bool git_fail(const GitCall *call, const ProgramResult *result, Error *error);

/* Any failure of git is an error, so `output` is complete if this succeeds. */
bool git_call(const GitCall *call, const Host *host, Buffer *output, Error *error);

/* The same with no input. */
static inline bool git_run(const char *repository, const char *const *arguments, const Host *host,
                           Buffer *output, Error *error) {
    return git_call(&(GitCall){repository, arguments, NO_TEXT}, host, output, error);
}

/* The arguments with which git prints the object that each line of its input names. */
#define PRINT_OBJECTS ((const char *const[]){AS_STORED, "cat-file", "--batch", NULL})

typedef struct {
    Text id; /* all three are absent if the name led to no object */
    Text type;
    Text content;
} GitObject;

/* Takes the next object off what it printed. False if that is cut short or garbled. */
bool git_take_object(Text *rest, GitObject *object);

#endif
