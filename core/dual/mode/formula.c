/* Each strategy as a mode. */
#include "core/dual/mode.h"

static bool number(const Mode *mode, Numbering *numbering, Error *error) {
    return strategy_to_semver(numbering->semver, mode->formula, &numbering->internal, error);
}

#define FORMULA(id, mode_name)                                                                     \
    [id] = {.kind = {(mode_name), USES_NOTHING}, .number = number, .formula = &strategies[id]}

const Mode mode_formulas[STRATEGY_COUNT] = {
    FORMULA(STRATEGY_DIRECT, "direct"),
    FORMULA(STRATEGY_DIRECT_BUILD, "direct_build"),
    FORMULA(STRATEGY_COMPACT, "compact"),
    FORMULA(STRATEGY_COMPACT_WRAP, "compact_wrap"),
    FORMULA(STRATEGY_BUILD_PRESERVING, "build_preserving"),
};
