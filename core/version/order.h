/*
 * An order is a name, a comparison and a key writer. Each is total on all bytes, and a collation of
 * SQL. Users store its results in indexes and keys, so a released one never changes.
 */
#ifndef CORE_VERSION_ORDER_H
#define CORE_VERSION_ORDER_H

#include "core/base/error.h"
#include "core/version/version.h"

typedef struct {
    const char *name;
    /* Negative, zero or positive. It allocates nothing. */
    int (*compare)(Text a, Text b, const void *rules);
    /* Printable ASCII whose byte order and equality are the comparison's. */
    void (*write_key)(Buffer *out, Text text, const void *rules);
    const void *rules; /* for two functions that serve several orders */
} Order;

extern const Order order_version;
extern const Order order_semver;
extern const Order order_dynaver;
extern const Order order_rapid;
extern const Order order_kanban;
extern const Order order_version_build;
extern const Order order_pep440;
extern const Order order_debian;
extern const Order order_rpm;
extern const Order order_pacman;
extern const Order order_apk;
extern const Order order_maven;
extern const Order order_gem;
extern const Order order_nuget;
extern const Order order_loose;
extern const Order order_cran;
extern const Order order_hackage;
extern const Order order_composer;
extern const Order order_pub;
extern const Order order_conda;
extern const Order order_perl;

/* All the orders, the default first; NULL past the last. */
const Order *order_at(size_t index);

/* Also by any name of a scheme. */
const Order *order_named(Text name, Error *error);

static inline int order_compare(const Order *order, Text a, Text b) {
    return order->compare(a, b, order->rules);
}

static inline void order_write_key(Buffer *out, const Order *order, Text text) {
    order->write_key(out, text, order->rules);
}

/* The rules of the orders that share the tolerant reader, and the comparison that defines them. */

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

/* The sign that order_versions gives, usually found without reading the texts whole. */
int version_compare(Text a, Text b, const void *collation);

#endif
