/* What one comparator means: the interval that it stands for, by npm's rules. */
#ifndef CORE_VERSION_NOTATION_NPM_BOUNDS_H
#define CORE_VERSION_NOTATION_NPM_BOUNDS_H

#include "core/version/notation/npm/syntax.h"
#include "core/version/range/builder.h"

/* For `!=`, the interval that it excludes. */
Interval bounds_of(RangeBuilder *builder, const Comparator *comparator);

/* If `text` is a pre-release, admits all the pre-releases with the same numbers. */
void bounds_admit_beside(RangeBuilder *builder, Text text);

#endif
