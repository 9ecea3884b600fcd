#include "core/history/git/location.h"

#include "core/history/git/run.h"
#include "core/system/system.h"

static bool kind_in(Text folder, Text name, DiskKind *kind, Error *error) {
    Buffer path = {0};
    bool is_known = path_join(&path, folder, name, error);
    if (is_known)
        is_known = disk_kind(path.bytes, kind, error);
    buffer_free(&path);
    return is_known;
}

/* Moves `*folder` to where the file `name` in it points after `prefix`, if there is such a file. */
static bool follow_pointer(Buffer *folder, Text name, const char *prefix, Error *error) {
    Buffer path = {0};
    Buffer content = {0};
    FileState state;
    bool followed = path_join(&path, buffer_text(folder), name, error);
    if (followed)
        followed = disk_read(path.bytes, path.bytes, &content, &state, error);
    Text target = text_trim(buffer_text(&content));
    if (followed && target.length > 0 && text_starts_with(target, prefix)) {
        Buffer next = {0};
        followed = path_join(&next, path_folder(buffer_text(&path)),
                             text_from(target, strlen(prefix)), error);
        buffer_free(folder);
        *folder = next;
    }
    buffer_free(&content);
    buffer_free(&path);
    return followed;
}

/* `name` in `folder` is git's own folder, or a file that points to it. */
static bool take_git_folder(GitLocation *location, Text folder, Text name, Error *error) {
    DiskKind kind;
    if (!kind_in(folder, name, &kind, error))
        return false;
    if (!path_join(&location->refs, folder, kind == DISK_FILE ? TEXT(".") : name, error))
        return false;
    if (kind == DISK_FILE && !follow_pointer(&location->refs, name, "gitdir: ", error))
        return false;
    return follow_pointer(&location->refs, TEXT("commondir"), "", error);
}

/* Git's own folder has these, and they make a bare repository. */
static bool is_git_folder(Text folder, bool *is_one, Error *error) {
    DiskKind head;
    DiskKind objects;
    if (!kind_in(folder, TEXT("HEAD"), &head, error))
        return false;
    if (!kind_in(folder, TEXT("objects"), &objects, error))
        return false;
    *is_one = head == DISK_FILE && objects == DISK_FOLDER;
    return true;
}

/* `start` is absolute, and ends in a slash. */
static bool search_upward(GitLocation *location, Text start, Error *error) {
    for (Text folder = start; folder.length > 0; folder = path_parent(folder)) {
        DiskKind dot_git;
        if (!kind_in(folder, TEXT(".git"), &dot_git, error))
            return false;
        if (dot_git != DISK_NOTHING) {
            if (folder.length < start.length) {
                if (!path_copy(&location->top, folder, error))
                    return false;
                if (!path_copy(&location->below, text_from(start, folder.length), error))
                    return false;
            }
            return take_git_folder(location, folder, TEXT(".git"), error);
        }
        bool is_bare = false;
        if (!is_git_folder(folder, &is_bare, error))
            return false;
        if (is_bare)
            return take_git_folder(location, folder, TEXT("."), error);
    }
    return true;
}

static bool search_from(GitLocation *location, const char *repository, Error *error) {
    Buffer named = {0};
    Buffer real = {0};
    bool located = path_join(&named, text_of(repository), TEXT("."), error);
    if (located)
        located = path_resolve(&real, named.bytes, error);
    if (located)
        located = search_upward(location, path_folder(buffer_text(&real)), error);
    buffer_free(&named);
    buffer_free(&real);
    return located;
}

bool git_locate(GitLocation *location, const char *repository, Error *error) {
    Buffer variable = {0};
    if (!repository)
        process_variable("GIT_COMMON_DIR", &variable);
    if (!repository && variable.length == 0)
        process_variable("GIT_DIR", &variable);
    bool located = buffer_check(&variable, error);
    if (located && variable.length > 0)
        located = take_git_folder(location, NO_TEXT, buffer_text(&variable), error);
    else if (located)
        located = search_from(location, repository, error);
    buffer_free(&variable);
    return located;
}

void git_location_free(GitLocation *location) {
    buffer_free(&location->refs);
    buffer_free(&location->top);
    buffer_free(&location->below);
}

static bool require_readable(Text parent, Text name, const Host *host, size_t *steps,
                             Error *error) {
    Buffer path = {0};
    Folder folder = {0};
    bool is_readable = path_join(&path, parent, name, error);
    if (is_readable)
        is_readable = disk_list(path.bytes, &folder, error);
    for (size_t i = 0; is_readable && i < folder.entries.count; i++) {
        const FolderEntry *entry = &folder.entries.items[i];
        is_readable = host_allows_step(host, steps, error);
        if (is_readable && entry->is_folder)
            is_readable = require_readable(buffer_text(&path), entry->name, host, steps, error);
    }
    folder_free(&folder);
    buffer_free(&path);
    return is_readable;
}

bool git_require_readable_tags(const GitLocation *location, const Host *host, Error *error) {
    size_t steps = 0;
    if (location->refs.length == 0)
        return true;
    return require_readable(buffer_text(&location->refs), TEXT("refs/tags"), host, &steps, error);
}

/* Each entry reads "MODE OBJECT STAGE\tPATH". */
static bool has_submodule_around(Text entries, Text below) {
    for (Text entry; text_split(&entries, '\0', &entry);) {
        size_t tab = text_find(entry, 0, '\t');
        if (!text_starts_with(entry, "160000 ") || tab == entry.length)
            continue;
        Text path = text_from(entry, tab + 1);
        if (text_at(below, path.length) == '/' &&
            text_equal(path, text_slice(below, 0, path.length)))
            return true;
    }
    return false;
}

bool git_is_absent_submodule(const GitLocation *location, const Host *host, bool *is_absent,
                             Error *error) {
    *is_absent = false;
    if (location->top.length == 0)
        return true;
    Buffer outermost = {0};
    Text below = buffer_text(&location->below);
    Text name = text_slice(below, 0, text_find(below, 0, '/'));
    buffer_format(&outermost, "%.*s", (int)name.length, name.bytes);
    /* Reading the index would start the file monitor that the repository's configuration names. */
    const char *const arguments[] = {"-c",       "core.fsmonitor=", "--literal-pathspecs",
                                     "ls-files", "--stage",         "-z",
                                     "--",       outermost.bytes,   NULL};
    Buffer entries = {0};
    bool is_known = buffer_check(&outermost, error);
    if (is_known)
        is_known = git_run(location->top.bytes, arguments, host, &entries, error);
    *is_absent = is_known && has_submodule_around(buffer_text(&entries), below);
    buffer_free(&entries);
    buffer_free(&outermost);
    return is_known;
}
