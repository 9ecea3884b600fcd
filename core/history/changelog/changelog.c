#include "core/history/changelog/changelog.h"

#include "core/files/document.h"
#include "core/history/changelog/components.h"
#include "core/history/changelog/dates.h"
#include "core/history/changelog/reading/entries.h"
#include "core/history/changelog/reading/passage.h"
#include "core/version/order.h"

static bool add_releases(EntryReader *reader, Error *error) {
    Changelog *changelog = reader->changelog;
    if (!entries_add_chosen(reader, error))
        return false;
    changelog_find_components(changelog);
    changelog_read_dates(changelog, ORDER_UNKNOWN);
    changelog->is_unrecognized = changelog->entries.count == 0 && changelog->unreleased.line == 0 &&
                                 reader->outline.release_like_lines >= MANY_RELEASE_LIKE_LINES;
    changelog->is_commit_log = reader->outline.signed_lines > changelog->entries.count;
    return true;
}

/* `release` is absent unless the file's name gives it. */
static bool read_text(EntryReader *reader, const char *name, Text release, Error *error) {
    Changelog *changelog = reader->changelog;
    if (text_has(reader->text, '\0'))
        return FAIL(error, ERROR_INPUT,
                    "%s holds a NUL byte, so it is no text in UTF-8, UTF-16 or a code page", name);
    Passage passage = {name, markup_of(name), reader->text, 0};
    if (!passage_read(&reader->outline, &passage, &reader->headings, reader->host, error))
        return false;
    reader->text = passage.text;
    reader->path = arena_copy(&changelog->arena, text_of(name));
    changelog->is_section = passage.start > 0;
    bool is_read =
        release.bytes ? entries_add_own(reader, release, error) : add_releases(reader, error);
    return is_read && (!changelog->arena.failed || fail_memory(error));
}

bool changelog_add_notes(Changelog *changelog, const char *name, Text bytes, Text release,
                         const Host *host, Error *error) {
    Document document;
    bool parsed = document_open(&document, bytes, error);
    EntryReader reader = {changelog, document.text, host, .headings.arena = &changelog->arena};
    parsed = parsed && read_text(&reader, name, release, error);
    free(reader.outline.titles.items);
    heading_reader_free(&reader.headings);
    buffer_free(&reader.body);
    document_close(&document);
    return parsed;
}

bool changelog_parse(Changelog *changelog, const char *name, Text bytes, const Host *host,
                     Error *error) {
    return changelog_add_notes(changelog, name, bytes, NO_TEXT, host, error);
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
    if (version_compare(first->version, last->version, &collations[COLLATION_VERSION_BUILD]) > 0)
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
