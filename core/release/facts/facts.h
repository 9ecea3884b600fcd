/* Rows of texts, for what a release's plan asks about the working directory. */
#ifndef CORE_RELEASE_FACTS_FACTS_H
#define CORE_RELEASE_FACTS_FACTS_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/error.h"

enum { MOST_FACTS = 6 };

typedef struct {
    Text texts[MOST_FACTS]; /* absent where unknown */
} FactRow;

/* All zeros is none. */
typedef struct {
    ARRAY(FactRow) rows;
    Arena arena;
} Facts;

/* Adds a copy of the row. */
bool facts_add(Facts *facts, FactRow row, Error *error);

/* Adds the way from the folder `here` to `path`, both resolved, and then `note`. */
bool facts_add_path(Facts *facts, Text here, Text path, Text note, Error *error);

void facts_free(Facts *facts);

#endif
