/* What an advisory in OSV's format says is affected. */
#ifndef CORE_ADVISORY_ADVISORY_H
#define CORE_ADVISORY_ADVISORY_H

#include "core/advisory/package.h"
#include "core/base/array.h"

/* An interval, a listed version, or a problem. Texts that do not apply are absent. */
typedef struct {
    size_t package; /* an index into the advisory's */
    Text min;       /* absent at an open end */
    Text max;
    Text min_key; /* a version is affected exactly if its key is one of these or between them */
    Text max_key;
    Text fixed;
    Text problem;
    bool is_listed;
} Affected;

typedef struct {
    Text id;
    ARRAY(PackageId) packages; /* the first is all zeros, for the problems that concern none */
    ARRAY(Affected) affected;
    Arena arena;
} Advisory;

/* Starts from all zeros, and borrows `json`. Bad input is no failure, but a row with a problem. */
bool advisory_read(Advisory *advisory, Text json, Error *error);
void advisory_free(Advisory *advisory);

#endif
