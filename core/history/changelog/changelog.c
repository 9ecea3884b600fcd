#include "core/history/changelog/changelog.h"

#include "core/files/document.h"
#include "core/files/markdown.h"
#include "core/history/changelog/heading.h"
#include "core/system/disk.h"
#include "core/version/derive/tag.h"

enum { DEEPEST_CLOSING_LEVEL = 2 };

typedef struct {
    Changelog *changelog;
    Markdown markdown;
    Buffer title;
    Buffer scratch;
    size_t level;      /* of the open release's heading; 0 if none is open */
    size_t body_start; /* its first and last line with content; equal while it has none */
    size_t body_end;
} Reader;

static void close_release(Reader *reader) {
    if (reader->level == 0)
        return;
    Text text = text_trim_end(
        text_slice(reader->markdown.text, reader->body_start, reader->body_end), is_space);
    for (size_t at = 0; at < text.length; at++) {
        if (text.bytes[at] != '\r')
            buffer_add_char(&reader->scratch, text.bytes[at]);
        else if (text_at(text, at + 1) != '\n')
            buffer_add_char(&reader->scratch, '\n');
    }
    Changelog *changelog = reader->changelog;
    changelog->entries.items[changelog->entries.count - 1].body =
        arena_take(&changelog->arena, &reader->scratch);
    reader->level = 0;
}

static bool open_release(Reader *reader, const MarkdownLine *line, const Heading *heading) {
    Arena *arena = &reader->changelog->arena;
    ChangelogEntry entry = {
        .line = line->number,
        .component = arena_copy(arena, tag_component(&heading->version)),
        .date_text = arena_copy(arena, heading->date.text),
        .is_yanked = heading->is_yanked,
    };
    tag_write_version(&reader->scratch, &heading->version);
    entry.version = arena_take(arena, &reader->scratch);
    if (heading->date.is_certain) {
        date_write(&reader->scratch, heading->date.date);
        entry.date = arena_take(arena, &reader->scratch);
    }
    reader->level = line->level;
    reader->body_start = reader->body_end = 0;
    return ARRAY_PUSH(&reader->changelog->entries, entry);
}

/* `[1.2.0]: https://...` at the foot of the file belongs to the headings, not to the last body. */
static bool is_link_of_a_heading(Reader *reader, Text line) {
    size_t end = text_find(line, 0, ']');
    return text_at(line, 0) == '[' && text_at(line, end + 1) == ':' &&
           heading_read(text_slice(line, 1, end), &reader->title).kind != HEADING_OTHER;
}

static bool read_line(Reader *reader, const MarkdownLine *line) {
    Heading heading = line->level > 0 ? heading_read(line->text, &reader->title) : (Heading){0};
    bool is_inside = reader->level > 0 && (line->level == 0 || line->level > reader->level);
    if (heading.kind == HEADING_RELEASE || (heading.kind == HEADING_MAYBE_RELEASE && !is_inside)) {
        close_release(reader);
        return open_release(reader, line, &heading);
    }
    /* Some tools put `### 1.2.1` and its `### Bug Fixes` on one level. */
    if (heading.kind == HEADING_UNRELEASED ||
        (!is_inside && line->level <= DEEPEST_CLOSING_LEVEL)) {
        close_release(reader);
    } else if (text_trim(line->text).length > 0 && !is_link_of_a_heading(reader, line->text)) {
        reader->body_start = reader->body_end > 0 ? reader->body_start : line->start;
        reader->body_end = reader->markdown.at;
    }
    return true;
}

static bool read_lines(Reader *reader, const Host *host, Error *error) {
    size_t count = 0;
    for (MarkdownLine line; markdown_next(&reader->markdown, &line);) {
        if (!host_allows_step(host, &count, error))
            return false;
        if (!read_line(reader, &line))
            return fail_memory(error);
    }
    close_release(reader);
    return (!reader->title.failed && !reader->changelog->arena.failed) || fail_memory(error);
}

bool changelog_parse(Changelog *changelog, Text bytes, const Host *host, Error *error) {
    Document document;
    bool parsed = document_open(&document, bytes, error);
    Reader reader = {.changelog = changelog, .markdown = {.text = document.text}};
    if (parsed && text_has(document.text, '\0'))
        parsed =
            FAIL(error, ERROR_INPUT,
                 "the file holds a NUL byte, so it is no text in UTF-8, UTF-16 or a code page");
    parsed = parsed && read_lines(&reader, host, error);
    buffer_free(&reader.title);
    buffer_free(&reader.scratch);
    document_close(&document);
    return parsed;
}

bool changelog_read(Changelog *changelog, const char *path, const Host *host, Error *error) {
    Buffer bytes = {0};
    FileState state;
    bool was_read = disk_read(path, path, &bytes, &state, error) &&
                    (state.exists || fail_missing_file(path, error)) &&
                    changelog_parse(changelog, buffer_text(&bytes), host, error);
    buffer_free(&bytes);
    return was_read;
}

void changelog_free(Changelog *changelog) {
    free(changelog->entries.items);
    arena_free(&changelog->arena);
}
