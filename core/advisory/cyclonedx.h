/* The components of a CycloneDX bill of materials, as rows of an inventory. */
#ifndef CORE_ADVISORY_CYCLONEDX_H
#define CORE_ADVISORY_CYCLONEDX_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/host.h"

/* In OSV's terms. One with no usable package URL has no ecosystem, and so is
 * listed as unchecked. */
typedef struct {
    Text ecosystem;
    Text package;
    Text version;
} Component;

typedef struct {
    ARRAY(Component) components;
    Arena arena;
} Bom;

/* Starts from all zeros, and borrows `json`. Free it even if this fails. */
bool bom_read(Bom *bom, Text json, const Host *host, Error *error);
void bom_free(Bom *bom);

#endif
