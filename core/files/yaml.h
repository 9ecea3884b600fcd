/* Reading a YAML file as a stream of nodes, and adding to it in place. */
#ifndef CORE_FILES_YAML_H
#define CORE_FILES_YAML_H

#include "core/base/host.h"
#include "core/files/document.h"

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

typedef enum {
    SPOT_ABSENT,
    SPOT_EMPTY, /* null, `{}` or `[]` */
    SPOT_SCALAR,
    SPOT_BLOCK,
    SPOT_FLOW,
    SPOT_ALIAS, /* a collection that stands elsewhere */
} SpotKind;

/* Where a node stands and in what style, so that it can be changed. All zeros is absent. */
typedef struct {
    SpotKind kind;
    size_t start;
    size_t end; /* of a block or flow collection: the end of its last entry */
    size_t line;
    size_t indent;    /* of its entries */
    bool has_entries; /* these two are for flow collections */
    bool is_multiline;
} YamlSpot;

/* The nodes of one document. Aliases are expanded, repeated keys refused, and depth limited. */
typedef struct {
    YamlNode node;        /* the current one; its value lasts until the next step */
    size_t depth;         /* collections that are open, the current node included */
    size_t unended_block; /* the start of a last block scalar that has no line ending, or 0 */
    const char *name;
    Error *error; /* once it is set, every step fails */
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
    Buffer added; /* its new text, if it is in the file already */
    Buffer *out;  /* `added`, or that of the nearest collection that is */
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
