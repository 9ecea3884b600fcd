/* Reading YAML as a stream of nodes, and adding to it in place. */
#ifndef CORE_FILES_YAML_H
#define CORE_FILES_YAML_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/buffer.h"
#include "core/base/hash.h"
#include "core/base/host.h"
#include "core/base/text.h"
#include "core/files/document.h"

#include <stdbool.h>
#include <stddef.h>
#include <yaml.h>

/* One step through a YAML document. */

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

/* Where a node stands in its file, and in what style: what a writer needs to change it in place. */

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

/* The keys of the open mappings, the innermost last, to find repeated ones. All zeros is none. */

typedef struct {
    size_t start; /* in `bytes` */
    size_t length;
} KeySpan;

typedef struct {
    ARRAY(KeySpan) list;
    HashIndex index;
    Buffer bytes;
} Keys;

/* Adds to the mapping whose keys start at number `first`. False if memory ran out. */
bool keys_add(Keys *keys, size_t first, Text key, bool *is_repeated);

/* The text lasts until the next key is added. */
Text keys_last(const Keys *keys);

void keys_truncate(Keys *keys, size_t count);
void keys_free(Keys *keys);

/* A tape of the anchored nodes, which aliases play again. All zeros is an empty one. */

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

/*
 * libyaml's events as the nodes of one document, with what it leaves to its caller: aliases are
 * expanded, repeated keys refused, depth limited, and places given in bytes.
 */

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

/*
 * Walking the entries of a collection:
 *
 *     YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "the root");
 *     while (yaml_step(&walk))
 *         ...walk.key, and stream->node, which is its value...
 *
 * Whatever the loop leaves unread is skipped. An error ends the loop and stays in the stream.
 */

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

/*
 * Adds entries to a YAML file as edits, in the style of what surrounds them. The caller opens the
 * way down to each place from the root; collections that are absent come into being on the way.
 * Keys and values are written as given, so they must be ASCII that needs no escaping.
 */

typedef struct {
    const Document *document;
    const char *line_ending;
    size_t indent_step;
    size_t unended_block; /* as the stream found it */
    Edits edits;
    size_t alias_line; /* if not 0, an alias on this line was in the way */
} YamlWriter;

/* One open collection. Close it before its parent gets another entry. */
typedef struct YamlScope {
    YamlWriter *writer;
    YamlSpot spot;
    bool is_sequence;
    bool is_flow;
    bool follows_dash;
    Buffer own;  /* what it adds, if it is in the file already */
    Buffer *out; /* `own`, or that of the nearest collection that is */
} YamlScope;

void yaml_scope_open_root(YamlScope *scope, YamlWriter *writer, YamlSpot spot);
void yaml_scope_close_root(YamlScope *scope);

/* `key` is absent in a sequence. */
void yaml_scope_open(YamlScope *scope, YamlScope *parent, Text key, NodeKind kind, YamlSpot spot);
void yaml_scope_close(YamlScope *scope);

void yaml_scope_add(YamlScope *scope, Text key, Text value);

/* Replaces the scalar at `spot` and keeps its quotes, or adds the key if it is absent. */
void yaml_scope_set(YamlScope *scope, Text key, Text value, YamlSpot spot);

#endif
