/* The pure functions of dual versioning: formulas and tag names. */
#include "core/dual/formula.h"
#include "ext/functions/function.h"

static bool sql_to_semver(Call *call) {
    const Strategy *strategy = strategy_named(call->arguments[1], &call->error);
    if (!strategy)
        return false;
    Version internal;
    if (!scheme_read(&scheme_kanban, call->arguments[0], &internal))
        return true;
    if (!strategy_to_semver(&call->out, strategy, &internal, &call->error))
        return false;
    return give_out(call);
}

static bool sql_from_semver(Call *call) {
    const Strategy *strategy = strategy_named(call->arguments[1], &call->error);
    if (!strategy)
        return false;
    if (!strategy_require_inverse(strategy, &call->error))
        return false;
    Version semver;
    if (!scheme_read(&scheme_semver, call->arguments[0], &semver))
        return true;
    bool has_internal = strategy_from_semver(&call->out, strategy, &semver);
    return give_out_if(call, has_internal);
}

static bool sql_tag(Call *call) {
    Metadata metadata = METADATA_NONE;
    if (call->arguments[2].bytes && !metadata_named(call->arguments[2], &metadata, &call->error))
        return false;
    Version semver;
    Version internal;
    if (!scheme_read(&scheme_semver, call->arguments[0], &semver))
        return true;
    if (!scheme_read(&scheme_kanban, call->arguments[1], &internal))
        return true;
    tag_name_write(&call->out, &semver, &internal, metadata);
    return give_out(call);
}

static bool sql_tag_internal(Call *call) {
    bool has_internal = tag_name_write_internal(&call->out, call->arguments[0]);
    return give_out_if(call, has_internal);
}

static bool sql_tag_error(Call *call) {
    if (tag_name_check(call->arguments[0], call->arguments[1], &call->error))
        return true;
    if (error_kind(&call->error) == ERROR_MEMORY)
        return false;
    give_text(call, buffer_text(&call->error.message));
    error_clear(&call->error);
    return true;
}

const Function dual_functions[] = {
    {"version_to_semver", 2, 2, .run = sql_to_semver},
    {"version_from_semver", 2, 2, .run = sql_from_semver},
    {"version_tag", 2, 3, .run = sql_tag},
    {"version_tag_internal", 1, 1, .run = sql_tag_internal},
    {"version_tag_error", 2, 2, .run = sql_tag_error},
    {0},
};
