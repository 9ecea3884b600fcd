/* How two ranges of one scheme stand to each other, counting every version that it allows. */
#ifndef CORE_VERSION_RANGE_RELATION_RELATION_H
#define CORE_VERSION_RANGE_RELATION_RELATION_H

#include "core/version/range/range.h"

/* Both are false only if memory ran out. */
typedef bool RangeRelation(const Range *a, const Range *b, bool *holds);

RangeRelation ranges_intersect;
RangeRelation range_is_subset;

#endif
