/* What one comparator means: the interval that it stands for, by npm's rules. */
#ifndef CORE_VERSION_NOTATION_NPM_BOUNDS_H
#define CORE_VERSION_NOTATION_NPM_BOUNDS_H

#include "core/version/notation/npm/syntax.h"
#include "core/version/range/builder.h"

/* Before the first comparator. */
void bounds_start(RangeBuilder *builder);

/* For `!=`, the interval that it excludes. */
Interval bounds_of(RangeBuilder *builder, const Comparator *comparator);

/* If `cut` is at a pre-release, admits all the pre-releases with the same numbers. */
void bounds_admit_beside(RangeBuilder *builder, Cut cut);

#endif
