#include "core/system/system.h"

#include "core/system/posix/failure.h"

#include <sys/stat.h>

static bool make_folder(Text name, Error *error) {
    Buffer folder = {0};
    bool made = path_copy(&folder, name, error);
    if (made && mkdir(folder.bytes, 0777) != 0 && errno != EEXIST)
        made = FAIL_ERRNO(error, ERROR_WRITE, "cannot make the folder %s", folder.bytes);
    buffer_free(&folder);
    return made;
}

bool make_folders_for(const char *path, Error *error) {
    Text whole = text_of(path);
    for (size_t end = text_find(whole, 1, '/'); end < whole.length;
         end = text_find(whole, end + 1, '/'))
        if (!make_folder(text_slice(whole, 0, end), error))
            return false;
    return true;
}
