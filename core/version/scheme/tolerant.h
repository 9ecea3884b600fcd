/* The scheme `version`: versions as people write them. */
#ifndef CORE_VERSION_SCHEME_TOLERANT_H
#define CORE_VERSION_SCHEME_TOLERANT_H

#include "core/version/tolerant/reader.h"

/* Validates a plain version that is read already, which saves a scan reading it twice. */
bool tolerant_accepts(const Version *version);

#endif
