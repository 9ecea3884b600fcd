/* A verb of the command: what it takes, what its help says, and what it does. */
#ifndef EXT_COMMAND_VERB_H
#define EXT_COMMAND_VERB_H

#include "ext/command/frame/database.h"

typedef enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1, /* an error, a refusal or a finding */
    STATUS_USAGE = 2,
} Status;

enum { MOST_OPTIONS = 6 };

typedef struct {
    const char *name;  /* without its dashes */
    const char *value; /* what the help calls its value; NULL for a flag, or if it has choices */
    const char *const *choices; /* NULL-terminated; any other value is wrong usage */
    const char *help;
} Option;

/* What is not given is NULL. A flag that is given is "1", and a choice is spelled as listed. */
typedef struct {
    const char *operand;
    const char *options[MOST_OPTIONS]; /* at the indexes of the verb's */
} Arguments;

typedef struct {
    const char *name;
    const char *operand; /* what the help calls it; NULL if the verb takes none */
    const char *summary; /* one line */
    const char *details; /* lines of up to 80 characters, each with its ending */
    Option options[MOST_OPTIONS];
    /* Adds its results to `out`. They are printed whatever the status, and then any error is. */
    Status (*run)(Database *database, const Arguments *arguments, Buffer *out, Error *error);
} Verb;

/* In the order of the help, up to a NULL. */
extern const Verb *const verbs[];

static inline Status status_of(bool succeeded) {
    return succeeded ? STATUS_DONE : STATUS_FAILED;
}

#endif
