/* The orders that share the tolerant reader. */
#include "core/version/order.h"
#include "core/version/tolerant/compare.h"
#include "core/version/tolerant/key.h"

#define TOLERANT_ORDER(name, collation)                                                            \
    { name, version_compare, key_write_text, &collations[collation] }

const Order order_version = TOLERANT_ORDER("version", COLLATION_VERSION);
const Order order_semver = TOLERANT_ORDER("semver", COLLATION_SEMVER);
const Order order_dynaver = TOLERANT_ORDER("dynaver", COLLATION_DYNAVER);
const Order order_rapid = TOLERANT_ORDER("rapid", COLLATION_RAPID);
const Order order_kanban = TOLERANT_ORDER("kanban", COLLATION_KANBAN);
const Order order_version_build = TOLERANT_ORDER("version_build", COLLATION_VERSION_BUILD);
