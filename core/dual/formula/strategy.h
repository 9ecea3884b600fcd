/* The formulas from an internal version to SemVer, and back. They take numbers of any size. */
#ifndef CORE_DUAL_FORMULA_STRATEGY_H
#define CORE_DUAL_FORMULA_STRATEGY_H

#include "core/version/scheme/kanban.h"

/* One SemVer number: a part, followed by another in a fixed count of digits. */
typedef struct {
    KanbanPart high;
    KanbanPart low;
    size_t low_digits; /* 0 if `high` stands alone */
} Packing;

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

/* Says which part of a valid internal version is too large, if any, and what would fit. */
bool strategy_write_misfit(Buffer *out, const Strategy *strategy, const Version *internal);

bool strategy_to_semver(Buffer *out, const Strategy *strategy, const Version *internal,
                        Error *error);

bool strategy_require_inverse(const Strategy *strategy, Error *error);

/* False if the formula gives no such SemVer. */
bool strategy_from_semver(Buffer *out, const Strategy *strategy, const Version *semver);

#endif
