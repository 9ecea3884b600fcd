/*
 * libyaml's events as the nodes of one document, with what it leaves to its caller: aliases are
 * expanded, repeated keys refused, depth limited, and places given in bytes.
 */
#ifndef CORE_FILES_YAML_STREAM_H
#define CORE_FILES_YAML_STREAM_H

#include "core/base/host.h"
#include "core/files/document.h"
#include "core/files/yaml/anchors.h"
#include "core/files/yaml/keys.h"

#include <yaml.h>

enum { YAML_DEPTH_LIMIT = 64, YAML_ALIAS_LIMIT = 250000 };

typedef struct {
    bool is_mapping;
    bool expects_key;
    size_t first_key; /* in `keys` */
} YamlLevel;

typedef struct {
    YamlNode node;      /* the current one; its value lasts until the next step */
    size_t depth;       /* collections that are open, the current node included */
    size_t content_end; /* of the last scalar, alias or closing bracket */
    size_t
        unended_block; /* the start of a last block scalar whose value has no line ending, or 0 */
    const char *name;
    Error *error; /* once it is set, every step fails */

    Text text;
    Buffer cleaned; /* holds `text` if comments.h had to change it */
    const Host *host;
    yaml_parser_t parser;
    yaml_event_t event;
    size_t event_count;
    bool is_ascii;
    size_t character; /* libyaml counts characters: the last one asked for, and its offset */
    size_t offset;

    YamlLevel levels[YAML_DEPTH_LIMIT];
    Keys keys;

    Anchors anchors;
    size_t replay_next;
    size_t replay_end;
    size_t alias_cost;
} YamlStream;

/* Starts at the root, which is null in an empty file, and reads as much as it wants. */
typedef bool YamlRootReader(void *context, YamlStream *stream);

/* Runs `read_root`, and checks the rest of the file, which must hold no second document. */
bool yaml_read(const char *name, const Document *document, const Host *host,
               YamlRootReader *read_root, void *context, Error *error);
bool yaml_read_bytes(const char *name, Text bytes, const Host *host, YamlRootReader *read_root,
                     void *context, Error *error);

bool yaml_next(YamlStream *stream);

static inline bool yaml_is_sound(const YamlStream *stream) {
    return stream->error->kind == ERROR_NONE;
}

/* Steps on until only `depth` collections are open. */
static inline bool yaml_leave_to(YamlStream *stream, size_t depth) {
    while (stream->depth > depth && yaml_next(stream))
        continue;
    return yaml_is_sound(stream);
}

/* Fails at the current node's line. */
#define YAML_FAIL(stream, ...)                                                                     \
    FAIL_AT((stream)->error, (stream)->name, (stream)->node.line, __VA_ARGS__)

#endif
