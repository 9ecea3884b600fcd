#include "core/history/changelog/file.h"

#include "core/base/choice.h"
#include "core/files/settings.h"
#include "core/files/workspace.h"
#include "core/history/changelog/dates.h"
#include "core/history/changelog/folder.h"
#include "core/system/system.h"

/* The nearest folder that `path` names and that has a configuration; else the last one tried. */
static bool find_configured_folder(Text path, Text *folder, Error *error) {
    for (*folder = path_folder(path);;) {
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
        *folder = path_parent(*folder);
    }
}

static bool read_date_order(const Settings *settings, DateOrder *order, Error *error) {
    static const char *const names[] = {
        [ORDER_DMY] = "dmy", [ORDER_MDY] = "mdy", [ORDER_YMD] = "ymd", NULL};
    const SettingNode *node = NULL;
    size_t index = ORDER_UNKNOWN;
    if (!settings_find_text(settings, "changelog_dates", &node, error))
        return settings_fail(settings, node, error);
    if (node && !choose("changelog_dates", node->value, names, &index, error))
        return settings_fail(settings, node, error);
    *order = (DateOrder)index;
    return true;
}

static bool apply_date_order(Changelog *changelog, Workspace *workspace, Text path, Error *error) {
    Text folder;
    if (!changelog_has_doubtful_dates(changelog))
        return true;
    if (!find_configured_folder(path, &folder, error))
        return false;
    if (!folder.bytes)
        return true;
    Settings *settings = settings_in_folder(workspace, folder, error);
    if (!settings)
        return false;
    DateOrder order = ORDER_UNKNOWN;
    bool was_read = read_date_order(settings, &order, error);
    settings_release(settings);
    if (order != ORDER_UNKNOWN)
        changelog_read_dates(changelog, order);
    return was_read;
}

bool changelog_read_as(Changelog *changelog, Workspace *workspace, const char *path, Text bytes,
                       Error *error) {
    return changelog_parse(changelog, path, bytes, workspace_host(workspace), error) &&
           apply_date_order(changelog, workspace, text_of(path), error);
}

static bool read_folder(ChangelogFile *file, Workspace *workspace, Error *error) {
    const char *path = file->path.bytes;
    if (!changelog_read_folder(&file->changelog, workspace, path, error))
        return false;
    return apply_date_order(&file->changelog, workspace, text_of(path), error);
}

bool changelog_file_read(ChangelogFile *file, Workspace *workspace, Text folder, Text name,
                         Error *error) {
    DiskKind kind = DISK_NOTHING;
    if (!path_join(&file->path, folder, name, error) || !disk_kind(file->path.bytes, &kind, error))
        return false;
    if (kind == DISK_FOLDER)
        return read_folder(file, workspace, error);
    const char *path = file->path.bytes;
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
