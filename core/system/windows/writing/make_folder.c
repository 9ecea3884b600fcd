#include "core/system/system.h"

#include "core/system/windows/wide.h"

/* One that exists may deny access rather than say so. */
static DWORD create(const char *folder) {
    Buffer wide = {0};
    DWORD code = wide_add_path(&wide, folder);
    if (!code && GetFileAttributesW(wide_string(&wide)) == INVALID_FILE_ATTRIBUTES)
        code = code_of(CreateDirectoryW(wide_string(&wide), NULL));
    buffer_free(&wide);
    return code == ERROR_ALREADY_EXISTS ? 0 : code;
}

static bool make_folder(Text name, Error *error) {
    Buffer folder = {0};
    bool made = path_copy(&folder, name, error);
    DWORD code = made ? create(folder.bytes) : 0;
    if (code)
        made = FAIL_CODE(code, error, ERROR_WRITE, "cannot make the folder %s", folder.bytes);
    buffer_free(&folder);
    return made;
}

bool make_folders_for(const char *path, Error *error) {
    Text whole = text_of(path);
    for (size_t end = path_root_length(whole); end < whole.length; end++)
        if (path_is_separator(path[end]) && !make_folder(text_slice(whole, 0, end), error))
            return false;
    return true;
}
