/* A version, or the step between two, in a scheme's own words. */
#ifndef CORE_VERSION_DERIVE_DESCRIBE_H
#define CORE_VERSION_DERIVE_DESCRIBE_H

#include "core/version/ecosystem/ecosystem.h"

/* A version that is read in some scheme. */
typedef struct {
    const Scheme *scheme;
    Text text;
    Version version; /* in an ecosystem, of the numbers alone */
    Parts parts;     /* outside one, only the pre-release */
} Description;

/* False if `text` is no version in the scheme. */
bool describe(const Scheme *scheme, Text text, Description *description);

void describe_as_json(Buffer *out, const Description *description);
const char *describe_stage(const Description *description);

/* The name of the first part that differs; NULL if none does. Both are of one scheme. */
const char *describe_difference(const Description *a, const Description *b);

#endif
