#include "core/dual/mode.h"

#include "core/base/choice.h"

static const Mode *const modes[] = {
    &mode_registry_epic_story,
    &mode_hierarchical,
    &mode_global_patch,
    &mode_task_touch,
    &mode_global_sequence,
    &mode_formulas[STRATEGY_DIRECT],
    &mode_formulas[STRATEGY_DIRECT_BUILD],
    &mode_formulas[STRATEGY_COMPACT],
    &mode_formulas[STRATEGY_COMPACT_WRAP],
    &mode_formulas[STRATEGY_BUILD_PRESERVING],
    &mode_independent,
    &mode_hybrid,
};

static const char *mode_name(size_t index) {
    return index < COUNT_OF(modes) ? modes[index]->kind.name : NULL;
}

const Mode *mode_named(Text name, Error *error) {
    size_t index = 0;
    return choose_by("mode", name, mode_name, &index, error) ? modes[index] : NULL;
}
