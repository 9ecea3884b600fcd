/* Where new text goes in a YAML file, so that what is there keeps its meaning and its comments. */
#ifndef CORE_FILES_YAML_WRITING_PLACEMENT_H
#define CORE_FILES_YAML_WRITING_PLACEMENT_H

#include "core/files/document.h"
#include "core/files/yaml.h"

/* In the place of a scalar, whose quotes stay, or of an empty node. */
void place_value(Edits *edits, Text file, YamlSpot spot, Text value);

/* At the end of a flow collection. `entries` starts with a comma if the collection has any. */
void place_in_brackets(Edits *edits, Text file, YamlSpot spot, Text entries);

/* At the end of a block collection, or for an empty node. Each line starts with `line_ending`. */
void place_lines(Edits *edits, Text file, YamlSpot spot, Text lines, Text line_ending);

/*
 * For the block scalar at `start` that the file ends in, without a line ending. If an edit gives it
 * one, `|` becomes `|-`, so that its value stays the same.
 */
void place_strip_indicator(Edits *edits, Text file, size_t start);

/*
 * Call last, unless the root is in brackets. Whether a tab may indent a line depends on the scalar
 * before it, so those that follow an edit become spaces.
 */
void place_spaces_for_tabs(Edits *edits, Text file);

#endif
