/* The functions that match ranges, and that compare two. */
#include "core/version/range.h"
#include "ext/functions/function.h"

/* Both have the options as their third and fourth arguments. */
static bool read_source(Call *call, int argument, RangeSource *source) {
    return range_source_read(source, call->arguments[argument], call->arguments[2],
                             call->arguments[3], &call->error);
}

static bool sql_satisfies(Call *call) {
    RangeSource source;
    if (!read_source(call, 1, &source))
        return false;
    const Range *range = range_cache_get(&call->connection->ranges, &source, &call->error);
    if (!range)
        return false;
    return give_integer(call, range_matches(range, call->arguments[0], &call->out));
}

static bool give_relation(Call *call, RangeRelation *relation) {
    RangeSource source;
    if (!read_source(call, 0, &source))
        return false;
    const Range *ranges[2];
    if (!range_cache_get_pair(&call->connection->ranges, source, call->arguments[1], ranges,
                              &call->error))
        return false;
    bool holds = false;
    if (!relation(ranges[0], ranges[1], &holds))
        return fail_memory(&call->error);
    return give_integer(call, holds);
}

static bool sql_intersects(Call *call) {
    return give_relation(call, ranges_intersect);
}

static bool sql_subset(Call *call) {
    return give_relation(call, range_is_subset);
}

const Function range_functions[] = {
    {"version_satisfies", 2, 4, .run = sql_satisfies},
    {"version_intersects", 2, 4, .run = sql_intersects},
    {"version_subset", 2, 4, .run = sql_subset},
    {0},
};
