/* Packages in the terms of OSV, the format of security advisories. */
#ifndef CORE_ADVISORY_PACKAGE_H
#define CORE_ADVISORY_PACKAGE_H

#include "core/base/arena.h"
#include "core/version/scheme.h"

typedef enum {
    NAMES_EXACT,
    NAMES_ANY_CASE,
    NAMES_CRATES, /* and `_` is `-` */
    NAMES_PYPI,   /* and so is every run of `-`, `_` and `.` */
    NAMES_URL,    /* in any case, with or without `https://` and `.git` */
} NameRule;

typedef struct {
    const char *name;
    const char *purl_type;      /* NULL if it has none */
    const char *purl_namespace; /* of a distribution, which shares its type with others */
    NameRule names;
} OsvEcosystem;

/* NULL past the last. */
const OsvEcosystem *osv_ecosystem_at(size_t index);

/* Two spellings of one package have the same key and the same suffix. */
typedef struct {
    Text ecosystem; /* these two as they were written */
    Text name;
    Text key;
    Text suffix;             /* the `12` of `Debian:12`, or empty */
    const OsvEcosystem *osv; /* NULL if OSV has no such ecosystem */
    const Scheme *scheme;    /* NULL if it has no order */
} PackageId;

/* It borrows the two texts. The arena tells if memory ran out, here and below. */
PackageId package_identify(Text ecosystem, Text name, Arena *arena);

void write_package_name(Buffer *out, NameRule rule, Text name);

/*
 * Gives the version's sort key, and true. Where it is invalid or the package has no order, gives
 * false, and a key that only the same text has and that lies in no interval.
 */
bool package_version_key(const PackageId *package, Text version, Text *key, Arena *arena);

/* The key of a range's bound; absent if it has no place in the order. The package must have one. */
Text package_bound_key(const PackageId *package, Text bound, Arena *arena);

/* Why the package has no order, or else why `version` has no place in it. */
void write_version_problem(Buffer *out, const PackageId *package, Text version);

/* A row of the inventory. */
typedef struct {
    PackageId package;
    Text key;     /* absent without a version */
    Text problem; /* why advisories may affect it and yet not match; absent if none */
    Arena arena;
} InventoryRow;

/* Any text may be absent. These two start from all zeros, and leave an arena to free. */
bool inventory_row_read(InventoryRow *row, Text ecosystem, Text name, Text version, Error *error);

/* A package URL. */
typedef struct {
    Text ecosystem; /* absent if OSV has none for it */
    Text package;
    Text version;
    Text source_rpm;      /* the name of the package that an RPM was built from, if it is given */
    const Scheme *scheme; /* NULL if it has no order */
    Arena arena;
} Purl;

bool purl_read(Purl *purl, Text text, Error *error);

#endif
