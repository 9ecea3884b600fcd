/* From one Python version to later ones: its bumps, and its closest neighbours. */
#ifndef CORE_VERSION_ECOSYSTEM_PEP440_STEPS_H
#define CORE_VERSION_ECOSYSTEM_PEP440_STEPS_H

#include "core/version/ecosystem/ecosystem.h"

extern const char *const pep440_bump_parts[];

bool pep440_validate_identifier(Scan *scan, size_t part);
bool pep440_bump(Buffer *out, Text text, size_t part, Text identifier);

NeighbourWriter pep440_offer_neighbours;

#endif
