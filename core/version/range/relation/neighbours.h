/* The versions that lie closest above one, in all the schemes of the tolerant reader at once. */
#ifndef CORE_VERSION_RANGE_RELATION_NEIGHBOURS_H
#define CORE_VERSION_RANGE_RELATION_NEIGHBOURS_H

#include "core/version/range/relation/search.h"

NeighbourWriter tolerant_offer_neighbours;

#endif
