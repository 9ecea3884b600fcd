/* Makes the n-th allocation, or the n-th call that changes a file, fail. The linker wraps them. */
#ifndef TESTS_FAULTS_FAULTS_H
#define TESTS_FAULTS_FAULTS_H

#include "tests/support/sql.h"

typedef enum { FAULT_NONE, FAULT_MEMORY, FAULT_FULL_DISK, FAULT_KILL } Fault;

/* Call once, before anything else of SQLite. New connections then have the linked-in extension. */
void faults_install(void);

/* After `skipped` calls of its kind, one fails. */
void fault_arm(Fault fault, long skipped);

/* Whether it struck. */
bool fault_disarm(void);

/*
 * Work that lasts allocates more, so on a busy machine a sweep would grow many times longer. While
 * FAULT_MEMORY is armed, the clock therefore moves only by this much at each reading: 0 at first.
 */
void fault_set_pace(int milliseconds);

/* Those of core/, ext/ and libyaml so far. */
long allocation_count(void);

sqlite3 *open_linked(void);

#endif
