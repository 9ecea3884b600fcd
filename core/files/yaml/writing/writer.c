#include "core/files/yaml.h"

#include "core/files/yaml/writing/placement.h"

static void start_line(YamlScope *scope) {
    buffer_add_string(scope->out, scope->writer->line_ending);
    for (size_t i = 0; i < scope->spot.indent; i++)
        buffer_add_char(scope->out, ' ');
}

static void start_entry(YamlScope *scope, Text key) {
    Buffer *out = scope->out;
    if (scope->is_flow && scope->spot.has_entries)
        buffer_add_string(out, scope->spot.is_multiline ? "," : ", ");
    if (scope->is_flow ? scope->spot.is_multiline : !scope->follows_dash)
        start_line(scope);
    scope->spot.has_entries = true;
    scope->follows_dash = false;
    if (scope->is_sequence) {
        buffer_add_string(out, scope->is_flow ? "" : "- ");
        return;
    }
    /* In brackets a comma would end the key. */
    bool needs_quotes = scope->is_flow && text_has(key, ',') && !is_one_of(key.bytes[0], "'\"");
    buffer_add_string(out, needs_quotes ? "\"" : "");
    buffer_add(out, key);
    buffer_add_string(out, needs_quotes ? "\":" : ":");
}

void yaml_scope_open_root(YamlScope *scope, YamlWriter *writer, YamlSpot spot) {
    *scope = (YamlScope){
        .writer = writer, .spot = spot, .is_flow = spot.kind == SPOT_FLOW, .out = &scope->own};
    if (spot.kind == SPOT_EMPTY)
        scope->spot.indent = 0;
    if (spot.kind == SPOT_ALIAS)
        writer->alias_line = spot.line;
}

void yaml_scope_open(YamlScope *scope, YamlScope *parent, Text key, NodeKind kind, YamlSpot spot) {
    yaml_scope_open_root(scope, parent->writer, spot);
    scope->is_sequence = kind == NODE_SEQUENCE;
    if (spot.kind != SPOT_ABSENT && spot.kind != SPOT_EMPTY)
        return;

    scope->is_flow = parent->is_flow;
    scope->follows_dash = parent->is_sequence;
    scope->spot.indent = parent->spot.indent;
    if (!scope->is_sequence)
        scope->spot.indent += parent->is_sequence ? strlen("- ") : parent->writer->indent_step;
    if (spot.kind == SPOT_ABSENT) {
        start_entry(parent, key);
        scope->out = parent->out;
    }
    if (scope->is_flow) {
        if (!parent->is_sequence && spot.kind == SPOT_ABSENT)
            buffer_add_char(scope->out, ' ');
        buffer_add_char(scope->out, scope->is_sequence ? '[' : '{');
    }
}

static void place_own(YamlScope *scope) {
    YamlWriter *writer = scope->writer;
    Text file = writer->document->text;
    Text own = buffer_text(&scope->own);
    if (!scope->is_flow)
        place_lines(&writer->edits, file, scope->spot, own, text_of(writer->line_ending));
    else if (scope->spot.kind == SPOT_FLOW)
        place_in_brackets(&writer->edits, file, scope->spot, own);
    else
        place_value(&writer->edits, file, scope->spot, own);
}

void yaml_scope_close(YamlScope *scope) {
    if (scope->is_flow && scope->spot.kind != SPOT_FLOW)
        buffer_add_char(scope->out, scope->is_sequence ? ']' : '}');
    if (scope->own.length > 0 && !scope->own.failed)
        place_own(scope);
    scope->writer->edits.inserted.failed |= scope->own.failed;
    buffer_free(&scope->own);
}

void yaml_scope_close_root(YamlScope *scope) {
    yaml_scope_close(scope);
    YamlWriter *writer = scope->writer;
    if (writer->unended_block != 0)
        place_strip_indicator(&writer->edits, writer->document->text, writer->unended_block);
    if (!scope->is_flow)
        place_spaces_for_tabs(&writer->edits, writer->document->text);
}

void yaml_scope_add(YamlScope *scope, Text key, Text value) {
    start_entry(scope, key);
    buffer_add_char(scope->out, ' ');
    buffer_add(scope->out, value);
}

void yaml_scope_set(YamlScope *scope, Text key, Text value, YamlSpot spot) {
    if (spot.kind == SPOT_ABSENT)
        yaml_scope_add(scope, key, value);
    else
        place_value(&scope->writer->edits, scope->writer->document->text, spot, value);
}
