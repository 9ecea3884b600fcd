/* Listing a folder. */
#include "core/system/system.h"
#include "core/system/windows/reading/entry.h"

#include <wchar.h>

static bool add_entry(Folder *folder, const WIN32_FIND_DATAW *entry) {
    if (wcscmp(entry->cFileName, L".") == 0 || wcscmp(entry->cFileName, L"..") == 0)
        return true;
    Buffer name = {0};
    narrow_add(&name, entry->cFileName);
    bool is_folder = (entry->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) && !entry_is_link(entry);
    FolderEntry copy = {arena_take(&folder->arena, &name), is_folder};
    buffer_free(&name);
    return !folder->arena.failed && ARRAY_PUSH(&folder->entries, copy);
}

static DWORD read_entries(const char *pattern, Folder *folder) {
    WIN32_FIND_DATAW entry;
    HANDLE search = NULL;
    DWORD code = entry_find_first(pattern, &entry, &search);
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
