/* What is derived from a version: its parts, its successors and its other spellings. */
#ifndef CORE_VERSION_DERIVE_H
#define CORE_VERSION_DERIVE_H

#include "core/version/scheme.h"
#include "core/version/version.h"

/* A version, or the step between two, in a scheme's own words. */

/* A version that is read in some scheme. */
typedef struct {
    const Scheme *scheme;
    Text text;
    Version version; /* in an ecosystem, of the numbers alone */
    Parts parts;     /* outside one, only the pre-release and the build */
} Description;

/* False if `text` is no version in the scheme. */
bool describe(const Scheme *scheme, Text text, Description *description);

/* The number at `index`: empty where it is left out, and so zero, and absent where
 * it is unknown. */
Text describe_number(const Description *description, size_t index);

void describe_as_json(Buffer *out, const Description *description);
const char *describe_stage(const Description *description);

/* How many numbers there are up to the one that the scheme calls `part`. */
bool truncation_named(const Scheme *scheme, Text part, size_t *count, Error *error);

/* Writes the epoch, unless it is 0, and the first `count` numbers. False if there are none. */
bool describe_truncated(Buffer *out, const Description *description, size_t count);

/* The name of the first part that differs; NULL if none does. Both are of one scheme. */
const char *describe_difference(const Description *a, const Description *b);

/* The next version, by a scheme's rules. */

typedef struct {
    const Scheme *scheme;
    size_t part;
    Text identifier; /* empty for none */
} Bump;

/* Fails if the scheme has no such part, or cannot hold the identifier. */
bool bump_prepare(Bump *bump, const Scheme *scheme, Text part, Text identifier, Error *error);

/* False if `text` is not valid in the scheme, or has no such successor. */
bool bump_write(Buffer *out, const Bump *bump, Text text);

/* Spelling a version in another scheme. */

/*
 * Writes the spelling that is valid in `scheme` and equal under `version`, if there is one. In an
 * ecosystem it is the usual one, and a pre-release must stay below its release.
 */
bool convert_exactly(Buffer *out, const Scheme *scheme, const Version *version);

/* Writes the nearest SemVer. What SemVer cannot order moves into the build. */
void coerce_to_semver(Buffer *out, const Version *version);

/* A tag's two halves: the component that it names, and its version. */

/* Reads the version in `tag`, and leaves its label in place. False if the tag holds none. */
bool tag_read(Text tag, Version *version);

/* Writes the version alone, with dots between its numbers. It orders as it did in the tag. */
void tag_write_version(Buffer *out, const Version *version);

/* The label without the `v` and punctuation that join it to the version; absent if that is all. */
Text tag_component(const Version *version);

#endif
