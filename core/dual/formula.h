/* From an internal version to SemVer and to the name of a tag, with no registry. */
#ifndef CORE_DUAL_FORMULA_H
#define CORE_DUAL_FORMULA_H

#include "core/version/scheme/kanban.h"

/* One SemVer number: a part, followed by another in a fixed count of digits. */
typedef struct {
    KanbanPart high;
    KanbanPart low;
    size_t low_digits; /* 0 if `high` stands alone */
} Packing;

/* A formula, which takes numbers of any size. */
typedef struct {
    const char *name;
    Packing minor;
    Packing patch;
    bool has_build_prerelease; /* `-build.BUILD` */
    bool wraps_build;          /* keeps only the build's last digit */
} Strategy;

typedef enum {
    STRATEGY_DIRECT,
    STRATEGY_DIRECT_BUILD,
    STRATEGY_COMPACT,
    STRATEGY_COMPACT_WRAP,
    STRATEGY_BUILD_PRESERVING,
    STRATEGY_COUNT
} StrategyId;

extern const Strategy strategies[STRATEGY_COUNT];

const Strategy *strategy_named(Text name, Error *error);

/* Fails if a part is too large for the formula, and says what would fit. */
bool strategy_to_semver(Buffer *out, const Strategy *strategy, const Version *internal,
                        Error *error);

bool strategy_require_inverse(const Strategy *strategy, Error *error);

/* False if the formula gives no such SemVer. */
bool strategy_from_semver(Buffer *out, const Strategy *strategy, const Version *semver);

/* Validity in a scheme, or under a strategy: as an internal version that fits its formula. */
typedef struct {
    const Scheme *scheme;
    const Strategy *strategy; /* or NULL */
} Validity;

/* An absent name gives the default scheme. */
bool validity_named(Text name, Validity *validity, Error *error);

/* False, with nothing written, for valid text. */
bool validity_write_fault(Buffer *out, const Validity *validity, Text text);

/* How much of its internal version the name of a release's SemVer tag carries. */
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
