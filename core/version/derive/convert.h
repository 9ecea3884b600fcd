/* Spelling a version in another scheme. */
#ifndef CORE_VERSION_DERIVE_CONVERT_H
#define CORE_VERSION_DERIVE_CONVERT_H

#include "core/version/scheme/scheme.h"

/*
 * Writes the spelling that is valid in `scheme` and equal under `version`, if there is one. In an
 * ecosystem it is the usual one, and a pre-release must stay below its release.
 */
bool convert_exactly(Buffer *out, const Scheme *scheme, const Version *version);

/* Writes the nearest SemVer. What SemVer cannot order moves into the build. */
void coerce_to_semver(Buffer *out, const Version *version);

#endif
