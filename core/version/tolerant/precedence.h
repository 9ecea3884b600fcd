/* The rules of the orders that share the tolerant reader, and the comparison that defines them. */
#ifndef CORE_VERSION_TOLERANT_PRECEDENCE_H
#define CORE_VERSION_TOLERANT_PRECEDENCE_H

#include "core/base/error.h"
#include "core/version/tolerant/reader.h"

/* How two dot-separated fields of a marker compare. */
typedef enum {
    RULE_NATURAL, /* run by run, so rc9 < rc10 */
    RULE_SEMVER,  /* numbers before words, words by bytes */
    RULE_RAPID,   /* numbers after words, words by bytes */
} IdentifierRule;

typedef struct {
    IdentifierRule rule;
    bool build_breaks_ties;
} Collation;

typedef enum {
    COLLATION_VERSION,
    COLLATION_SEMVER,
    COLLATION_DYNAVER,
    COLLATION_RAPID,
    COLLATION_KANBAN,
    COLLATION_VERSION_BUILD,
    COLLATION_COUNT
} CollationId;

extern const Collation collations[COLLATION_COUNT];

/* Each gives a negative number, zero or a positive number, and none allocates. */
int order_versions(const Version *a, const Version *b, const Collation *collation);
int order_tails(const Version *a, const Version *b, const Collation *collation);
int order_markers(Marker a, Marker b, IdentifierRule rule);
int order_fields(Text a, Text b, IdentifierRule rule);
int order_builds(Text a, Text b);

/* The index of the first number that differs, with their order in `*order` (0 if none does). */
size_t first_different_number(const Version *a, const Version *b, int *order);

#endif
