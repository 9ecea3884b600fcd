/* Ordering two versions by their first differing byte and what stands around it. */
#ifndef CORE_VERSION_TOLERANT_SHORTCUTS_DIFFERENCE_H
#define CORE_VERSION_TOLERANT_SHORTCUTS_DIFFERENCE_H

#include "core/version/tolerant/precedence.h"

#include <limits.h>

enum { UNDECIDED = INT_MIN };

/* Both texts start with their first number, and had the same label or none. May be UNDECIDED. */
int compare_at_difference(Text a, Text b, const Collation *collation);

#endif
