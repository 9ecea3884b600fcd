/* The tuned comparison that the collations call. */
#ifndef CORE_VERSION_TOLERANT_COMPARE_H
#define CORE_VERSION_TOLERANT_COMPARE_H

#include "core/version/tolerant/precedence.h"

/* The sign that order_versions gives, usually found without reading the texts whole. */
int version_compare(Text a, Text b, const void *collation);

#endif
