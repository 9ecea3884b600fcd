/* Validity in a scheme, or under a strategy: as an internal version that fits its formula. */
#ifndef CORE_DUAL_FORMULA_VALIDITY_H
#define CORE_DUAL_FORMULA_VALIDITY_H

#include "core/dual/formula/strategy.h"

typedef struct {
    const Scheme *scheme;
    const Strategy *strategy; /* or NULL */
} Validity;

/* An absent name gives the default scheme. */
bool validity_named(Text name, Validity *validity, Error *error);

/* False, with nothing written, for valid text. */
bool validity_write_fault(Buffer *out, const Validity *validity, Text text);

#endif
