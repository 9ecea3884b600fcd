/* Gives the unreleased section its version and date, and checks the result by reading it back. */
#include "core/history/changelog/release.h"

#include "core/history/changelog/draft.h"
#include "core/history/changelog/file.h"
#include "core/system/system.h"
#include "core/version/scheme/kanban.h"

/* The file with the release in it. */
typedef struct {
    Buffer bytes;
    Changelog changelog;
    const ChangelogEntry *entry; /* NULL if it does not read back as intended */
} Result;

static const ChangelogEntry *find_entry(const Changelog *changelog, Text version,
                                        bool is_unreleased) {
    for (size_t i = 0; version.bytes && i < changelog->entries.count; i++) {
        const ChangelogEntry *entry = &changelog->entries.items[i];
        if (entry->is_unreleased == is_unreleased &&
            text_equal(entry->component, changelog->entries.items[0].component) &&
            compare_releases(entry->version, version) == 0)
            return entry;
    }
    return NULL;
}

/* The body, without a first line that only gives the date. */
static Text notes_of(const ChangelogEntry *entry) {
    Text body = entry->body;
    if (entry->place.date_line.end == 0)
        return body;
    return text_from(body, text_skip_byte(body, text_line_end(body, 0), '\n'));
}

static bool keeps_other_entries(const Draft *draft, const Result *result,
                                const ChangelogEntry *added) {
    const Changelog *before = draft->changelog;
    const ChangelogEntry *entry = result->changelog.entries.items;
    if (result->changelog.entries.count != before->entries.count + !draft->pending->version.bytes)
        return false;
    for (size_t i = 0; i < before->entries.count; i++) {
        const ChangelogEntry *old = &before->entries.items[i];
        if (old == draft->pending)
            continue;
        entry += entry == added;
        if (!text_equal(entry->version, old->version) || !text_equal(entry->body, old->body) ||
            (entry->date_order == ORDER_UNKNOWN && old->date_order != ORDER_UNKNOWN))
            return false;
        entry++;
    }
    return true;
}

static const ChangelogEntry *find_as_intended(const Draft *draft, const Result *result) {
    const ChangelogEntry *entry = find_entry(&result->changelog, draft->name.version, false);
    if (!entry || !text_equal(notes_of(entry), notes_of(draft->pending)))
        return NULL;
    bool has_its_date = entry->date_order != ORDER_UNKNOWN &&
                        date_day_number(entry->date) == date_day_number(draft->date);
    bool needs_date = !draft->model || draft_has_dated_model(draft);
    return (has_its_date || !needs_date) && keeps_other_entries(draft, result, entry) ? entry
                                                                                      : NULL;
}

static void result_free(Result *result) {
    buffer_free(&result->bytes);
    changelog_free(&result->changelog);
}

static bool try_draft(const Draft *draft, Workspace *workspace, const char *path, Result *result,
                      Error *error) {
    Edits edits = {0};
    draft_edit_heading(draft, &edits);
    draft_edit_links(draft, &edits);
    result_free(result);
    bool is_written = edits_apply(&edits, draft->document, &result->bytes, error);
    edits_free(&edits);
    if (!is_written)
        return false;
    if (!changelog_read_as(&result->changelog, workspace, path, buffer_text(&result->bytes), error))
        return false;
    result->entry = find_as_intended(draft, result);
    return true;
}

static bool compose(Draft *draft, Workspace *workspace, const char *path, Result *result,
                    Error *error) {
    if (!try_draft(draft, workspace, path, result, error))
        return false;
    /* In the file's own order the date may have two readings. */
    draft->needs_iso_date = true;
    if (!result->entry && !try_draft(draft, workspace, path, result, error))
        return false;
    return result->entry ||
           FAIL(error, ERROR_REFUSED,
                "%s:%zu: a heading for " QUOTED " would not read back here; write it by hand", path,
                draft->pending->line, QUOTE(draft->name.version));
}

static bool store(Workspace *workspace, const char *path, Text original, Buffer *bytes,
                  Error *error) {
    TrackedFile *file = workspace_edit(workspace, path, &revisions_format, error);
    if (!file)
        return false;
    if (!text_equal(revisions_latest(file), original))
        return FAIL(error, ERROR_BUSY, "%s changed while it was being updated; try again", path);
    return revisions_add(workspace, file, bytes, error);
}

static bool give_notes(ChangelogUpdate *update, ChangelogOutcome outcome,
                       const ChangelogEntry *entry, Error *error) {
    update->outcome = outcome;
    buffer_add(&update->notes, notes_of(entry));
    return buffer_check(&update->notes, error);
}

static bool write_release(Draft *draft, Workspace *workspace, const ChangelogRelease *release,
                          ChangelogUpdate *update, Error *error) {
    const char *path = update->path.bytes;
    if (draft->pending->place.is_dated_apart)
        return FAIL(
            error, ERROR_REFUSED,
            "%s:%zu: this entry's date stands apart from its heading; write the release by hand",
            path, draft->pending->line);
    draft_choose_model(draft);
    const ChangelogEntry *sample = draft->latest ? draft->latest : draft->pending;
    bool lists_internal = release->internal.version.bytes && sample->version.bytes &&
                          scheme_accepts(&scheme_kanban, sample->version);
    draft->name = lists_internal ? release->internal : release->name;
    Result result = {0};
    bool is_done = compose(draft, workspace, path, &result, error);
    is_done = is_done && give_notes(update, CHANGELOG_WRITTEN, result.entry, error);
    if (is_done && !release->is_dry_run)
        is_done = store(workspace, path, draft->document->raw, &result.bytes, error);
    result_free(&result);
    return is_done;
}

static const ChangelogEntry *find_either(const Changelog *changelog,
                                         const ChangelogRelease *release, bool is_unreleased) {
    const ChangelogEntry *entry = find_entry(changelog, release->name.version, is_unreleased);
    return entry ? entry : find_entry(changelog, release->internal.version, is_unreleased);
}

/* A patch release leaves the notes under `2.0.0 - TBD`. Any other may be that one, renumbered. */
static bool is_for_later(const ChangelogEntry *entry, Text release) {
    if (!entry->version.bytes || scheme_accepts(&scheme_kanban, entry->version))
        return false;
    Version announced;
    Version released;
    version_read(entry->version, &announced);
    version_read(release, &released);
    int order = 0;
    for (size_t i = 0; order == 0 && i < 2; i++)
        order = digits_compare(version_number(&announced, i), version_number(&released, i));
    return order > 0 && digits_compare(version_number(&released, 2), TEXT("0")) > 0;
}

static bool update_document(const Document *document, const ChangelogFile *file,
                            Workspace *workspace, const ChangelogRelease *release,
                            ChangelogUpdate *update, Error *error) {
    const Changelog *changelog = &file->changelog;
    if (!document_is_merged(document, update->path.bytes, error))
        return false;
    const ChangelogEntry *listed = find_either(changelog, release, false);
    if (listed)
        return give_notes(update, CHANGELOG_LISTED, listed, error);
    const ChangelogEntry *announced = find_either(changelog, release, true);
    Draft draft = {document, changelog, announced ? announced : changelog_pending(changelog),
                   .date = release->date};
    update->outcome = CHANGELOG_NO_SECTION;
    /* A package's entry may stay UNRELEASED through many releases of what it packs. */
    return !draft.pending || file->is_debian_fallback ||
           (!announced && is_for_later(draft.pending, release->name.version)) ||
           write_release(&draft, workspace, release, update, error);
}

/* Of a folder, only the file that has this release is to be written and committed. */
static bool narrow_to_file(ChangelogFile *file, Workspace *workspace,
                           const ChangelogRelease *release, Error *error) {
    const ChangelogEntry *listed = find_either(&file->changelog, release, false);
    const ChangelogEntry *entry = listed ? listed : find_either(&file->changelog, release, true);
    if (!entry)
        return true;
    if (listed) {
        buffer_free(&file->path);
        return path_copy(&file->path, entry->path, error);
    }
    ChangelogFile own = {0};
    bool is_open = changelog_open(&own, workspace, entry->path, error);
    changelog_file_free(file);
    *file = own;
    return is_open;
}

bool changelog_release(Workspace *workspace, Text folder, const ChangelogRelease *release,
                       ChangelogUpdate *update, Error *error) {
    ChangelogFile file = {0};
    Buffer original = {0};
    Document document = {0};
    bool is_done = changelog_find(&file, workspace, folder, error);
    if (is_done && file.changelog.is_folder)
        is_done = narrow_to_file(&file, workspace, release, error);
    update->outcome = CHANGELOG_MISSING;
    update->path = file.path;
    file.path = (Buffer){0};
    if (is_done && update->path.length > 0) {
        buffer_add(&original, file.bytes);
        is_done = buffer_check(&original, error) &&
                  document_open(&document, buffer_text(&original), error);
        is_done = is_done && update_document(&document, &file, workspace, release, update, error);
    }
    document_close(&document);
    buffer_free(&original);
    changelog_file_free(&file);
    return is_done;
}
