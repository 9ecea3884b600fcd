#include "core/files/yaml/writing/placement.h"

/* A comment needs no space after a bracket or a quote, but does after plain text. */
static void replace(Edits *edits, Text file, size_t start, size_t end, Text text) {
    edits_add(edits, start, end, text);
    if (text_at(file, end) == '#')
        edits_add(edits, end, end, TEXT(" "));
}

void place_value(Edits *edits, Text file, YamlSpot spot, Text value) {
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

void place_in_brackets(Edits *edits, Text file, YamlSpot spot, Text entries) {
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

void place_lines(Edits *edits, Text file, YamlSpot spot, Text lines, Text line_ending) {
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

void place_strip_indicator(Edits *edits, Text file, size_t start) {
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

void place_spaces_for_tabs(Edits *edits, Text file) {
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
