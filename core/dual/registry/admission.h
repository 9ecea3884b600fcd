/* Indexing a registry's releases, and finding each one's problem by those before it. */
#ifndef CORE_DUAL_REGISTRY_ADMISSION_H
#define CORE_DUAL_REGISTRY_ADMISSION_H

#include "core/dual/registry/registry.h"

/* Judges, indexes and tallies the releases that were appended since. False if memory ran out. */
bool registry_admit(Registry *registry);

/* The first release with this internal version, or NULL. */
const Release *registry_find_release(const Registry *registry,
                                     const int64_t internal[KANBAN_PARTS]);

/* Sets the problem that `release` has if it follows all that are admitted. */
void registry_judge(const Registry *registry, Release *release);

#endif
