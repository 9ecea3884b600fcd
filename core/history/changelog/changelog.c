/* Turning a file's text into entries: which part of it holds them, and what each
 * one's notes are. */
#include "core/history/changelog/changelog.h"

#include "core/files/document.h"
#include "core/files/markdown.h"
#include "core/history/changelog/outline.h"
#include "core/history/changelog/words.h"
#include "core/system/system.h"

enum { DEEPEST_CLOSING_LEVEL = 2, OPENING_LINES = 5 };

typedef struct {
    Changelog *changelog;
    Text path;
    Outline outline;
    HeadingReader headings;
    Buffer body;
} Parser;

/* The part of the file, and its markup */

/* A `Next` alone makes no changelog. */
static size_t count_chosen(const Outline *outline) {
    size_t count = 0;
    for (size_t i = 0; i < outline->lines.count; i++) {
        const Line *line = &outline->lines.items[i];
        count += line->is_chosen && line->heading.kind != HEADING_MAYBE_UNRELEASED;
    }
    return count;
}

/* Reads `part` in that markup, and takes it for the parser's outline if it has so many releases. */
static bool try_outline(Parser *parser, Span part, Markup markup, size_t fewest, Error *error) {
    Outline *old = &parser->outline;
    Outline new = {old->source, markup, text_slice(old->text, 0, part.end), part.start,
                   .may_run_git = old->may_run_git};
    bool was_read = outline_read(&new, &parser->headings, error) && outline_choose(&new, error);
    bool is_taken = was_read && count_chosen(&new) >= fewest;
    free(is_taken ? old->lines.items : new.lines.items);
    if (is_taken)
        *old = new;
    return was_read;
}

/* A Markdown file may set its whole list of releases as code, to keep the columns. */
static bool read_part(Parser *parser, Span part, size_t fewest, Error *error) {
    Markup markup = parser->outline.markup;
    return try_outline(parser, part, markup, fewest, error) &&
           (markup != MARKUP_MARKDOWN || count_chosen(&parser->outline) > 0 ||
            try_outline(parser, part, MARKUP_VERBATIM, MANY_RELEASE_LIKE_LINES, error));
}

/* `Changelog`, `Version history`; not `Breaking changes` or `Version`. */
static bool names_changes(Text title) {
    Text word = words_take(&title);
    if (word_kind(word) == WORD_SYMBOL)
        word = words_take(&title);
    bool is_qualified = text_is_any_word(word, WORDS("change", "version", "release", "revision"));
    word = is_qualified ? words_take(&title) : word;
    return words_start(title) == title.length &&
           (text_is_any_word(word, WORDS("changelog", "changes", "history", "releases")) ||
            (is_qualified && text_is_any_word(word, WORDS("log", "notes"))));
}

/* What stands below the first such title. Its releases may be on the title's own level. */
static Span section_of_changes(const Outline *outline) {
    const Line *open = NULL;
    for (size_t i = 0; i < outline->lines.count; i++) {
        const Line *line = &outline->lines.items[i];
        if (line->level == 0 || line->is_fenced)
            continue;
        if (!open && names_changes(
                         text_slice(outline->text, line->place.title.start, line->place.title.end)))
            open = line;
        else if (open && line->level <= open->level && !line->heading.version.bytes &&
                 !heading_may_be_unreleased(&line->heading))
            return (Span){open->place.whole.end, line->place.anchor.start};
    }
    return open ? (Span){open->place.whole.end, outline->text.length} : (Span){0};
}

/* The rest of a README names versions too, and is not worth a run of git. */
static bool read_outline(Parser *parser, Error *error) {
    Outline *outline = &parser->outline;
    Text name = path_name(parser->path);
    bool is_readme = text_is_word(text_slice(name, 0, text_find(name, 0, '.')), "readme");
    outline->may_run_git = outline->source->may_run_git && !is_readme;
    if (is_readme && (!outline_read(outline, &parser->headings, error) ||
                      !read_part(parser, section_of_changes(outline), 1, error)))
        return false;
    return outline->start > 0 || read_part(parser, (Span){0, outline->text.length}, 0, error);
}

/* The notes */

/* Some tools put `### 1.2.1` and its `### Bug Fixes` on one level. */
static bool ends_section(Text text, const Line *open, const Line *line) {
    if (line->is_chosen)
        return true;
    if (line->level == 0 || line->level > open->level || line->level > DEEPEST_CLOSING_LEVEL ||
        line->is_fenced)
        return false;
    bool comes_at_once =
        line->level == open->level &&
        text_skip(text, open->place.whole.end, is_space) >= line->place.anchor.start;
    return line->heading.kind != HEADING_NOTES && !comes_at_once;
}

/* The next heading's anchor, and the line that dates it, belong to that heading. */
static Text section_of(const Outline *outline, const Line *open) {
    size_t start = open->place.whole.end;
    for (const Line *line = open + 1; line < outline->lines.items + outline->lines.count; line++)
        if (ends_section(outline->text, open, line))
            return text_slice(outline->text, start,
                              line->log_start > start ? line->log_start : line->place.anchor.start);
    return text_from(outline->text, start);
}

/* `[1.2.0]: https://...` at the foot of the file belongs to the headings, not to the last body. */
static bool is_link_of_a_heading(Parser *parser, Text line) {
    Text label = markdown_link_label(line);
    HeadingKind kind = label.bytes ? heading_read(&parser->headings, label).kind : HEADING_OTHER;
    return kind != HEADING_OTHER && kind != HEADING_NOTES && kind != HEADING_MENTION;
}

static Text read_body(Parser *parser, Text section) {
    Span body = {0};
    for (Markdown lines = {.text = section}; lines.at < section.length;) {
        size_t start = lines.at;
        Text line = markdown_take_line(&lines);
        if (text_trim(line).length > 0 && !is_link_of_a_heading(parser, line))
            body = (Span){body.end > 0 ? body.start : start, lines.at};
    }
    Text text = text_trim_end(text_slice(section, body.start, body.end), is_space);
    for (Text piece; text_split(&text, '\r', &piece);) {
        buffer_add(&parser->body, piece);
        if (text.bytes && text_at(text, 0) != '\n')
            buffer_add_char(&parser->body, '\n');
    }
    return arena_take(&parser->changelog->arena, &parser->body);
}

static bool is_not_line_feed(char c) {
    return c != '\n';
}

/* `Released by Ada on 2024-03-05`, below the notes. */
static Text closing_date(Parser *parser, Text body, Heading heading) {
    size_t start = text_skip_back(body, body.length, is_not_line_feed);
    Text line = text_from(body, text_skip_byte(body, text_skip_byte(body, start, '*'), '_'));
    bool is_dated = text_starts_with(line, "Released ") &&
                    heading_read_date_line(&parser->headings, line, &heading);
    return is_dated ? heading.date.text : NO_TEXT;
}

/* The entries */

static bool add_entries(Parser *parser, const Line *line, Text section) {
    Changelog *changelog = parser->changelog;
    const Heading *heading = &line->heading;
    ChangelogEntry entry = {
        .path = parser->path,
        .line = line->number,
        .component = heading->component,
        .name = heading->name,
        .version = heading->version,
        .date_text = heading->date,
        .date_order = ORDER_UNKNOWN,
        .is_yanked = heading->is_yanked,
        .is_unreleased = heading->is_unreleased,
        .body = read_body(parser, section),
        .place = line->place,
    };
    if (!entry.version.bytes) {
        changelog->unreleased = changelog->unreleased.line > 0 ? changelog->unreleased : entry;
        return true;
    }
    if (!entry.date_text.text.bytes) {
        entry.date_text.text = line->log_date.bytes ? arena_copy(&changelog->arena, line->log_date)
                                                    : closing_date(parser, entry.body, *heading);
        entry.place.is_dated_apart |= entry.date_text.text.bytes != NULL;
    }
    bool is_added = ARRAY_PUSH(&changelog->entries, entry);
    for (size_t i = heading->others.start; is_added && i < heading->others.end; i++) {
        const OtherVersion *other = &parser->headings.others.items[i];
        entry.version = other->version;
        entry.component = other->component.bytes ? other->component : entry.component;
        entry.date_text.text = other->date.bytes ? other->date : entry.date_text.text;
        is_added = ARRAY_PUSH(&changelog->entries, entry);
    }
    return is_added;
}

static bool add_chosen(Parser *parser, Error *error) {
    const Outline *outline = &parser->outline;
    for (size_t i = 0, steps = 0; i < outline->lines.count; i++) {
        const Line *line = &outline->lines.items[i];
        if (!host_allows_step(outline->source->host, &steps, error))
            return false;
        if (line->is_chosen && !add_entries(parser, line, section_of(outline, line)))
            return fail_memory(error);
    }
    return true;
}

/* What a file's first lines say of a release that has no heading. */
static Line line_for_release(Parser *parser, Text release) {
    Line line = {.number = 1, .heading.version = arena_copy(&parser->changelog->arena, release)};
    for (Markdown lines = {.text = parser->outline.text}; line.heading.version.bytes &&
                                                          lines.lines_read < OPENING_LINES &&
                                                          lines.at < lines.text.length;) {
        Text text = text_trim(markdown_take_line(&lines));
        if (heading_read_date_line(&parser->headings,
                                   text_trim(text_from(text, text_skip_byte(text, 0, '#'))),
                                   &line.heading))
            break;
    }
    return line;
}

/* A file that is named for a release is all its notes, unless it lists several of that series. */
static bool add_release(Parser *parser, Text release, Error *error) {
    const Line *first = NULL;
    bool is_series = false;
    for (size_t i = 0; i < parser->outline.lines.count; i++) {
        Line *line = &parser->outline.lines.items[i];
        Text version = line->heading.version;
        line->is_chosen &= is_of_series(version, release) ||
                           version_compare(version, release, &collations[COLLATION_VERSION]) == 0;
        first = first || !line->is_chosen ? first : line;
        is_series |= line->is_chosen && !text_equal(version, first->heading.version);
    }
    if (is_series)
        return add_chosen(parser, error);
    Line line = first ? *first : line_for_release(parser, release);
    line.heading.component = NO_TEXT;
    return add_entries(parser, &line, text_from(parser->outline.text, line.place.whole.end)) ||
           fail_memory(error);
}

static bool parse_text(Parser *parser, const ChangelogSource *source, Error *error) {
    Changelog *changelog = parser->changelog;
    const Outline *outline = &parser->outline;
    if (text_has(outline->text, '\0'))
        return FAIL(error, ERROR_INPUT,
                    "%s holds a NUL byte, so it is no text in UTF-8, UTF-16 or a code page",
                    source->path);
    if (!read_outline(parser, error))
        return false;
    if (source->release.bytes)
        return add_release(parser, source->release, error);
    if (!add_chosen(parser, error))
        return false;
    changelog_find_components(changelog);
    changelog->is_section = outline->start > 0;
    changelog->is_commit_log = outline->signed_lines > changelog->entries.count;
    changelog->is_unrecognized = changelog->entries.count == 0 && changelog->unreleased.line == 0 &&
                                 outline->release_like_lines >= MANY_RELEASE_LIKE_LINES;
    return true;
}

bool changelog_parse(Changelog *changelog, const ChangelogSource *source, Error *error) {
    Document document;
    bool parsed = document_open(&document, source->bytes, error);
    Parser parser = {changelog,
                     arena_copy(&changelog->arena, text_of(source->path)),
                     {source, markup_of(source->path), .text = document.text},
                     .headings.arena = &changelog->arena};
    parsed = parsed && parse_text(&parser, source, error) &&
             (!changelog->arena.failed || fail_memory(error));
    free(parser.outline.lines.items);
    heading_reader_free(&parser.headings);
    buffer_free(&parser.body);
    document_close(&document);
    return parsed;
}

const ChangelogEntry *changelog_pending(const Changelog *changelog) {
    const ChangelogEntry *section = &changelog->unreleased;
    if (changelog->is_folder)
        return NULL;
    if (changelog->entries.count == 0)
        return section->line > 0 ? section : NULL;
    const ChangelogEntry *first = changelog->entries.items;
    const ChangelogEntry *last = &first[changelog->entries.count - 1];
    if (section->line > 0 && section->line < first->line)
        return section;
    if (first->is_unreleased)
        return first;
    /* At the foot it is the newest only in a file that lists the oldest first. */
    if (compare_releases(first->version, last->version) > 0)
        return NULL;
    if (section->line > last->line)
        return section;
    return last->is_unreleased ? last : NULL;
}

void changelog_free(Changelog *changelog) {
    free(changelog->entries.items);
    arena_free(&changelog->arena);
    *changelog = (Changelog){0};
}
