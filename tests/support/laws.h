/* What must hold for all input, for property tests and fuzzers. Each names the broken law. */
#ifndef TESTS_SUPPORT_LAWS_H
#define TESTS_SUPPORT_LAWS_H

#include "core/version/range.h"

static inline int sign(int number) {
    return (number > 0) - (number < 0);
}

/* NULL if every law holds. */
const char *broken_law_in_order(const Order *order, Text a, Text b, Text c);
const char *broken_law_of_order(Text a, Text b, Text c); /* in any */
const char *broken_law_in_scheme(const Scheme *scheme, Text text);
const char *broken_law_of_changes(Text text); /* in any, and as a tag */
const char *broken_law_of_finding(Text text);
const char *broken_law_of_ranges(const Range *range, Text version);

#endif
