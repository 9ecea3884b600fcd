#include "core/history/changelog/reading/outline.h"

#include "core/files/markdown.h"
#include "core/history/changelog/reading/words.h"
#include "core/history/changelog/reading/written_date.h"

#include <limits.h>

enum {
    TAB_WIDTH = 8,
    DEEPEST_LEVEL = 6,
    SHORTEST_RULE = 4,
    RULE_SLACK = 3,
    LONGEST_UNMARKED_TITLE = 200,
    LONGEST_UNDOTTED_TITLE = 50,
};

typedef enum { MARKUP_ANY, MARKUP_MARKDOWN, MARKUP_RST, MARKUP_ASCIIDOC } Markup;

typedef struct {
    Outline *outline;
    HeadingReader *headings;
    Markup markup;
    Markdown lines;
    Text previous;       /* the line before, or absent if that was blank or a heading */
    Text fence;          /* of the open code block */
    size_t first_fenced; /* title in it */
    bool has_broken_fence;
    size_t hidden_end; /* of a comment or of front matter */
    bool has_open_comment;
    size_t rule_count;
    unsigned char rule_levels[2][UCHAR_MAX + 1]; /* without and with an overline */
} Scanner;

static Markup markup_of(const char *name) {
    static const char *const markdown[] = {".md", ".markdown", ".mdx", ".mkd", NULL};
    static const char *const asciidoc[] = {".adoc", ".asciidoc", NULL};
    Text extension = text_of(strrchr(name, '.'));
    if (text_is_any_word(extension, markdown))
        return MARKUP_MARKDOWN;
    if (text_is_any_word(extension, asciidoc))
        return MARKUP_ASCIIDOC;
    return text_is_word(extension, ".rst") ? MARKUP_RST : MARKUP_ANY;
}

static Span span_of(const Scanner *scanner, Text part) {
    size_t start = (size_t)(part.bytes - scanner->lines.text.bytes);
    return (Span){start, start + part.length};
}

static size_t indent_of(Text line) {
    size_t indent = 0;
    for (size_t at = 0; is_blank(text_at(line, at)); at++)
        indent += line.bytes[at] == '\t' ? TAB_WIDTH : 1;
    return indent;
}

/* A line of one punctuation mark. */
static bool is_rule(Text trimmed) {
    return trimmed.length >= 2 && is_one_of(trimmed.bytes[0], "=-~^+*#\"'`_.:") &&
           text_skip_byte(trimmed, 0, trimmed.bytes[0]) == trimmed.length;
}

static bool opens_fence(const Scanner *scanner, Text trimmed) {
    if (scanner->markup == MARKUP_ASCIIDOC && trimmed.length >= SHORTEST_RULE &&
        is_one_of(trimmed.bytes[0], "-./+"))
        return text_skip_byte(trimmed, 0, trimmed.bytes[0]) == trimmed.length;
    if (!markdown_opens_fence(trimmed))
        return false;
    return scanner->markup == MARKUP_MARKDOWN || !is_rule(trimmed) ||
           trimmed.length < SHORTEST_RULE;
}

/* True for a line that opens or closes a code block. */
static bool read_fence(Scanner *scanner, Text trimmed) {
    Text fence = scanner->fence;
    if (fence.bytes && markdown_closes_fence(trimmed, fence)) {
        scanner->fence = NO_TEXT;
        return true;
    }
    if (!opens_fence(scanner, trimmed))
        return false;
    Text run = text_slice(trimmed, 0, text_skip_byte(trimmed, 0, trimmed.bytes[0]));
    if (fence.bytes) {
        scanner->has_broken_fence |= text_equal(run, fence);
    } else {
        scanner->fence = run;
        scanner->first_fenced = scanner->outline->titles.count;
    }
    return true;
}

static bool is_hidden(Scanner *scanner, Text trimmed, size_t start) {
    Text text = scanner->lines.text;
    if (start < scanner->hidden_end)
        return true;
    size_t end = text.length;
    if (start == 0) {
        scanner->hidden_end = markdown_front_matter_end(text);
        if (scanner->hidden_end > 0)
            return true;
    }
    if (!scanner->fence.bytes && !scanner->has_open_comment && text_starts_with(trimmed, "<!--")) {
        end = text_search(text, start, "-->");
        scanner->has_open_comment = end == text.length;
    }
    if (end < text.length)
        scanner->hidden_end = end + 1;
    return end < text.length;
}

/* `## Title` and `== Title`. `##1.2.0` counts, though CommonMark wants a space; `#12` does not. */
static Text read_prefix(const Scanner *scanner, Text trimmed, Title *title) {
    char mark = trimmed.bytes[0];
    size_t level = text_skip_byte(trimmed, 0, mark);
    bool has_space = level == trimmed.length || is_space(trimmed.bytes[level]);
    bool is_prefix = mark == '#' ? has_space || level > 1 : mark == '=' && has_space;
    bool may_be_indented = mark == '#' && scanner->markup != MARKUP_RST;
    bool is_rule_alone =
        level == trimmed.length && (mark == '=' || scanner->markup != MARKUP_MARKDOWN);
    if (!is_prefix || level > DEEPEST_LEVEL || is_rule_alone ||
        (title->indent > 0 && !may_be_indented))
        return NO_TEXT;
    while (trimmed.length > level && trimmed.bytes[trimmed.length - 1] == mark)
        trimmed.length--;
    title->place.form = FORM_PREFIXED;
    title->level = level;
    return text_trim(text_from(trimmed, level));
}

static bool is_underline(const Scanner *scanner, Text rule, Text trimmed, const Title *title) {
    if (!is_rule(rule) || is_rule(trimmed) || scanner->fence.bytes)
        return false;
    size_t width = text_character_number(trimmed, trimmed.length) - 1;
    bool is_as_wide = rule.length + RULE_SLACK >= width && rule.length <= width + RULE_SLACK;
    bool is_usual = is_one_of(rule.bytes[0], "=-");
    bool is_long = rule.length >= SHORTEST_RULE || rule.length == width;
    if (scanner->markup == MARKUP_MARKDOWN)
        return is_usual || (rule.bytes[0] != '`' && rule.length >= width && is_long &&
                            title->follows_blank && !text_ends_with(trimmed, ":"));
    if (scanner->markup == MARKUP_ASCIIDOC)
        return is_as_wide && title->follows_blank && !is_one_of(trimmed.bytes[0], "[.");
    return (is_usual || is_long) &&
           (title->follows_blank || is_as_wide || heading_starts_like_release(trimmed));
}

/* Outside Markdown, the kinds of underline rank as they first appear. */
static size_t rule_level(Scanner *scanner, char mark, bool has_overline) {
    bool is_markdown = scanner->markup == MARKUP_MARKDOWN;
    if (is_markdown && is_one_of(mark, "=-"))
        return mark == '=' ? 1 : 2;
    unsigned char *level = &scanner->rule_levels[has_overline][(unsigned char)mark];
    if (*level == 0)
        *level = (unsigned char)++scanner->rule_count;
    return *level + (is_markdown ? 2U : 0U);
}

static bool read_underline(Scanner *scanner, Text trimmed, Title *title) {
    Markdown ahead = scanner->lines;
    Text line = markdown_take_line(&ahead);
    Text rule = text_trim(line);
    bool has_overline = text_equal(text_trim(scanner->previous), rule);
    if ((title->indent >= CODE_INDENT && !has_overline) ||
        !is_underline(scanner, rule, trimmed, title))
        return false;
    scanner->lines = ahead;
    title->place.form = FORM_UNDERLINED;
    title->place.whole.end = span_of(scanner, line).end;
    if (has_overline)
        title->place.whole.start = span_of(scanner, scanner->previous).start;
    title->level = rule_level(scanner, rule.bytes[0], has_overline);
    return true;
}

/* Gives the text of the title, which is absent if the line cannot be one. */
static Text read_form(Scanner *scanner, Text trimmed, Title *title) {
    if (title->indent >= CODE_INDENT && scanner->markup == MARKUP_MARKDOWN)
        return NO_TEXT;
    Text text = title->indent < CODE_INDENT ? read_prefix(scanner, trimmed, title) : NO_TEXT;
    if (text.bytes)
        return text;
    bool defines_link = markdown_link_label(trimmed).bytes && text_has(trimmed, '/');
    if (defines_link || text_starts_with(trimmed, ".. "))
        return NO_TEXT;
    bool is_item = is_one_of(trimmed.bytes[0], "-*+>") && is_space(text_at(trimmed, 1));
    if (!is_item && read_underline(scanner, trimmed, title))
        return trimmed;
    bool is_quoted = scanner->markup == MARKUP_RST && title->indent > 0;
    if (trimmed.length > LONGEST_UNMARKED_TITLE || scanner->fence.bytes || is_quoted ||
        is_one_of(trimmed.bytes[0], "#>|") || text_contains(trimmed, "]: "))
        return NO_TEXT;
    title->place.form = is_item ? FORM_BULLET : FORM_BARE;
    return is_item ? text_trim(text_from(trimmed, 1)) : trimmed;
}

static void look_below(Scanner *scanner, Title *title) {
    Markdown ahead = scanner->lines;
    Text line = NO_TEXT;
    while (ahead.at < ahead.text.length && text_trim(line).length == 0)
        line = markdown_take_line(&ahead);
    Text trimmed = text_trim(line);
    title->has_indented_notes = trimmed.length > 0 && indent_of(line) > title->indent;
    if (title->heading.date.text.bytes || trimmed.length == 0 || markdown_link_label(trimmed).bytes)
        return;
    if (trimmed.length > LONGEST_UNMARKED_TITLE)
        trimmed.length = text_skip_back(trimmed, LONGEST_UNMARKED_TITLE, is_alphanumeric);
    if (heading_read_date_line(scanner->headings, trimmed, &title->heading))
        title->place.date_line = span_of(scanner, line);
}

/* Most lines of notes cannot be a heading, and this spares reading them as one. */
static bool is_worth_reading(Text text, const Title *title) {
    if (title->level > 0 || words_have_dotted_number(text))
        return true;
    return text.length <= LONGEST_UNDOTTED_TITLE &&
           (text_skip(text, 0, is_not_digit) < text.length ||
            (title->follows_blank && title->place.form == FORM_BARE));
}

static bool is_signed(Text line) {
    return is_digit(text_at(line, 0)) && text_ends_with(line, ">") &&
           written_date_at(line).text.bytes;
}

static bool read_line(Scanner *scanner, Text line, const char *name, Error *error) {
    Text trimmed = text_trim(line);
    Title title = {
        .place.whole = span_of(scanner, line),
        .line = scanner->lines.lines_read,
        .indent = indent_of(line),
        .follows_blank = !scanner->previous.bytes || is_rule(text_trim(scanner->previous)),
        .is_fenced = scanner->fence.bytes != NULL,
    };
    bool is_text = trimmed.length > 0 && !is_hidden(scanner, trimmed, title.place.whole.start) &&
                   !read_fence(scanner, trimmed);
    Text text = is_text ? read_form(scanner, trimmed, &title) : NO_TEXT;
    scanner->previous = trimmed.length > 0 && title.level == 0 ? line : NO_TEXT;
    Outline *outline = scanner->outline;
    if (is_text && !title.is_fenced && outline->release_like_lines < MANY_RELEASE_LIKE_LINES)
        outline->release_like_lines += heading_starts_like_release(trimmed);
    outline->signed_lines += is_signed(line);
    if (!text.bytes || !is_worth_reading(text, &title))
        return true;

    title.place.title = span_of(scanner, text);
    title.heading = heading_read(scanner->headings, text);
    if (heading_has_version(&title.heading))
        look_below(scanner, &title);
    else if (title.level == 0 && !heading_may_be_unreleased(&title.heading))
        return true;
    if (outline->titles.count == MOST_TITLES)
        return FAIL(error, ERROR_INPUT, "%s has more than the limit of %d headings", name,
                    MOST_TITLES);
    return ARRAY_PUSH(&outline->titles, title) || fail_memory(error);
}

/* A fence that never closes hides nothing, and casts doubt on how the earlier ones pair up. */
static void settle_fences(const Scanner *scanner) {
    Outline *outline = scanner->outline;
    size_t kept = 0;
    for (size_t i = 0; i < outline->titles.count; i++) {
        Title title = outline->titles.items[i];
        if (scanner->fence.bytes && i >= scanner->first_fenced)
            title.is_fenced = false;
        if (!title.is_fenced || scanner->fence.bytes || scanner->has_broken_fence)
            outline->titles.items[kept++] = title;
    }
    outline->titles.count = kept;
}

bool outline_read(Outline *outline, const char *name, Text text, HeadingReader *headings,
                  const Host *host, Error *error) {
    Scanner scanner = {
        .outline = outline, .headings = headings, .markup = markup_of(name), .lines.text = text};
    for (size_t steps = 0; scanner.lines.at < text.length;) {
        if (!host_allows_step(host, &steps, error))
            return false;
        if (!read_line(&scanner, markdown_take_line(&scanner.lines), name, error))
            return false;
    }
    settle_fences(&scanner);
    return !headings->arena->failed || fail_memory(error);
}
