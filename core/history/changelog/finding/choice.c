#include "core/history/changelog/finding/choice.h"

#include "core/base/hash.h"
#include "core/history/changelog/finding/names.h"
#include "core/system/system.h"
#include "core/version/order.h"

Worth worth_of(const ChangelogFile *file) {
    const Changelog *changelog = &file->changelog;
    if (file->path.length == 0)
        return WORTH_NONE;
    if (changelog->is_unrecognized)
        return WORTH_UNRECOGNIZED;
    if (changelog->entries.count == 0 && changelog->unreleased.line == 0)
        return WORTH_EMPTY;
    return changelog->is_commit_log ? WORTH_COMMIT_LOG : WORTH_RELEASES;
}

bool lists_releases(const ChangelogFile *file) {
    return worth_of(file) == WORTH_RELEASES && file->changelog.entries.count > 0;
}

void keep_if(bool is_better, ChangelogFile *best, ChangelogFile *other) {
    changelog_file_free(is_better ? best : other);
    if (is_better)
        *best = *other;
    *other = (ChangelogFile){0};
}

static size_t rank_of_entry(const FolderEntry *entry, NameRanker *rank_of) {
    return entry->is_folder ? NOT_FOUND : rank_of(entry->name);
}

static bool choose_by_name(const Listing *listing, NameRanker *rank_of, ChangelogFile *best,
                           Error *error) {
    const Folder *folder = listing->folder;
    for (size_t rank = 0, next = NOT_FOUND; rank != NOT_FOUND; rank = next) {
        next = NOT_FOUND;
        for (size_t i = 0; i < folder->entries.count && worth_of(best) < WORTH_RELEASES; i++) {
            const FolderEntry *entry = &folder->entries.items[i];
            size_t own = rank_of_entry(entry, rank_of);
            next = own > rank && own < next ? own : next;
            if (own != rank)
                continue;
            ChangelogFile file = {0};
            bool was_read =
                changelog_file_read(&file, listing->workspace, listing->path, entry->name, error);
            keep_if(!was_read || worth_of(&file) > worth_of(best), best, &file);
            if (!was_read)
                return false;
        }
    }
    return true;
}

bool choose_usual_file(const Listing *listing, ChangelogFile *best, Error *error) {
    return choose_by_name(listing, rank_usual_name, best, error);
}

bool choose_page(const Listing *listing, ChangelogFile *best, Error *error) {
    return choose_by_name(listing, rank_page_name, best, error);
}

static int compare_versions(Text a, Text b) {
    return version_compare(a, b, &collations[COLLATION_VERSION_BUILD]);
}

static Text highest_version(const Changelog *changelog) {
    Text highest = NO_TEXT;
    for (size_t i = 0; i < changelog->entries.count; i++) {
        const ChangelogEntry *entry = &changelog->entries.items[i];
        if (!highest.bytes || compare_versions(entry->version, highest) > 0)
            highest = entry->version;
    }
    return highest;
}

/* One with only an unreleased section opens the next series. Of translations, English wins. */
static bool is_newer(const ChangelogFile *file, const ChangelogFile *other) {
    if (!lists_releases(file) || !lists_releases(other))
        return worth_of(other) < WORTH_RELEASES || !lists_releases(file);
    int order =
        compare_versions(highest_version(&file->changelog), highest_version(&other->changelog));
    return order > 0 || (order == 0 && says_english(path_name(buffer_text(&file->path))));
}

static bool keep_newer(Workspace *workspace, Text folder, Text name, ChangelogFile *best,
                       Error *error) {
    ChangelogFile file = {0};
    bool was_read = changelog_file_read(&file, workspace, folder, name, error);
    keep_if(!was_read || (worth_of(&file) == WORTH_RELEASES && is_newer(&file, best)), best, &file);
    return was_read;
}

static bool choose_newest(const Listing *listing, NameRanker *rank_of, ChangelogFile *best,
                          Error *error) {
    for (size_t i = 0; i < listing->folder->entries.count; i++) {
        const FolderEntry *entry = &listing->folder->entries.items[i];
        if (rank_of_entry(entry, rank_of) != NOT_FOUND &&
            !keep_newer(listing->workspace, listing->path, entry->name, best, error))
            return false;
    }
    return true;
}

bool choose_qualified_file(const Listing *listing, ChangelogFile *best, Error *error) {
    return choose_newest(listing, rank_qualified_name, best, error);
}

bool choose_series_file(const Listing *listing, ChangelogFile *best, Error *error) {
    return choose_newest(listing, rank_series_name, best, error);
}

bool choose_notes_folder(const Listing *listing, ChangelogFile *best, Error *error) {
    for (size_t i = 0; i < listing->folder->entries.count; i++) {
        const FolderEntry *entry = &listing->folder->entries.items[i];
        if (entry->is_folder && names_release_notes(entry->name) &&
            !keep_newer(listing->workspace, listing->path, entry->name, best, error))
            return false;
    }
    return true;
}

bool choose_own_notes(const Listing *listing, ChangelogFile *best, Error *error) {
    size_t versioned = 0;
    size_t labelled = 0;
    for (size_t i = 0; i < listing->folder->entries.count; i++) {
        NotesName name = read_notes_name(listing->folder->entries.items[i].name);
        versioned += name.rank != NOT_FOUND;
        labelled += name.rank != NOT_FOUND && names_release_notes(name.label);
    }
    return labelled * 2 <= versioned ||
           keep_newer(listing->workspace, NO_TEXT, text_trim_end(listing->path, path_is_separator),
                      best, error);
}

bool choose_readme(const Listing *listing, ChangelogFile *best, Error *error) {
    for (size_t i = 0; i < listing->folder->entries.count && worth_of(best) < WORTH_RELEASES; i++) {
        const FolderEntry *entry = &listing->folder->entries.items[i];
        if (rank_of_entry(entry, rank_readme_name) == NOT_FOUND)
            continue;
        ChangelogFile file = {0};
        bool was_read =
            changelog_file_read(&file, listing->workspace, listing->path, entry->name, error);
        bool is_changelog = file.changelog.is_section;
        keep_if(is_changelog, best, &file);
        /* Most READMEs are no changelog, so one that cannot be read is no fault. */
        if (!was_read && (is_changelog || error_kind(error) != ERROR_INPUT))
            return false;
        error_clear(error);
    }
    return true;
}
