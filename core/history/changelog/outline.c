/* Scanning a changelog, a line at a time, for what may be a heading and for the date of each. */
#include "core/history/changelog/outline.h"

#include "core/files/markdown.h"
#include "core/history/changelog/words.h"

#include <limits.h>

enum {
    MOST_HEADINGS = 1000000,
    TAB_WIDTH = 8,
    CENTRED_INDENT = 20,
    MOST_FIELDS = 4,
    RULE_SLACK = 3,
    LONGEST_UNMARKED_TITLE = 200,
    LONGEST_UNDOTTED_TITLE = 50,
};

/* A line that starts with a date and names no version. It dates the headings that it covers. */
typedef struct {
    Text date;
    size_t level;
    size_t number;
    size_t start;
} LogDate;

typedef struct {
    Outline *outline;
    HeadingReader *headings;
    Markdown input;
    Text previous;       /* the line before, or absent if that was blank or a heading */
    Span anchor;         /* the last ones, if only blank lines have followed; else empty */
    Text fence;          /* of the open code block */
    size_t first_fenced; /* heading in it */
    bool has_broken_fence;
    size_t hidden_end; /* of a comment or of front matter */
    bool has_open_comment;
    LogDate log;
    bool dates_lead;      /* a line such as `2024.01.31 Version 1.2` has come */
    size_t date_line_end; /* of the last one that a heading above it took */
    size_t debian_entry;  /* the heading that waits for its closing line, from 1 */
    size_t rule_count;
    unsigned char rule_levels[2][UCHAR_MAX + 1]; /* without and with an overline */
} Scanner;

static Span span_of(const Scanner *scanner, Text part) {
    return span_in(scanner->input.text, part);
}

static size_t indent_of(Text line) {
    size_t indent = 0;
    for (size_t at = 0; is_blank(text_at(line, at)); at++)
        indent += text_at(line, at) == '\t' ? TAB_WIDTH : 1;
    return indent;
}

/* True for a line that opens or closes a code block. */
static bool read_fence(Scanner *scanner, Text trimmed) {
    Text fence = scanner->fence;
    if (fence.bytes && markdown_closes_fence(trimmed, fence)) {
        scanner->fence = NO_TEXT;
        return true;
    }
    Text run = markup_fence(scanner->outline->markup, trimmed);
    if (!run.bytes)
        return false;
    if (fence.bytes) {
        scanner->has_broken_fence |= text_equal(run, fence);
    } else {
        scanner->fence = run;
        scanner->first_fenced = scanner->outline->lines.count;
    }
    return true;
}

static bool is_hidden(Scanner *scanner, Text trimmed, size_t start) {
    if (start < scanner->hidden_end)
        return true;
    if (scanner->fence.bytes || scanner->has_open_comment || !text_starts_with(trimmed, "<!--"))
        return false;
    size_t end = text_search(scanner->input.text, start, "-->");
    scanner->has_open_comment = end == scanner->input.text.length;
    scanner->hidden_end = scanner->has_open_comment ? 0 : end + 1;
    return !scanner->has_open_comment;
}

static bool is_underline(const Scanner *scanner, Text rule, Text trimmed, const Line *line) {
    if (!markup_is_rule(rule) || markup_is_rule(trimmed) ||
        (scanner->fence.bytes && markdown_closes_fence(rule, scanner->fence)))
        return false;
    size_t width = width_of(trimmed);
    bool is_as_wide = rule.length + RULE_SLACK >= width && rule.length <= width + RULE_SLACK;
    bool is_usual = is_one_of(rule.bytes[0], "=-");
    bool is_long = rule.length >= SHORTEST_RULE || rule.length == width;
    if (scanner->outline->markup == MARKUP_MARKDOWN)
        return is_usual;
    if (scanner->outline->markup == MARKUP_ASCIIDOC)
        return is_as_wide && line->follows_blank && !is_one_of(trimmed.bytes[0], "[.");
    return (is_usual || is_long) &&
           (line->follows_blank || is_as_wide || heading_starts_like_release(trimmed));
}

/* Outside Markdown, the kinds of underline rank as they first appear. */
static size_t rule_level(Scanner *scanner, char mark, bool has_overline) {
    if (scanner->outline->markup == MARKUP_MARKDOWN)
        return mark == '=' ? 1 : 2;
    unsigned char *level = &scanner->rule_levels[has_overline][(unsigned char)mark];
    if (*level == 0)
        *level = (unsigned char)++scanner->rule_count;
    return *level;
}

static bool read_underline(Scanner *scanner, Text trimmed, Line *line) {
    Markdown ahead = scanner->input;
    Text raw = markdown_take_line(&ahead);
    Text rule = text_trim(raw);
    bool has_overline = text_equal(text_trim(scanner->previous), rule);
    if ((line->indent >= CODE_INDENT && !has_overline) ||
        !is_underline(scanner, rule, trimmed, line))
        return false;
    scanner->input = ahead;
    line->place.form = FORM_UNDERLINED;
    line->place.whole.end = span_of(scanner, raw).end;
    if (has_overline)
        line->place.whole.start = span_of(scanner, scanner->previous).start;
    line->level = rule_level(scanner, rule.bytes[0], has_overline);
    return true;
}

/* The `:version: 1.2` of a `.. changelog::`. */
static bool read_directive(const Scanner *scanner, Text trimmed, Line *line) {
    if (!text_starts_with(trimmed, ":version:") ||
        !text_is(text_trim(scanner->previous), ".. changelog::"))
        return false;
    line->level = DIRECTIVE_LEVEL;
    line->place.whole.start = span_of(scanner, scanner->previous).start;
    return true;
}

static bool has_released_field(const Scanner *scanner) {
    Markdown ahead = scanner->input;
    while (ahead.at < ahead.text.length) {
        Text field = text_trim(markdown_take_line(&ahead));
        if (text_at(field, 0) != ':' || text_starts_with(field, ":released:"))
            return text_at(field, 0) == ':';
    }
    return false;
}

/* `- ## 1.2` may have slipped into the list or be quoted there, so it counts as a line alone. */
static Text read_item(Text trimmed, Line *line) {
    Text text = text_trim(text_from(trimmed, 1));
    bool has_marks = line->indent == 0 && text_starts_with(text, "##");
    line->place.form = has_marks ? FORM_BARE : FORM_BULLET;
    line->follows_blank |= has_marks;
    return has_marks ? text_trim(text_from(text, text_skip_byte(text, 0, '#'))) : text;
}

/* Gives the title, which is absent if the line cannot be a heading. */
static Text read_form(Scanner *scanner, Text trimmed, Line *line) {
    if (line->indent >= CODE_INDENT && scanner->outline->markup == MARKUP_MARKDOWN)
        return NO_TEXT;
    Text text = line->indent < CODE_INDENT ? markup_title(scanner->outline->markup, trimmed,
                                                          line->indent > 0, &line->level)
                                           : NO_TEXT;
    line->place.form = FORM_PREFIXED;
    if (text.bytes)
        return text;
    if (read_directive(scanner, trimmed, line))
        return trimmed;
    bool defines_link = markdown_link_label(trimmed).bytes && text_has(trimmed, '/');
    if (defines_link || text_starts_with(trimmed, ".. "))
        return NO_TEXT;
    bool is_item = markup_is_item(trimmed);
    if (!is_item && read_underline(scanner, trimmed, line))
        return trimmed;
    bool is_quoted = scanner->outline->markup == MARKUP_RST && line->indent > 0 &&
                     !text_starts_with(trimmed, ":version:");
    if (trimmed.length > LONGEST_UNMARKED_TITLE || scanner->fence.bytes || is_quoted ||
        is_one_of(trimmed.bytes[0], "#>|") || text_contains(trimmed, "]: "))
        return NO_TEXT;
    line->place.form = FORM_BARE;
    return is_item ? read_item(trimmed, line) : trimmed;
}

/* Empty at the end of the file. */
static Text take_line_with_text(Markdown *input) {
    Text raw = NO_TEXT;
    while (input->at < input->text.length && text_trim(raw).length == 0)
        raw = markdown_take_line(input);
    return raw;
}

static bool read_date_line(Scanner *scanner, Text trimmed, Line *line) {
    if (trimmed.length == 0 || markdown_link_label(trimmed).bytes)
        return false;
    if (trimmed.length > LONGEST_UNMARKED_TITLE)
        trimmed.length = text_skip_back(trimmed, LONGEST_UNMARKED_TITLE, is_alphanumeric);
    return heading_read_date_line(scanner->headings, trimmed, &line->heading);
}

/* `Codename: Plum`, an author, a link to the changes or a comment. */
static bool is_field(Text trimmed) {
    bool has_label = text_contains(trimmed, ": ") || text_contains(trimmed, ":** ") ||
                     words_have_address(trimmed);
    return (has_label || is_one_of(text_at(trimmed, 0), "[!<")) && text_at(trimmed, 0) != '#' &&
           !markup_is_item(trimmed) && !heading_starts_like_release(trimmed);
}

/* The date is on the next line with text, or is one of the fields that start there. */
static void read_date_below(Scanner *scanner, Line *line) {
    Markdown ahead = scanner->input;
    Text below = take_line_with_text(&ahead);
    if (markup_is_rule(text_trim(below)))
        below = take_line_with_text(&ahead);
    if (read_date_line(scanner, text_trim(below), line)) {
        line->place.date_line = span_of(scanner, below);
        scanner->date_line_end = line->place.date_line.end;
        return;
    }
    for (size_t i = 1; i < MOST_FIELDS && !line->place.is_dated_apart && is_field(text_trim(below));
         i++) {
        below = text_trim(take_line_with_text(&ahead));
        line->place.is_dated_apart =
            text_at(below, 0) != '#' && read_date_line(scanner, below, line);
    }
}

static bool has_year(Text text) {
    for (size_t at = text_skip(text, 0, is_not_digit); at < text.length;) {
        size_t end = text_skip(text, at, is_digit);
        if (end - at == YEAR_DIGITS && text_at(text, at - 1) != '#')
            return true;
        at = text_skip(text, end, is_not_digit);
    }
    return false;
}

/* A quick look at the first words of a list item. */
static bool starts_like_heading(Text item) {
    item = text_from(item, text_skip(item, 0, is_symbol_byte));
    if (written_date_at(item).text.bytes)
        return true;
    Text word = words_take(&item);
    if (words_have_dotted_number(word) || words_have_dotted_number(words_first(item)))
        return true;
    WordKind kind = word_kind(word);
    return kind == WORD_VERSION || kind == WORD_CHANGES || kind == WORD_QUALIFIER ||
           kind == WORD_PENDING;
}

/* Most lines of notes cannot be a heading, and this spares reading them as one. */
static bool is_worth_reading(Text text, const Line *line) {
    if (line->level > 0)
        return true;
    if (line->place.form == FORM_BULLET)
        return has_year(text) || starts_like_heading(text);
    if (words_have_dotted_number(text))
        return true;
    bool is_short = text.length <= LONGEST_UNDOTTED_TITLE;
    return line->follows_blank ? is_short || has_digit(text) : is_short && has_digit(text);
}

static bool log_date_covers(const LogDate *log, const Line *line) {
    if (log->level > 0)
        return line->level == 0 || line->level > log->level;
    return line->indent > 0 || line->place.form == FORM_BULLET || line->number == log->number + 1;
}

static Text leading_date(Text text) {
    if (is_weekday(words_first(text)))
        words_take(&text);
    return written_date_at(text_from(text, text_skip(text, 0, is_symbol_byte))).text;
}

static void read_log_date(Scanner *scanner, Text text, const Line *line, bool is_in_log) {
    bool is_signed = text_ends_with(text, ">");
    bool may_open_entry = line->indent == 0 && (line->place.form != FORM_BULLET || is_signed) &&
                          (line->level > 0 || line->follows_blank || is_in_log) &&
                          line->place.whole.start >= scanner->date_line_end;
    if (!may_open_entry)
        return;
    Text date = words_have_address(text) ? written_date_find(text).text : leading_date(text);
    if (!date.bytes)
        return;
    scanner->log = (LogDate){date, line->level, line->number, line->place.whole.start};
    scanner->outline->signed_lines += is_signed;
}

/* ` -- Name <address>  date` */
static void read_closing_line(Scanner *scanner, Text trimmed) {
    if (scanner->debian_entry == 0 || !text_starts_with(trimmed, "-- "))
        return;
    Text after_author = text_from(trimmed, text_find(trimmed, 0, '>'));
    scanner->outline->lines.items[scanner->debian_entry - 1].log_date =
        written_date_find(after_author).text;
    scanner->debian_entry = 0;
}

/* In a log of commits, `* file: Release 1.2` says as much as `* Release 1.2`. */
static Text without_file_names(Text text) {
    size_t colon = text_search(text, 0, ": ");
    Text said = text_from(text, colon + (colon < text.length));
    return word_kind(words_first(said)) == WORD_VERSION ? text_trim(said) : text;
}

/* Below `2024.01.31 Version 1.2`, a `2023.12.01` is a date too. */
static bool is_date_alone(Scanner *scanner, Text text, const Heading *heading) {
    if (!heading->version.bytes || !is_digit(text_at(text, 0)))
        return false;
    Text date = written_date_at(text).text;
    if (!words_have_dotted_number(date))
        return false;
    bool is_version = text_equal(date, heading->version);
    scanner->dates_lead |= !is_version && text_equal(date, heading->date.text);
    return is_version && scanner->dates_lead;
}

/* A heading may have a blank for its date: `Month DD, YYYY` above it, or a field left out. */
static void read_missing_date(const Scanner *scanner, Text previous, Line *line) {
    if (line->level == DIRECTIVE_LEVEL) {
        line->heading.is_unreleased |= !has_released_field(scanner);
    } else if (line->level == 0 && indent_of(previous) == 0 && !markup_is_item(previous) &&
               words_include(previous, WORDS("yyyy"))) {
        line->heading.is_unreleased = true;
        line->place.is_dated_apart = true;
    }
}

/* There, the `14.00` after the date is a time. A line of notes has no claim on the next one. */
static bool is_taken_date_line(const Scanner *scanner, const Line *line) {
    const Outline *outline = scanner->outline;
    return line->place.whole.start < scanner->date_line_end && outline->lines.count > 0 &&
           outline->lines.items[outline->lines.count - 1].level > 0 &&
           line->heading.date.text.bytes;
}

/* False if the outline has no use for it. */
static bool read_title(Scanner *scanner, Text text, Text previous, Line *line) {
    bool is_in_log = scanner->log.date.bytes != NULL;
    if (!log_date_covers(&scanner->log, line))
        scanner->log = (LogDate){0};
    line->log_date = scanner->log.date;
    line->log_start = scanner->log.start;
    if (line->log_date.bytes && line->place.form == FORM_BULLET)
        text = without_file_names(text);
    if (line->level > 0 && markup_is_debian_entry(text))
        line->heading = heading_read_debian(scanner->headings, text);
    else if (is_worth_reading(text, line))
        line->heading = heading_read(scanner->headings, text);
    if (is_date_alone(scanner, text, &line->heading))
        line->heading = (Heading){.kind = HEADING_OTHER};
    if (line->level == 0 &&
        (is_taken_date_line(scanner, line) || line->heading.kind == HEADING_MENTION))
        return false;
    line->place.title = span_of(scanner, text);
    if (!line->heading.version.bytes) {
        read_log_date(scanner, text, line, is_in_log);
        return line->level > 0 || heading_may_be_unreleased(&line->heading);
    }
    /* A title that is centred with spaces has another indent each time. */
    if (heading_is_announced(&line->heading) && line->heading.extra_words == 0 &&
        text_skip_byte(scanner->input.text, line->place.whole.start, ' ') >=
            line->place.whole.start + CENTRED_INDENT) {
        line->indent = 0;
        line->follows_blank = true;
    }
    Markdown ahead = scanner->input;
    Text below = take_line_with_text(&ahead);
    line->has_indented_notes = text_trim(below).length > 0 && indent_of(below) > line->indent;
    line->has_list_below = markup_is_item(text_trim(below));
    if (!line->heading.date.text.bytes && !line->log_date.bytes)
        read_date_below(scanner, line);
    if (!line->heading.date.text.bytes && !line->log_date.bytes)
        read_missing_date(scanner, previous, line);
    return true;
}

/* The anchors above a heading, and above its overline, are its own. */
static void read_anchor(Scanner *scanner, Text trimmed, Line *line) {
    Span *anchor = &scanner->anchor;
    size_t start = line->place.whole.start;
    line->place.anchor = (Span){anchor->end > 0 ? anchor->start : start, start};
    if (line->indent == 0 && markup_is_anchor(trimmed))
        *anchor = (Span){line->place.anchor.start, line->place.whole.end};
    else if (anchor->end == 0 || !markup_is_rule(trimmed))
        *anchor = (Span){0};
}

static bool read_line(Scanner *scanner, Text raw, Error *error) {
    Outline *outline = scanner->outline;
    Text trimmed = text_trim(raw);
    Text previous = scanner->previous;
    if (trimmed.length == 0) {
        scanner->previous = NO_TEXT;
        return true;
    }
    Line line = {
        .place.whole = span_of(scanner, raw),
        .number = scanner->input.lines_read,
        .indent = markup_is_banner(trimmed) ? 0 : indent_of(raw),
        .follows_blank =
            !previous.bytes || markup_is_rule(text_trim(previous)) || scanner->anchor.end > 0,
        .is_fenced = scanner->fence.bytes != NULL,
    };
    bool is_text =
        !is_hidden(scanner, trimmed, line.place.whole.start) && !read_fence(scanner, trimmed);
    Text title =
        is_text && !markup_is_anchor(trimmed) ? read_form(scanner, trimmed, &line) : NO_TEXT;
    scanner->previous = line.level == 0 ? raw : NO_TEXT;
    read_anchor(scanner, trimmed, &line);
    read_closing_line(scanner, trimmed);
    if (is_text && !line.is_fenced && outline->release_like_lines < MANY_RELEASE_LIKE_LINES)
        outline->release_like_lines += heading_starts_like_release(trimmed);
    outline->signed_lines += text_starts_with(raw, "Author: ") && text_ends_with(trimmed, ">");
    if (!title.bytes || !read_title(scanner, title, previous, &line))
        return true;
    if (outline->lines.count == MOST_HEADINGS)
        return FAIL(error, ERROR_INPUT, "%s has more than the limit of %d headings",
                    outline->source->path, MOST_HEADINGS);
    if (line.level > 0 && !line.is_fenced && line.heading.kind == HEADING_RELEASE)
        outline->release_like_lines = MANY_RELEASE_LIKE_LINES;
    if (!ARRAY_PUSH(&outline->lines, line))
        return fail_memory(error);
    if (markup_is_debian_entry(trimmed))
        scanner->debian_entry = outline->lines.count;
    return true;
}

/* A fence that never closes hides nothing, and casts doubt on how the earlier ones pair up. */
static void settle_fences(const Scanner *scanner) {
    Outline *outline = scanner->outline;
    size_t kept = 0;
    for (size_t i = 0; i < outline->lines.count; i++) {
        Line line = outline->lines.items[i];
        if (scanner->fence.bytes && i >= scanner->first_fenced)
            line.is_fenced = false;
        if (!line.is_fenced || scanner->fence.bytes || scanner->has_broken_fence)
            outline->lines.items[kept++] = line;
    }
    outline->lines.count = kept;
}

bool outline_read(Outline *outline, HeadingReader *headings, Error *error) {
    Scanner scanner = {outline, headings, .input.text = outline->text,
                       .hidden_end = outline->start};
    /* In plain text, what stands between two rules at the top is the first release. */
    if (outline->markup != MARKUP_ANY && outline->start == 0)
        scanner.hidden_end = markdown_front_matter_end(outline->text);
    for (size_t steps = 0; scanner.input.at < outline->text.length;)
        if (!host_allows_step(outline->source->host, &steps, error) ||
            !read_line(&scanner, markdown_take_line(&scanner.input), error))
            return false;
    settle_fences(&scanner);
    return !headings->arena->failed || fail_memory(error);
}
