/* A tag's two halves: the component that it names, and its version. */
#ifndef CORE_VERSION_DERIVE_TAG_H
#define CORE_VERSION_DERIVE_TAG_H

#include "core/version/tolerant/reader.h"

/* Reads the version in `tag`, and leaves its label in place. False if the tag holds none. */
bool tag_read(Text tag, Version *version);

/* Writes the version alone, with dots between its numbers. It orders as it did in the tag. */
void tag_write_version(Buffer *out, const Version *version);

/* The label without the `v` and punctuation that join it to the version; absent if that is all. */
Text tag_component(const Version *version);

#endif
