/* A tape of the anchored nodes, which aliases play again. All zeros is an empty one. */
#ifndef CORE_FILES_YAML_ANCHORS_H
#define CORE_FILES_YAML_ANCHORS_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/hash.h"
#include "core/files/yaml/node.h"

typedef struct {
    Text name;
    size_t depth;
    size_t first; /* its nodes on the tape */
    size_t end;   /* 0 while it is still being read */
} Anchor;

typedef struct {
    ARRAY(Anchor) list;
    HashIndex by_name;
    ARRAY(size_t) open; /* anchors being read, the innermost last */
    ARRAY(YamlNode) tape;
    Arena arena;
} Anchors;

/* Both are false if memory ran out. The depth is that around the node: after it, for the second. */
bool anchors_define(Anchors *anchors, Text name, size_t depth);
bool anchors_record(Anchors *anchors, const YamlNode *node, size_t depth);

/* The latest of that name, or NULL. */
const Anchor *anchors_find(const Anchors *anchors, Text name);

void anchors_free(Anchors *anchors);

#endif
