/* Reading a changelog from disk: one file, or a folder with a file for each release or series. */
#include "core/history/changelog/file.h"

#include "core/base/choice.h"
#include "core/base/hash.h"
#include "core/files/settings.h"
#include "core/system/system.h"
#include "core/version/loose.h"
#include "core/version/scheme.h"

typedef struct {
    Text file;
    FileName name;
} Notes;

typedef ARRAY(Notes) NotesList;

/* `1.2` and `1.2rc1`; not the `1.2.bugfix` of a note on one change. */
static bool names_release(Text text) {
    LooseReader reader = loose_open(text, 0);
    LooseMark mark;
    bool is_variant =
        loose_next(&reader, &mark) && (mark.stage == STAGE_VARIANT || mark.word.length == 0);
    return text_has(reader.numbers, '.') && !is_variant && reader.at == text.length &&
           scheme_accepts(&scheme_version, text);
}

FileName file_name_read(Text name) {
    static const char *const extensions[] = {
        ".md",  ".markdown", ".mdx",     ".mkd", ".rst", ".rdoc", ".adoc", ".asciidoc",
        ".org", ".pod",      ".textile", ".rd",  ".apt", ".txt",  ".text", ""};
    size_t end = text_skip_back(name, name.length, is_letter);
    bool has_extension = end > 0 && name.bytes[end - 1] == '.' && !text_ends_with(name, ".x");
    FileName read = {has_extension ? text_slice(name, 0, end - 1) : name, .rank = NOT_FOUND};
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (text_is_word(text_from(name, read.base.length), extensions[i]))
            read.rank = i;
    Text label = text_slice(read.base, 0, text_skip(read.base, 0, is_not_digit));
    if (read.rank != NOT_FOUND && names_release(text_from(read.base, label.length))) {
        read.version = text_from(read.base, label.length);
        label.length -= text_ends_with(label, "v");
        read.label = text_trim_end(label, is_not_letter);
    }
    return read;
}

/* Those of one label together, the newest first, and of one version the best markup first. */
static int by_label(const void *first, const void *second) {
    const Notes *a = first;
    const Notes *b = second;
    int order = text_compare(a->name.label, b->name.label);
    order = order != 0 ? order : compare_releases(b->name.version, a->name.version);
    order = order != 0 ? order : (a->name.rank > b->name.rank) - (a->name.rank < b->name.rank);
    return order != 0 ? order : text_compare(a->file, b->file);
}

/* An `upgrading-2.0.md` among many `v2.0.md` is no release's notes. */
static Span notes_with_usual_label(const NotesList *list) {
    Span most = {0};
    for (Span run = {0}; run.start < list->count; run.start = run.end) {
        while (run.end < list->count &&
               text_equal(list->items[run.end].name.label, list->items[run.start].name.label))
            run.end++;
        if (run.end - run.start > most.end - most.start)
            most = run;
    }
    return most;
}

static bool add_notes(ChangelogFile *folder, Workspace *workspace, const Notes *notes,
                      Error *error) {
    Buffer path = {0};
    bool is_added = path_join(&path, buffer_text(&folder->path), notes->file, error);
    ChangelogSource source = {path.bytes, .release = notes->name.version,
                              .host = workspace_host(workspace)};
    is_added = is_added && revisions_read(workspace, path.bytes, &source.bytes, error) &&
               changelog_parse(&folder->changelog, &source, error);
    buffer_free(&path);
    return is_added;
}

static bool read_folder(ChangelogFile *file, Workspace *workspace, Error *error) {
    Folder folder = {0};
    NotesList list = {0};
    bool is_read = disk_list(file->path.bytes, &folder, error);
    for (size_t i = 0; is_read && i < folder.entries.count; i++) {
        const FolderEntry *entry = &folder.entries.items[i];
        Notes notes = {entry->name, file_name_read(entry->name)};
        if (!entry->is_folder && notes.name.version.bytes)
            is_read = ARRAY_PUSH(&list, notes) || fail_memory(error);
    }
    ARRAY_SORT(&list, by_label);
    Span usual = notes_with_usual_label(&list);
    for (size_t i = usual.start; is_read && i < usual.end && i < list.count; i++) {
        const Notes *notes = &list.items[i];
        if (i == usual.start || compare_releases(notes[-1].name.version, notes->name.version) != 0)
            is_read = add_notes(file, workspace, notes, error);
    }
    file->changelog.is_folder = true;
    free(list.items);
    folder_free(&folder);
    return is_read;
}

/* The nearest folder that `path` names and that has a configuration; else absent. */
static bool find_configured_folder(Text path, Text *folder, Error *error) {
    for (*folder = path_folder(path);; *folder = path_parent(*folder)) {
        Buffer config = {0};
        DiskKind kind = DISK_NOTHING;
        bool is_known = path_join(&config, *folder, TEXT(CONFIG_FILE_NAME), error);
        is_known = is_known && disk_kind(config.bytes, &kind, error);
        buffer_free(&config);
        if (!is_known || kind != DISK_NOTHING)
            return is_known;
        if (folder->length == path_root_length(*folder) || text_ends_with(*folder, "../")) {
            *folder = NO_TEXT;
            return true;
        }
    }
}

/* The configuration is read only if it could change a date. */
static bool read_dates(Changelog *changelog, Workspace *workspace, const char *path, Error *error) {
    static const char *const orders[] = {
        [ORDER_DMY] = "dmy", [ORDER_MDY] = "mdy", [ORDER_YMD] = "ymd", NULL};
    Text folder = NO_TEXT;
    if (changelog_has_ambiguous_dates(changelog) &&
        !find_configured_folder(text_of(path), &folder, error))
        return false;
    size_t order = ORDER_UNKNOWN;
    if (folder.bytes) {
        Settings *settings = settings_in_folder(workspace, folder, error);
        if (!settings)
            return false;
        const SettingNode *node = NULL;
        bool is_valid = settings_find_text(settings, "changelog_dates", &node, error) &&
                        (!node || choose("changelog_dates", node->value, orders, &order, error));
        is_valid = is_valid || settings_fail(settings, node, error);
        settings_unref(settings);
        if (!is_valid)
            return false;
    }
    changelog_read_dates(changelog, (DateOrder)order);
    return true;
}

bool changelog_read_as(Changelog *changelog, Workspace *workspace, const char *path, Text bytes,
                       Error *error) {
    ChangelogSource source = {path, bytes, .host = workspace_host(workspace), .may_run_git = true};
    return changelog_parse(changelog, &source, error) &&
           read_dates(changelog, workspace, path, error);
}

bool changelog_file_read(ChangelogFile *file, Workspace *workspace, Text folder, Text name,
                         Error *error) {
    DiskKind kind = DISK_NOTHING;
    if (!path_join(&file->path, folder, name, error) || !disk_kind(file->path.bytes, &kind, error))
        return false;
    const char *path = file->path.bytes;
    if (kind == DISK_FOLDER)
        return read_folder(file, workspace, error) &&
               read_dates(&file->changelog, workspace, path, error);
    return revisions_read(workspace, path, &file->bytes, error) &&
           changelog_read_as(&file->changelog, workspace, path, file->bytes, error);
}

bool changelog_file_is_recognized(const ChangelogFile *file, Error *error) {
    if (file->changelog.is_folder && file->changelog.entries.count == 0)
        return FAIL(
            error, ERROR_INPUT,
            "%s is not a regular file, nor a folder of files named for releases, as 1.2.0.md is",
            file->path.bytes);
    return !file->changelog.is_unrecognized ||
           FAIL(error, ERROR_INPUT,
                "%s names versions or dates at the starts of its lines, but no release heading "
                "was found; write them as in '## 1.2.0 - 2024-01-31'",
                file->path.bytes);
}

bool changelog_open(ChangelogFile *file, Workspace *workspace, Text path, Error *error) {
    return changelog_file_read(file, workspace, NO_TEXT, path, error) &&
           changelog_file_is_recognized(file, error);
}

void changelog_file_free(ChangelogFile *file) {
    buffer_free(&file->path);
    changelog_free(&file->changelog);
}
