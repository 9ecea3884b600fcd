/* What ranges need of the order `gem`. */
#ifndef CORE_VERSION_ECOSYSTEM_GEM_H
#define CORE_VERSION_ECOSYSTEM_GEM_H

#include "core/base/text/buffer.h"

/* Writes a key just below all the pre-releases of `release`, which is only numbers. */
void gem_write_key_before(Buffer *out, Text release);

#endif
