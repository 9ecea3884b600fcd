/* Telling the headings of Markdown from its code, comments and front matter. */
#include "core/files/markdown.h"

enum { DEEPEST_LEVEL = 6, CODE_INDENT = 4, SHORTEST_FENCE = 3 };

static Text peek_line(const Markdown *markdown) {
    return text_slice(markdown->text, markdown->at, text_line_end(markdown->text, markdown->at));
}

Text markdown_take_line(Markdown *markdown) {
    Text line = peek_line(markdown);
    size_t end = markdown->at + line.length;
    markdown->at = end + (end < markdown->text.length) +
                   text_starts_with(text_from(markdown->text, end), "\r\n");
    markdown->lines_read++;
    return line;
}

/* The first byte and its repetitions. */
static Text leading_run(Text text) {
    return text_slice(text, 0, text_skip_byte(text, 0, text_at(text, 0)));
}

bool markdown_opens_fence(Text trimmed) {
    Text run = leading_run(trimmed);
    return run.length >= SHORTEST_FENCE &&
           (run.bytes[0] == '~' ||
            (run.bytes[0] == '`' && text_find(trimmed, run.length, '`') == trimmed.length));
}

bool markdown_closes_fence(Text trimmed, Text fence) {
    return trimmed.length >= fence.length && trimmed.bytes[0] == fence.bytes[0] &&
           leading_run(trimmed).length == trimmed.length;
}

size_t markdown_front_matter_end(Text text) {
    Markdown markdown = {.text = text};
    if (!text_is(text_trim(markdown_take_line(&markdown)), "---") ||
        !is_letter(text_at(text, markdown.at)))
        return 0;
    size_t end = text_search(text, markdown.at, "\n---");
    return end < text.length ? end + 2 : 1;
}

Text markdown_link_label(Text line) {
    size_t end = text_at(line, 0) == '[' ? text_find(line, 0, ']') : line.length;
    return text_at(line, end + 1) == ':' ? text_slice(line, 1, end) : NO_TEXT;
}

static bool is_literal(Markdown *markdown, const MarkdownLine *line) {
    Text text = markdown->text;
    Text trimmed = text_trim(line->text);
    if (markdown->fence.bytes) {
        if (markdown_closes_fence(trimmed, markdown->fence))
            markdown->fence = NO_TEXT;
        return true;
    }
    if (line->start < markdown->literal_end)
        return true;
    if (markdown_opens_fence(trimmed)) {
        markdown->fence = leading_run(trimmed);
    } else if (text_starts_with(trimmed, "<!--")) {
        markdown->literal_end = text_search(text, line->start, "-->") + 1;
    } else if (line->start == 0 && markdown_front_matter_end(text) > 0) {
        markdown->literal_end = markdown_front_matter_end(text);
    } else {
        size_t indent = text_skip(line->text, 0, is_space);
        return trimmed.length > 0 &&
               (indent >= CODE_INDENT || text_find(line->text, 0, '\t') < indent);
    }
    return true;
}

static bool is_hash(char c) {
    return c == '#';
}

/* `##1.2.0` and `##[1.2.0]` count, though CommonMark wants a space. `#12` is a ticket. */
static void read_hash_heading(MarkdownLine *line, Text trimmed) {
    size_t level = text_skip(trimmed, 0, is_hash);
    if (level > DEEPEST_LEVEL || (level == 1 && trimmed.length > 1 && !is_space(trimmed.bytes[1])))
        return;
    line->level = level;
    line->text = text_trim(text_trim_end(text_from(trimmed, level), is_hash));
}

static void read_underlined_heading(Markdown *markdown, MarkdownLine *line, Text trimmed) {
    Text underline = text_trim(peek_line(markdown));
    bool is_list_item = is_one_of(trimmed.bytes[0], "-*+>") && is_space(text_at(trimmed, 1));
    if (is_list_item || underline.length < 2 || !is_one_of(underline.bytes[0], "=-") ||
        leading_run(underline).length < underline.length)
        return;
    markdown_take_line(markdown);
    line->level = underline.bytes[0] == '=' ? 1 : 2;
    line->text = trimmed;
}

bool markdown_next(Markdown *markdown, MarkdownLine *line) {
    if (markdown->at == markdown->text.length)
        return false;
    *line = (MarkdownLine){.start = markdown->at, .number = markdown->lines_read + 1};
    line->text = markdown_take_line(markdown);
    line->is_literal = is_literal(markdown, line);
    Text trimmed = text_trim(line->text);
    if (line->is_literal || trimmed.length == 0)
        return true;
    if (is_hash(trimmed.bytes[0]))
        read_hash_heading(line, trimmed);
    else
        read_underlined_heading(markdown, line, trimmed);
    return true;
}
