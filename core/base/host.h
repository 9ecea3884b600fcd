/* What slow work asks of the program that runs it. */
#ifndef CORE_BASE_HOST_H
#define CORE_BASE_HOST_H

#include "core/base/error.h"

typedef struct {
    bool (*is_interrupted)(void *context);
    int (*lock_timeout)(void *context); /* in milliseconds */
    void *context;
} Host;

/* False, with an error, if the work should stop. A NULL host never stops it. */
static inline bool host_allows(const Host *host, Error *error) {
    return !host || !host->is_interrupted(host->context) ||
           FAIL(error, ERROR_INTERRUPTED, "interrupted");
}

enum { STEPS_BETWEEN_POLLS = 8192 };

/* The same for a loop of cheap steps, which it counts in `*steps`. It asks only now and then. */
static inline bool host_allows_step(const Host *host, size_t *steps, Error *error) {
    return ++*steps % STEPS_BETWEEN_POLLS != 0 || host_allows(host, error);
}

#endif
