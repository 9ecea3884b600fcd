#include "core/history/changelog/folder.h"

#include "core/base/hash.h"
#include "core/files/workspace.h"
#include "core/history/changelog/dates.h"
#include "core/history/changelog/finding/names.h"
#include "core/system/system.h"
#include "core/version/order.h"

typedef struct {
    Text file;
    NotesName name;
} Notes;

typedef ARRAY(Notes) NotesList;

static int compare_versions(const Notes *a, const Notes *b) {
    return version_compare(a->name.version, b->name.version, &collations[COLLATION_VERSION_BUILD]);
}

/* Those of one label together, the newest first, and of one version the best markup first. */
static int by_label(const void *first, const void *second) {
    const Notes *a = first;
    const Notes *b = second;
    int order = text_compare(a->name.label, b->name.label);
    order = order != 0 ? order : compare_versions(b, a);
    order = order != 0 ? order : (a->name.rank > b->name.rank) - (a->name.rank < b->name.rank);
    return order != 0 ? order : text_compare(a->file, b->file);
}

static bool list_notes(NotesList *list, const Folder *folder, Error *error) {
    for (size_t i = 0; i < folder->entries.count; i++) {
        const FolderEntry *entry = &folder->entries.items[i];
        Notes notes = {entry->name, read_notes_name(entry->name)};
        if (!entry->is_folder && notes.name.rank != NOT_FOUND && !ARRAY_PUSH(list, notes))
            return fail_memory(error);
    }
    ARRAY_SORT(list, by_label);
    return true;
}

/* An `upgrading-2.0.md` among many `v2.0.md` is no release's notes. */
static Text usual_label(const NotesList *list) {
    Text label = NO_TEXT;
    size_t most = 0;
    for (size_t start = 0, end = 0; start < list->count; start = end) {
        while (end < list->count &&
               text_equal(list->items[end].name.label, list->items[start].name.label))
            end++;
        if (end - start > most) {
            most = end - start;
            label = list->items[start].name.label;
        }
    }
    return label;
}

static bool add_notes(Changelog *changelog, Workspace *workspace, const char *folder,
                      const Notes *notes, Error *error) {
    Buffer path = {0};
    Text bytes = NO_TEXT;
    bool is_added = path_join(&path, text_of(folder), notes->file, error) &&
                    revisions_read(workspace, path.bytes, &bytes, error) &&
                    changelog_add_notes(changelog, path.bytes, bytes, notes->name.version,
                                        workspace_host(workspace), error);
    buffer_free(&path);
    return is_added;
}

bool changelog_read_folder(Changelog *changelog, Workspace *workspace, const char *path,
                           Error *error) {
    Folder folder = {0};
    NotesList list = {0};
    bool is_read = disk_list(path, &folder, error) && list_notes(&list, &folder, error);
    Text label = usual_label(&list);
    const Notes *last = NULL;
    for (size_t i = 0; is_read && i < list.count; i++) {
        const Notes *notes = &list.items[i];
        if (!text_equal(notes->name.label, label) || (last && compare_versions(last, notes) == 0))
            continue;
        is_read = add_notes(changelog, workspace, path, notes, error);
        last = notes;
    }
    changelog->is_folder = true;
    changelog_read_dates(changelog, ORDER_UNKNOWN);
    free(list.items);
    folder_free(&folder);
    return is_read;
}
