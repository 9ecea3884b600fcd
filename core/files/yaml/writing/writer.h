/*
 * Adds entries to a YAML file as edits, in the style of what surrounds them. The caller opens the
 * way down to each place from the root; collections that are absent come into being on the way.
 * Keys and values are written as given, so they must be ASCII that needs no escaping.
 */
#ifndef CORE_FILES_YAML_WRITING_WRITER_H
#define CORE_FILES_YAML_WRITING_WRITER_H

#include "core/files/edits.h"
#include "core/files/yaml/node.h"
#include "core/files/yaml/spot.h"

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
