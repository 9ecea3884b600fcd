/* Telling a change of versions, which a release may commit, from other work in the same file. */
#ifndef CORE_RELEASE_FACTS_EDITS_H
#define CORE_RELEASE_FACTS_EDITS_H

#include "core/base/host.h"
#include "core/release/facts/facts.h"

/*
 * A row for each version that differs between the two texts: the old one and the new. If anything
 * else differs, line endings aside, the last row is empty.
 */
bool version_edits_between(Facts *facts, Text old, Text fresh, Error *error);

/* The same between a file as HEAD has it and as it is on disk. */
bool version_edits_since_head(Facts *facts, Text path, const Host *host, Error *error);

#endif
