/* What a folder's entries tell: its listing, which names are links, and how each is spelled. */
#include "core/system/windows/internal.h"

#include <wchar.h>

/* The last name of `pattern` may have wildcards. FindClose ends the search. */
static DWORD find_first(const char *pattern, WIN32_FIND_DATAW *entry, HANDLE *search) {
    Buffer wide = {0};
    DWORD code = wide_add_path(&wide, pattern);
    if (!code)
        code = handle_take(FindFirstFileExW(wide_string(&wide), FindExInfoBasic, entry,
                                            FindExSearchNameMatch, NULL, 0),
                           search);
    buffer_free(&wide);
    return code;
}

/* A symbolic link or a junction, and not a file that a cloud drive or a compressor looks after. */
static bool is_link(const WIN32_FIND_DATAW *entry) {
    return (entry->dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) &&
           IsReparseTagNameSurrogate(entry->dwReserved0);
}

static bool add_entry(Folder *folder, const WIN32_FIND_DATAW *entry) {
    if (wcscmp(entry->cFileName, L".") == 0 || wcscmp(entry->cFileName, L"..") == 0)
        return true;
    Buffer name = {0};
    narrow_add(&name, entry->cFileName);
    bool is_folder = (entry->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) && !is_link(entry);
    FolderEntry copy = {arena_take(&folder->arena, &name), is_folder};
    buffer_free(&name);
    return !folder->arena.failed && ARRAY_PUSH(&folder->entries, copy);
}

static DWORD read_entries(const char *pattern, Folder *folder) {
    WIN32_FIND_DATAW entry;
    HANDLE search = NULL;
    DWORD code = find_first(pattern, &entry, &search);
    if (code)
        return is_missing(code) ? 0 : code;
    while (!code) {
        if (add_entry(folder, &entry))
            code = code_of(FindNextFileW(search, &entry));
        else
            code = ERROR_NOT_ENOUGH_MEMORY;
    }
    FindClose(search);
    return code == ERROR_NO_MORE_FILES ? 0 : code;
}

bool disk_list(const char *path, Folder *folder, Error *error) {
    Buffer pattern = {0};
    bool is_named = path_join(&pattern, text_of(path), TEXT("*"), error);
    DWORD code = is_named ? read_entries(pattern.bytes, folder) : 0;
    buffer_free(&pattern);
    if (code)
        return FAIL_CODE(code, error, ERROR_INPUT, "cannot read the folder %s", path);
    ARRAY_SORT(&folder->entries, folder_entry_compare);
    return is_named;
}

/* A name that is no single entry's would find some other's. */
static bool find_entry(const char *path, WIN32_FIND_DATAW *entry) {
    Text name = path_name(text_of(path));
    if (text_skip_byte(name, 0, '.') == name.length || strpbrk(name.bytes, "*?<>\""))
        return false;
    HANDLE search = NULL;
    if (find_first(path, entry, &search) != 0)
        return false;
    FindClose(search);
    return true;
}

bool path_is_link(const char *path) {
    WIN32_FIND_DATAW entry;
    return find_entry(path, &entry) && is_link(&entry);
}

static DWORD ask_final_path(void *file, wchar_t *room, DWORD size) {
    return GetFinalPathNameByHandleW(file, room, size, FILE_NAME_NORMALIZED);
}

/* Through links and mapped drives, with each name spelled as it is stored. */
static DWORD add_real_path(Buffer *wide, const char *path) {
    HANDLE file = NULL;
    DWORD code = handle_open(path, FILE_READ_ATTRIBUTES, &file);
    if (!code)
        code = wide_add_answer(wide, ask_final_path, file);
    handle_close(&file);
    return code;
}

/* Some drives cannot tell a real path, and a share may deny a folder on the way. */
static DWORD add_real_or_full_path(Buffer *wide, const char *path) {
    DWORD code = add_real_path(wide, path);
    return code && code != ERROR_NOT_ENOUGH_MEMORY ? wide_add_path(wide, path) : code;
}

typedef DWORD Resolver(Buffer *wide, const char *path);

static bool resolve_by(Resolver *resolve, Buffer *out, const char *path, Error *error) {
    Buffer wide = {0};
    DWORD code = resolve(&wide, path);
    if (!code)
        narrow_add_path(out, wide_string(&wide));
    buffer_free(&wide);
    if (code)
        return FAIL_CODE(code, error, ERROR_INPUT, "cannot open %s", path);
    return buffer_check(out, error);
}

static bool join_to_folder(Resolver *resolve, Buffer *out, Text folder, Text name, Error *error) {
    Buffer itself = {0};
    Buffer absolute = {0};
    bool joined = path_join(&itself, folder, TEXT("."), error);
    if (joined)
        joined = resolve_by(resolve, &absolute, itself.bytes, error);
    if (joined)
        joined = path_join(out, buffer_text(&absolute), name, error);
    buffer_free(&itself);
    buffer_free(&absolute);
    return joined;
}

/* A missing folder stays as it is named: opening the file then says why. */
static bool resolve_missing(Buffer *out, Text path, Error *error) {
    Buffer folder = {0};
    DiskKind kind = DISK_NOTHING;
    bool is_known = path_join(&folder, path_folder(path), TEXT("."), error);
    if (is_known)
        is_known = disk_kind(folder.bytes, &kind, error);
    buffer_free(&folder);
    if (!is_known)
        return false;
    if (kind == DISK_NOTHING)
        return path_copy(out, path, error);
    return join_to_folder(add_real_or_full_path, out, path_folder(path), path_name(path), error);
}

/* Only a link is opened, since a file that is open cannot be replaced. */
bool path_resolve(Buffer *out, const char *path, Error *error) {
    Text whole = text_of(path);
    WIN32_FIND_DATAW entry;
    if (!find_entry(path, &entry))
        return resolve_missing(out, whole, error);
    if (is_link(&entry))
        return resolve_by(add_real_path, out, path, error);
    Buffer name = {0};
    narrow_add(&name, entry.cFileName);
    bool resolved = buffer_check(&name, error);
    if (resolved)
        resolved = join_to_folder(add_real_or_full_path, out, path_folder(whole),
                                  buffer_text(&name), error);
    buffer_free(&name);
    return resolved;
}

bool path_make_absolute(Buffer *out, const char *path, Error *error) {
    Text whole = text_of(path);
    return join_to_folder(wide_add_path, out, path_folder(whole), path_name(whole), error);
}
