/* The parts of SemVer that other schemes build on. */
#ifndef CORE_VERSION_SCHEME_SEMVER_H
#define CORE_VERSION_SCHEME_SEMVER_H

#include "core/version/scheme/scheme.h"

enum { SEMVER_MAJOR, SEMVER_MINOR, SEMVER_PATCH, SEMVER_NUMBERS };

typedef enum {
    BUMP_MAJOR,
    BUMP_MINOR,
    BUMP_PATCH,
    BUMP_PREMAJOR,
    BUMP_PREMINOR,
    BUMP_PREPATCH,
    BUMP_PRERELEASE,
    BUMP_RELEASE,
    SEMVER_BUMP_COUNT
} SemverBump;

#define SEMVER_BUMP_NAMES                                                                          \
    "major", "minor", "patch", "premajor", "preminor", "prepatch", "prerelease", "release"

extern const char *const semver_number_names[];
extern const char *const semver_bump_parts[];

/* The optional pre-release and build, and then the end of the text. */
bool semver_validate_tail(Scan *scan);
bool semver_validate_identifier(Scan *scan, size_t part);
const char *semver_stage(const Version *version);

/* npm's increments, for a version of any shape. */
bool semver_bump(Buffer *out, const Version *version, size_t part, Text identifier);

/* Raises the number at `index`, unless the version is a pre-release of the very result. */
void semver_bump_number(Buffer *out, const Version *version, size_t index);

#endif
