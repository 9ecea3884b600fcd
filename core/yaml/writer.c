#include "core/yaml/writer.h"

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

/* What must come before a value where there was none. In braces a key may stand without its colon.
 */
static Text lead_in(const YamlWriter *writer, size_t at) {
    Text before = text_trim(text_slice(writer->document->text, 0, at));
    return text_ends_with(before, ":") ? TEXT(" ") : TEXT(": ");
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
        if (!parent->is_sequence && spot.start == spot.end)
            buffer_add(scope->out,
                       spot.kind == SPOT_ABSENT ? TEXT(" ") : lead_in(scope->writer, spot.start));
        buffer_add_char(scope->out, scope->is_sequence ? '[' : '{');
    }
}

/* Each of the lines starts with a line ending. They go after the line that holds the spot's end. */
static void insert_lines(YamlScope *scope) {
    YamlWriter *writer = scope->writer;
    Text text = writer->document->text;
    size_t start = scope->spot.start;
    size_t at = scope->spot.end;
    if (scope->spot.kind == SPOT_EMPTY && start < at) {
        while (start > 0 && is_one_of(text.bytes[start - 1], " \t"))
            start--;
        /* No line may start with a tab. */
        while (text_is_line_start(text, start) && is_one_of(text_at(text, at), " \t"))
            at++;
        /* A comment needs no space after a bracket, but does after a colon. */
        edits_add(&writer->edits, start, at, text_at(text, at) == '#' ? TEXT(" ") : TEXT(""));
        /* What was alone on its line leaves that line to the first entry. */
        if (text_is_line_start(text, start) && text_line_end(text, at) == at) {
            edits_add(&writer->edits, at, at,
                      text_from(buffer_text(&scope->own), strlen(writer->line_ending)));
            return;
        }
    }
    size_t skipped = 0;
    if (text_is_line_start(text, at)) {
        skipped = strlen(writer->line_ending);
        buffer_add_string(&scope->own, writer->line_ending);
    } else {
        at = text_line_end(text, at);
    }
    if (!scope->own.failed)
        edits_add(&writer->edits, at, at, text_from(buffer_text(&scope->own), skipped));
}

void yaml_scope_close(YamlScope *scope) {
    YamlSpot spot = scope->spot;
    Edits *edits = &scope->writer->edits;
    if (scope->is_flow && spot.kind != SPOT_FLOW)
        buffer_add_char(scope->out, scope->is_sequence ? ']' : '}');
    if (scope->own.length > 0 && !scope->own.failed) {
        if (scope->is_flow)
            edits_add(edits, spot.kind == SPOT_FLOW ? spot.end : spot.start, spot.end,
                      buffer_text(&scope->own));
        else
            insert_lines(scope);
    }
    edits->inserted.failed |= scope->own.failed;
    buffer_free(&scope->own);
}

void yaml_scope_add(YamlScope *scope, Text key, Text value) {
    start_entry(scope, key);
    buffer_add_char(scope->out, ' ');
    buffer_add(scope->out, value);
}

void yaml_scope_set(YamlScope *scope, Text key, Text value, YamlSpot spot) {
    if (spot.kind == SPOT_ABSENT) {
        yaml_scope_add(scope, key, value);
        return;
    }
    Edits *edits = &scope->writer->edits;
    Text text = scope->writer->document->text;
    if (spot.start == spot.end) {
        edits_add(edits, spot.start, spot.start, lead_in(scope->writer, spot.start));
    } else if (is_one_of(text.bytes[spot.start], "'\"")) {
        spot.start++;
        spot.end--;
    }
    edits_add(edits, spot.start, spot.end, value);
}
