/* The functions that convert, bump and diff versions. */
#include "core/version/derive.h"
#include "ext/functions/function.h"

static bool sql_convert(Call *call) {
    const Scheme *scheme = call_scheme(call, 1);
    if (!scheme)
        return false;
    Version version;
    if (!scheme_read(&scheme_version, call->arguments[0], &version))
        return true;
    bool has_spelling = convert_exactly(&call->out, scheme, &version);
    return give_out_if(call, has_spelling);
}

static bool sql_coerce(Call *call) {
    Version version;
    if (!tag_read(call->arguments[0], &version))
        return true;
    coerce_to_semver(&call->out, &version);
    return give_out(call);
}

static bool sql_bump(Call *call) {
    const Scheme *scheme = call_scheme(call, 2);
    if (!scheme)
        return false;
    Bump bump;
    if (!bump_prepare(&bump, scheme, call->arguments[1], call->arguments[3], &call->error))
        return false;
    bool has_next = bump_write(&call->out, &bump, call->arguments[0]);
    return give_out_if(call, has_next);
}

static bool sql_diff(Call *call) {
    const Scheme *scheme = call_scheme(call, 2);
    if (!scheme)
        return false;
    Description a;
    Description b;
    if (!describe(scheme, call->arguments[0], &a))
        return true;
    if (!describe(scheme, call->arguments[1], &b))
        return true;
    return give_text(call, text_of(describe_difference(&a, &b)));
}

const Function changing_functions[] = {
    {"version_convert", 2, 2, .run = sql_convert},
    {"version_coerce", 1, 1, .run = sql_coerce},
    {"version_bump", 2, 4, .run = sql_bump},
    {"version_diff", 2, 3, .run = sql_diff},
    {0},
};
