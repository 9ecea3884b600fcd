#include "core/history/changelog/reading/entries.h"

#include "core/files/markdown.h"
#include "core/version/order.h"

enum { DEEPEST_CLOSING_LEVEL = 2 };

/* Some tools put `### 1.2.1` and its `### Bug Fixes` on one level. */
static bool ends_section(const EntryReader *reader, const Title *open, const Title *title) {
    if (title->is_chosen)
        return true;
    if (title->level == 0 || title->level > open->level || title->level > DEEPEST_CLOSING_LEVEL ||
        title->is_fenced)
        return false;
    Text between = text_slice(reader->text, open->place.whole.end, title->place.whole.start);
    bool comes_at_once =
        title->level == open->level && text_skip(between, 0, is_space) == between.length;
    return title->heading.kind != HEADING_NOTES && !comes_at_once;
}

static Text section_of(const EntryReader *reader, const Title *open) {
    const Title *end = reader->outline.titles.items + reader->outline.titles.count;
    const Title *title = open + 1;
    while (title < end && !ends_section(reader, open, title))
        title++;
    size_t start = open->place.whole.end;
    if (title == end)
        return text_from(reader->text, start);
    /* The line that dates the next release opens that one's entry. */
    bool is_stamped = title->stamp.bytes && title->stamp_start > start;
    return text_slice(reader->text, start,
                      is_stamped ? title->stamp_start : title->place.whole.start);
}

/* `[1.2.0]: https://...` at the foot of the file belongs to the headings, not to the last body. */
static bool is_link_of_a_heading(EntryReader *reader, Text line) {
    Text label = markdown_link_label(line);
    HeadingKind kind = label.bytes ? heading_read(&reader->headings, label).kind : HEADING_OTHER;
    return kind != HEADING_OTHER && kind != HEADING_NOTES && kind != HEADING_MENTION;
}

static Text read_body(EntryReader *reader, Text section) {
    size_t start = 0;
    size_t end = 0;
    for (Markdown lines = {.text = section}; lines.at < section.length;) {
        size_t line_start = lines.at;
        Text line = markdown_take_line(&lines);
        if (text_trim(line).length == 0 || is_link_of_a_heading(reader, line))
            continue;
        start = end > 0 ? start : line_start;
        end = lines.at;
    }
    Text text = text_trim_end(text_slice(section, start, end), is_space);
    for (Text piece; text_split(&text, '\r', &piece);) {
        buffer_add(&reader->body, piece);
        if (text.bytes && text_at(text, 0) != '\n')
            buffer_add_char(&reader->body, '\n');
    }
    return arena_take(&reader->changelog->arena, &reader->body);
}

static bool is_not_line_feed(char c) {
    return c != '\n';
}

static bool is_emphasis(char c) {
    return c == '_' || c == '*';
}

/* `Released by Ada on 2024-03-05`, below the notes. */
static Text closing_date(EntryReader *reader, Text body, Heading heading) {
    Text line = text_from(body, text_skip_back(body, body.length, is_not_line_feed));
    line = text_from(line, text_skip(line, 0, is_emphasis));
    bool is_dated = text_starts_with(line, "Released ") &&
                    heading_read_date_line(&reader->headings, line, &heading);
    return is_dated ? heading.date.text : NO_TEXT;
}

static bool add_entries(EntryReader *reader, const Title *title, Text section) {
    Changelog *changelog = reader->changelog;
    const Heading *heading = &title->heading;
    ChangelogEntry entry = {
        .path = reader->path,
        .line = title->line,
        .component = heading->component,
        .name = heading->name,
        .version = heading->version,
        .date_text = heading->date,
        .date_order = ORDER_UNKNOWN,
        .is_yanked = heading->is_yanked,
        .is_unreleased = heading->is_unreleased,
        .body = read_body(reader, section),
        .place = title->place,
    };
    if (!heading_has_version(heading)) {
        changelog->unreleased = changelog->unreleased.line > 0 ? changelog->unreleased : entry;
        return true;
    }
    if (!entry.date_text.text.bytes) {
        entry.date_text.text = title->stamp.bytes ? arena_copy(&changelog->arena, title->stamp)
                                                  : closing_date(reader, entry.body, *heading);
        entry.place.is_dated_apart |= entry.date_text.text.bytes != NULL;
    }
    if (!ARRAY_PUSH(&changelog->entries, entry))
        return false;
    for (Text others = heading->other_versions, fields; text_split(&others, '\n', &fields);) {
        Text part = NO_TEXT;
        text_split(&fields, '\t', &part);
        text_split(&fields, '\t', &entry.version);
        entry.component = part.length > 0 ? part : entry.component;
        entry.date_text.text = fields.length > 0 ? fields : entry.date_text.text;
        if (!ARRAY_PUSH(&changelog->entries, entry))
            return false;
    }
    return true;
}

/* A file called `1.2.0` may say `1.2`. */
static bool is_part_of(Text version, Text release) {
    return is_of_series(version, release) ||
           version_compare(version, release, &collations[COLLATION_VERSION]) == 0;
}

/* Leaves only the titles of `release` chosen. Gives the first, and whether versions differ. */
static const Title *choose_own_titles(Outline *outline, Text release, bool *is_series) {
    const Title *first = NULL;
    for (size_t i = 0; i < outline->titles.count; i++) {
        Title *title = &outline->titles.items[i];
        title->is_chosen &= is_part_of(title->heading.version, release);
        first = first || !title->is_chosen ? first : title;
        *is_series |=
            title->is_chosen && !text_equal(title->heading.version, first->heading.version);
    }
    return first;
}

bool entries_add_chosen(EntryReader *reader, Error *error) {
    for (size_t i = 0, steps = 0; i < reader->outline.titles.count; i++) {
        const Title *title = &reader->outline.titles.items[i];
        if (!host_allows_step(reader->host, &steps, error))
            return false;
        if (title->is_chosen && !add_entries(reader, title, section_of(reader, title)))
            return fail_memory(error);
    }
    return true;
}

/* What the first lines say of a release that has no heading. */
static Title make_title(EntryReader *reader, Text release) {
    enum { OPENING_LINES = 5 };
    Title title = {.line = 1, .heading.version = arena_copy(&reader->changelog->arena, release)};
    bool is_settled = !title.heading.version.bytes;
    for (Markdown lines = {.text = reader->text};
         !is_settled && lines.lines_read < OPENING_LINES && lines.at < lines.text.length;) {
        Text line = text_trim(markdown_take_line(&lines));
        line = text_trim(text_from(line, text_skip_byte(line, 0, '#')));
        is_settled =
            line.length > 0 && heading_read_date_line(&reader->headings, line, &title.heading);
    }
    return title;
}

/* A file for one release is all its notes, whatever headings it has. */
bool entries_add_own(EntryReader *reader, Text release, Error *error) {
    bool is_series = false;
    const Title *first = choose_own_titles(&reader->outline, release, &is_series);
    if (is_series)
        return entries_add_chosen(reader, error);
    Title title = first ? *first : make_title(reader, release);
    title.heading.component = NO_TEXT;
    return add_entries(reader, &title, text_from(reader->text, title.place.whole.end)) ||
           fail_memory(error);
}
