/* The grammar of a comparator: npm's, with commas, `!=`, `==` and versions of any scheme. */
#ifndef CORE_VERSION_NOTATION_NPM_SYNTAX_H
#define CORE_VERSION_NOTATION_NPM_SYNTAX_H

#include "core/version/notation/reader.h"

/* A version, or a partial one such as `1.2`, `1.x` or `*` that stands for all that start so. */
typedef struct {
    Version version; /* of a partial one, only the numbers before the wildcard */
    size_t number_count;
    bool is_partial;
    bool takes_prereleases; /* a partial one starts before its first version's pre-releases */
    bool has_prefix;        /* `v` or `=` */
} Operand;

typedef struct {
    Operator kind;
    Operand operand;
    Operand upper;
} Comparator;

/* Also reads the space after it. One that follows another with no comma cannot be `A - B`. */
bool comparator_read(RangeReader *reader, bool follows_comparator, Comparator *comparator);

#endif
