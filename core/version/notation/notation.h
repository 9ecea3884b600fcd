/* A way of writing ranges. It only parses: the builder makes the intervals. */
#ifndef CORE_VERSION_NOTATION_NOTATION_H
#define CORE_VERSION_NOTATION_NOTATION_H

#include "core/version/notation/reader.h"
#include "core/version/range/builder.h"

typedef bool RangeStep(RangeReader *reader, RangeBuilder *builder);

typedef struct Notation {
    /* Reads up to `||` or the end. */
    RangeStep *read_alternative;
    /* How many kinds of version it tells apart; 0 if it goes by the order alone. */
    VersionKind kind_count;
} Notation;

extern const Notation notation_npm;
extern const Notation notation_cargo;
extern const Notation notation_pep440;
extern const Notation notation_gem;
extern const Notation notation_maven;
extern const Notation notation_nuget;
extern const Notation notation_rpm;
extern const Notation notation_comparisons;
extern const Notation notation_vers;

/* For text that starts with `vers:`, gives the scheme that it names; else leaves `*scheme`. */
bool vers_find_scheme(Text range, const Scheme **scheme, Error *error);

#endif
