/* What the notations share whose alternatives are comparisons, with commas between them. */
#ifndef CORE_VERSION_NOTATION_CLAUSES_H
#define CORE_VERSION_NOTATION_CLAUSES_H

#include "core/version/notation/notation.h"

/* `<`, `<=`, `>`, `>=`, `=`, `==` and `!=`, with Debian's `<<` and `>>`. None means `=`. */
extern const OperatorSymbol comparison_operators[];

/* Reads a whole alternative. */
bool read_clauses(RangeReader *reader, RangeBuilder *builder, RangeStep *read_clause);

/* Reads a version that is valid in the range's scheme, and the space around it. */
bool read_version(RangeReader *reader, RangeBuilder *builder, Cut *before);

/* Applies a comparison with something that takes up the interval `equal`. */
void apply_comparison(RangeBuilder *builder, Operator comparison, Interval equal);

/* The interval that holds just the version after `before`. */
static inline Interval only(Cut before) {
    return (Interval){before, cut_after(before)};
}

#endif
