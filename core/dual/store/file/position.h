/* The recorded order of releases, which a file spreads over several lists. */
#ifndef CORE_DUAL_STORE_FILE_POSITION_H
#define CORE_DUAL_STORE_FILE_POSITION_H

#include "core/dual/registry.h"

/* Sorts all that were read, and admits them. False if memory ran out. */
bool releases_arrange(Registry *registry);

#endif
