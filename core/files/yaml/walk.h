/*
 * Walking the entries of a collection:
 *
 *     YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "the root");
 *     while (yaml_step(&walk))
 *         ...walk.key, and stream->node, which is its value...
 *
 * Whatever the loop leaves unread is skipped. An error ends the loop and stays in the stream.
 */
#ifndef CORE_FILES_YAML_WALK_H
#define CORE_FILES_YAML_WALK_H

#include "core/files/yaml/spot.h"
#include "core/files/yaml/stream.h"

typedef struct {
    Text key; /* lasts until the stream next steps */
    char key_quote;
    size_t key_line;
    YamlSpot spot; /* complete once the walk is over */

    YamlStream *stream;
    size_t depth;
    bool is_mapping;
    bool is_over;
} YamlWalk;

/* The current node must be of this kind, or null. An error calls it `what`. */
YamlWalk yaml_walk(YamlStream *stream, NodeKind kind, const char *what);
bool yaml_step(YamlWalk *walk);

YamlSpot yaml_scalar_spot(const YamlStream *stream);

#endif
