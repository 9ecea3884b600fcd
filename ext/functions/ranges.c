/* version_satisfies. */
#include "core/base/choice.h"
#include "ext/functions/function.h"

static bool sql_satisfies(Call *call) {
    RangeSource source = {.text = call->arguments[1]};
    if (!choose_flag("include_prerelease", call->arguments[2], &source.include_prerelease,
                     &call->error))
        return false;
    const Range *range = range_cache_get(&call->connection->ranges, &source, &call->error);
    if (!range)
        return false;
    return give_integer(call, range_matches(range, call->arguments[0], &call->out));
}

const Function range_functions[] = {
    {"version_satisfies", 2, 3, .run = sql_satisfies},
    {0},
};
