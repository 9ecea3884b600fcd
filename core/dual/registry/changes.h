/* Adding assignments to a registry, and taking pending releases back, with its tallies in step. */
#ifndef CORE_DUAL_REGISTRY_CHANGES_H
#define CORE_DUAL_REGISTRY_CHANGES_H

#include "core/dual/registry/registry.h"

/* The keys must be new. False if memory ran out. */
bool registry_add_epic(Registry *registry, NumberKey epic, int64_t minor);
bool registry_add_story(Registry *registry, NumberKey story, int64_t patch);

/* Keeps only the first `kept` pending releases. */
void registry_undo(void *model, size_t kept);

#endif
