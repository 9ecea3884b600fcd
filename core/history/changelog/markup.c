/* How each markup sets a heading apart, as far as one trimmed line shows it. */
#include "core/files/markdown.h"
#include "core/history/changelog/outline.h"

enum { DEEPEST_LEVEL = 6 };

Markup markup_of(const char *file_name) {
    static const struct {
        const char *extension;
        Markup markup;
    } known[] = {
        {".md", MARKUP_MARKDOWN},  {".markdown", MARKUP_MARKDOWN}, {".mdx", MARKUP_MARKDOWN},
        {".mkd", MARKUP_MARKDOWN}, {".adoc", MARKUP_ASCIIDOC},     {".asciidoc", MARKUP_ASCIIDOC},
        {".rst", MARKUP_RST},      {".org", MARKUP_ORG},
    };
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (text_is_word(text_of(strrchr(file_name, '.')), known[i].extension))
            return known[i].markup;
    return MARKUP_ANY;
}

static Text leading_run(Text line) {
    return text_slice(line, 0, text_skip_byte(line, 0, text_at(line, 0)));
}

bool markup_is_rule(Text line) {
    return line.length >= 2 && leading_run(line).length == line.length &&
           is_one_of(line.bytes[0], "=-~^+*#\"'`_.:");
}

bool markup_is_banner(Text line) {
    Text run = leading_run(line);
    return run.length >= SHORTEST_RULE && run.length * 2 < line.length &&
           is_one_of(line.bytes[0], "-=*") && line.bytes[line.length - 1] == line.bytes[0];
}

bool markup_is_item(Text line) {
    return is_space(text_at(line, 1)) && is_one_of(line.bytes[0], "-*+>");
}

/* HTML's, and those of reStructuredText, AsciiDoc and MyST. */
bool markup_is_anchor(Text line) {
    if (text_starts_with(line, "<a name=") || text_starts_with(line, "<a id=")) {
        Text after = text_from(line, text_find(line, 0, '>'));
        return text_is(after, ">") || text_is(after, "></a>");
    }
    return (text_starts_with(line, ".. _") && text_ends_with(line, ":")) ||
           (!text_has(line, ' ') && ((text_starts_with(line, "[[") && text_ends_with(line, "]]")) ||
                                     (text_at(line, 0) == '(' && text_ends_with(line, ")="))));
}

bool markup_is_debian_entry(Text line) {
    size_t name_end = text_find(line, 0, ' ');
    return text_at(line, name_end + 1) == '(' && is_digit(text_at(line, name_end + 2)) &&
           text_contains(line, "urgency=");
}

/* CommonMark wants a space, but `##1.2` and `#1.2.0` count without. `#12` is a ticket. */
static bool needs_no_space(Text line) {
    Text word = text_slice(line, 0, text_find(line, 0, ' '));
    size_t number = to_lower(text_at(word, 1)) == 'v' ? 2 : 1;
    size_t dot = text_find(word, 0, '.');
    size_t last_dot = number == 2 ? dot : text_find(word, dot + 1, '.');
    return text_starts_with(word, "##") ||
           (word.bytes[0] == '#' && is_digit(text_at(word, number)) &&
            is_digit(text_at(word, last_dot + 1)));
}

/* `## Title`, `== Title` and `** Title`. */
static Text title_after_marks(Markup markup, Text line, size_t *level) {
    char mark = line.bytes[0];
    size_t marks = leading_run(line).length;
    bool has_space = marks == line.length || is_space(line.bytes[marks]);
    bool is_rule = marks == line.length && (mark != '#' || markup != MARKUP_MARKDOWN);
    if (!(has_space || needs_no_space(line)) || marks > DEEPEST_LEVEL || is_rule)
        return NO_TEXT;
    while (line.length > marks && line.bytes[line.length - 1] == mark)
        line.length--;
    *level = marks;
    return text_trim(text_from(line, marks));
}

/* POD's `=head2 Title`, Textile's `h2. Title`, HTML's `<h2>Title</h2>`, Rd's `\section{Title}{`. */
static Text title_after_command(Text line, size_t *level) {
    static const struct {
        const char *opening; /* # stands for the level */
        const char *title_start;
        const char *title_end;
    } commands[] = {
        {"=head#", " ", NULL}, {"h#.", " ", NULL}, {"<h#", ">", "</h"}, {"\\section", "{", "}{"}};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *opening = commands[i].opening;
        size_t at = 0;
        size_t number = 1;
        for (; opening[at]; at++) {
            char c = text_at(line, at);
            if (opening[at] == '#' && is_one_of(c, "123456"))
                number = (size_t)(c - '0');
            else if (opening[at] == '#' || c != opening[at])
                break;
        }
        size_t start = opening[at] ? line.length : text_search(line, at, commands[i].title_start);
        if (start == line.length)
            continue;
        const char *end = commands[i].title_end;
        *level = number;
        return text_trim(
            text_slice(line, start + 1, end ? text_search(line, start + 1, end) : line.length));
    }
    return NO_TEXT;
}

Text markup_title(Markup markup, Text line, bool is_indented, size_t *level) {
    char mark = line.bytes[0];
    if (is_indented && (!is_one_of(mark, "#\\") || markup == MARKUP_RST))
        return NO_TEXT;
    if (markup == MARKUP_ORG)
        return mark == '*' ? title_after_marks(markup, line, level) : NO_TEXT;
    Text title = mark == '#' || mark == '=' ? title_after_marks(markup, line, level) : NO_TEXT;
    if (title.bytes)
        return title;
    if (!markup_is_debian_entry(line))
        return title_after_command(line, level);
    *level = 1;
    return line;
}

Text markup_fence(Markup markup, Text line) {
    if (markup == MARKUP_VERBATIM)
        return NO_TEXT;
    Text run = leading_run(line);
    bool is_long_rule = run.length == line.length && run.length >= SHORTEST_RULE;
    if (markup == MARKUP_ASCIIDOC && is_long_rule && is_one_of(line.bytes[0], "-./+"))
        return run;
    if (markup_is_item(line)) {
        line = text_trim(text_from(line, 1));
        run = leading_run(line);
    }
    /* `~~~ Text ~~~` is an ornament, and outside Markdown a long rule is an underline. */
    bool is_fence = markdown_opens_fence(line) &&
                    !text_has(text_from(line, run.length), line.bytes[0]) &&
                    (markup == MARKUP_MARKDOWN || !is_long_rule);
    return is_fence ? run : NO_TEXT;
}
