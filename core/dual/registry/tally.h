/* Keeping a registry's tallies, the highest numbers in use, from which the modes count on. */
#ifndef CORE_DUAL_REGISTRY_TALLY_H
#define CORE_DUAL_REGISTRY_TALLY_H

#include "core/dual/registry/registry.h"

/* How USES_SEQUENCE spreads a count over MINOR, PATCH and the build. */
enum { SEQUENCE_PER_MINOR = 1000, SEQUENCE_PER_PATCH = 10 };

/* Each notes the numbers that its subject has used. False if memory ran out. */
bool tally_epic(Registry *registry, NumberEntry epic);
bool tally_story(Registry *registry, NumberEntry story);
bool tally_release(Registry *registry, size_t index); /* also sets its `seq` */

/* Counts from nothing, after an undo. Only what is new takes memory, so this cannot fail. */
void tally_again(Registry *registry);

static inline void raise_to(int64_t *highest, int64_t number) {
    if (number > *highest)
        *highest = number;
}

static inline int64_t higher_of(int64_t a, int64_t b) {
    return a > b ? a : b;
}

#endif
