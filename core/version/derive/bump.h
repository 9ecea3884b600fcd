/* The next version, by a scheme's rules. */
#ifndef CORE_VERSION_DERIVE_BUMP_H
#define CORE_VERSION_DERIVE_BUMP_H

#include "core/version/scheme/scheme.h"

typedef struct {
    const Scheme *scheme;
    size_t part;
    Text identifier; /* empty for none */
} Bump;

/* Fails if the scheme has no such part, or cannot hold the identifier. */
bool bump_prepare(Bump *bump, const Scheme *scheme, Text part, Text identifier, Error *error);

/* False if `text` is not valid in the scheme, or has no such successor. */
bool bump_write(Buffer *out, const Bump *bump, Text text);

#endif
