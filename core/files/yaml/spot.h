/* Where a node stands in its file, and in what style: what a writer needs to change it in place. */
#ifndef CORE_FILES_YAML_SPOT_H
#define CORE_FILES_YAML_SPOT_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    SPOT_ABSENT,
    SPOT_EMPTY, /* null, `{}` or `[]` */
    SPOT_SCALAR,
    SPOT_BLOCK,
    SPOT_FLOW,
    SPOT_ALIAS, /* a collection that stands elsewhere */
} SpotKind;

/* All zeros is absent. */
typedef struct {
    SpotKind kind;
    size_t start;
    size_t end; /* of a block or flow collection: the end of its last entry */
    size_t line;
    size_t indent;    /* of its entries */
    bool has_entries; /* these two are for flow collections */
    bool is_multiline;
} YamlSpot;

#endif
