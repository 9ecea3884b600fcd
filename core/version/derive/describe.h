/* A version, or the step between two, in a scheme's own words. */
#ifndef CORE_VERSION_DERIVE_DESCRIBE_H
#define CORE_VERSION_DERIVE_DESCRIBE_H

#include "core/version/scheme/scheme.h"

/* The versions must be valid in the scheme. */
void describe_as_json(Buffer *out, const Scheme *scheme, const Version *version);

/* The name of the first part that differs; NULL if none does. */
const char *describe_difference(const Scheme *scheme, const Version *a, const Version *b);

#endif
