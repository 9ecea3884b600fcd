/* Running SQL again and again, with each of its allocations failing in turn. */
#ifndef TESTS_FAULTS_SURVIVAL_H
#define TESTS_FAULTS_SURVIVAL_H

#include "tests/faults/faults.h"

typedef struct {
    const char *name;
    const char *content;
} SampleFile;

/* Each run starts from `files`, and gives the right rows and files, or SQLITE_NOMEM
 * and no change. */
void survive_among(const SampleFile *files, size_t count, const char *sql, int expected_status);

#endif
