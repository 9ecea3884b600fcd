/* The name of a release's SemVer tag, which may carry its internal version as metadata. */
#ifndef CORE_DUAL_FORMULA_TAG_NAME_H
#define CORE_DUAL_FORMULA_TAG_NAME_H

#include "core/version/scheme/kanban.h"

typedef enum {
    METADATA_NONE,  /* v0.3.19+2 */
    METADATA_FULL,  /* v0.3.19+2+rc.0.e6.s7.t101.b2, which is not valid SemVer */
    METADATA_VALID, /* v0.3.19+rc.0.e6.s7.t101.b2 */
} Metadata;

bool metadata_named(Text name, Metadata *metadata, Error *error);

/* Both versions must be valid. */
void tag_name_write(Buffer *out, const Version *semver, const Version *internal, Metadata metadata);

/* Writes the internal version in a well-formed tag's metadata. False if it has none. */
bool tag_name_write_internal(Buffer *out, Text tag);

/* Fails if the tag is malformed, or its metadata names another internal version. */
bool tag_name_check(Text tag, Text internal, Error *error);

#endif
