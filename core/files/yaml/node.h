/* One step through a YAML document. */
#ifndef CORE_FILES_YAML_NODE_H
#define CORE_FILES_YAML_NODE_H

#include "core/base/text.h"

typedef enum { NODE_SCALAR, NODE_MAPPING, NODE_SEQUENCE, NODE_END } NodeKind;

typedef struct {
    NodeKind kind;
    bool is_null;  /* `~`, `null` or nothing at all */
    bool is_plain; /* a scalar without quotes */
    bool is_flow;  /* in brackets */
    bool is_alias; /* it stands elsewhere, and `start` and `end` are those of the alias */
    Text value;    /* of a scalar */
    size_t start;  /* offsets into the document's text */
    size_t end;
    size_t line;   /* from 1 */
    size_t column; /* from 0; of a block sequence, that of its dashes */
} YamlNode;

#endif
