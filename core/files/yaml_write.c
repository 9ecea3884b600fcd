/* Adding to a YAML file, so that what is there keeps its meaning and its comments. */
#include "core/files/yaml.h"

/* A comment needs no space after a bracket or a quote, but does after plain text. */
static void replace(Edits *edits, Text file, size_t start, size_t end, Text text) {
    edits_add(edits, start, end, text);
    if (text_at(file, end) == '#')
        edits_add(edits, end, end, TEXT(" "));
}

/* In the place of a scalar, whose quotes stay, or of an empty node. */
static void place_value(Edits *edits, Text file, YamlSpot spot, Text value) {
    size_t start = spot.start;
    if (start < spot.end && is_one_of(file.bytes[start], "'\"")) {
        edits_add(edits, start + 1, spot.end - 1, value);
        return;
    }
    /* In braces a key may stand without its colon. */
    if (start == spot.end)
        edits_add(edits, start, start, text_at(file, start - 1) == ':' ? TEXT(" ") : TEXT(": "));
    replace(edits, file, start, spot.end, value);
}

/* At the end of a flow collection. `entries` starts with a comma if the collection has any. */
static void place_in_brackets(Edits *edits, Text file, YamlSpot spot, Text entries) {
    size_t after = text_skip(file, spot.end, is_blank);
    bool has_comma = text_at(file, after) == ',';
    if (!spot.is_multiline || text_at(file, text_skip(file, after + has_comma, is_blank)) != '#') {
        replace(edits, file, spot.end, spot.end, entries);
        return;
    }
    /* The last entry keeps its comment, and the comma goes where there was none. */
    size_t line_end = text_line_end(file, after);
    size_t comma_at = has_comma ? line_end : spot.end;
    edits_add(edits, line_end, line_end, text_from(entries, strlen(",")));
    replace(edits, file, comma_at, comma_at, TEXT(","));
}

/* Removes `~`, `{}` or the like with the space before it, and gives the span that went. */
static YamlSpot remove_empty_node(Edits *edits, Text file, YamlSpot spot) {
    spot.start = text_skip_back(file, spot.start, is_blank);
    /* No line may start with a tab. */
    if (text_is_line_start(file, spot.start))
        spot.end = text_skip(file, spot.end, is_blank);
    replace(edits, file, spot.start, spot.end, TEXT(""));
    return spot;
}

/* At the end of a block collection, or for an empty node. Each line starts with `line_ending`. */
static void place_lines(Edits *edits, Text file, YamlSpot spot, Text lines, Text line_ending) {
    bool has_free_line = false;
    if (spot.kind == SPOT_EMPTY && spot.start < spot.end) {
        spot = remove_empty_node(edits, file, spot);
        has_free_line =
            text_is_line_start(file, spot.start) && text_line_end(file, spot.end) == spot.end;
    }
    bool starts_line = text_is_line_start(file, spot.end);
    size_t at = starts_line ? spot.end : text_line_end(file, spot.end);
    edits_add(edits, at, at,
              text_from(lines, starts_line || has_free_line ? line_ending.length : 0));
    if (starts_line)
        edits_add(edits, at, at, line_ending);
}

static bool is_in_word(char c) {
    return !is_space(c);
}

static bool adds_to_the_end(const Edits *edits, Text file) {
    for (size_t i = 0; i < edits->list.count; i++)
        if (edits->list.items[i].start == file.length)
            return true;
    return false;
}

/*
 * For the block scalar at `start` that the file ends in, without a line ending. If an edit gives it
 * one, `|` becomes `|-`, so that its value stays the same.
 */
static void add_strip_indicator(Edits *edits, Text file, size_t start) {
    if (!adds_to_the_end(edits, file))
        return;
    /* Its anchor and its tag come first, and comments may follow them. */
    while (is_one_of(text_at(file, start), "&!#")) {
        bool is_comment = file.bytes[start] == '#';
        size_t end = is_comment ? text_line_end(file, start) : text_skip(file, start, is_in_word);
        start = text_skip(file, end, is_space);
    }
    if (!is_one_of(text_at(file, start), "|>"))
        return;
    size_t at = text_skip(file, start + 1, is_digit);
    if (at < file.length && file.bytes[at] != '-')
        edits_add(edits, at, at + (text_at(file, at) == '+'), TEXT("-"));
}

/* Whether a tab may indent a line depends on the scalar before it, which an edit can change. */
static void replace_tabs_after_edits(Edits *edits, Text file) {
    edits_sort(edits);
    size_t at = 0;
    for (size_t i = 0, count = edits->list.count; i < count; i++) {
        if (at < edits->list.items[i].end)
            at = edits->list.items[i].end;
        size_t limit = i + 1 < count ? edits->list.items[i + 1].start : file.length;
        for (bool is_indent = false; at < limit && is_space(file.bytes[at]); at++) {
            is_indent |= text_is_line_start(file, at);
            if (is_indent && file.bytes[at] == '\t')
                edits_add(edits, at, at + 1, TEXT(" "));
        }
    }
}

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
        .writer = writer, .spot = spot, .is_flow = spot.kind == SPOT_FLOW, .out = &scope->added};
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

static void place_added(YamlScope *scope) {
    YamlWriter *writer = scope->writer;
    Text file = writer->document->text;
    Text added = buffer_text(&scope->added);
    if (!scope->is_flow)
        place_lines(&writer->edits, file, scope->spot, added, text_of(writer->line_ending));
    else if (scope->spot.kind == SPOT_FLOW)
        place_in_brackets(&writer->edits, file, scope->spot, added);
    else
        place_value(&writer->edits, file, scope->spot, added);
}

void yaml_scope_close(YamlScope *scope) {
    if (scope->is_flow && scope->spot.kind != SPOT_FLOW)
        buffer_add_char(scope->out, scope->is_sequence ? ']' : '}');
    if (scope->added.length > 0 && !scope->added.failed)
        place_added(scope);
    scope->writer->edits.inserted.failed |= scope->added.failed;
    buffer_free(&scope->added);
}

void yaml_scope_close_root(YamlScope *scope) {
    yaml_scope_close(scope);
    YamlWriter *writer = scope->writer;
    if (writer->unended_block != 0)
        add_strip_indicator(&writer->edits, writer->document->text, writer->unended_block);
    if (!scope->is_flow)
        replace_tabs_after_edits(&writer->edits, writer->document->text);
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
