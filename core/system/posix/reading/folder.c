/* Listing a folder. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for DT_DIR */
#include "core/system/posix/failure.h"
#include "core/system/system.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>

static bool is_folder(DIR *stream, const struct dirent *entry) {
    if (entry->d_type != DT_UNKNOWN)
        return entry->d_type == DT_DIR;
    struct stat status;
    if (fstatat(dirfd(stream), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0)
        return false;
    return S_ISDIR(status.st_mode);
}

static bool read_entries(DIR *stream, const char *path, Folder *folder, Error *error) {
    /* The names in a folder may be readable while nothing in it can be opened. */
    struct stat status;
    if (fstatat(dirfd(stream), ".", &status, 0) != 0)
        return FAIL_ERRNO(error, ERROR_INPUT, "cannot read the folder %s", path);
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(stream);
        if (!entry)
            return errno == 0 || FAIL_ERRNO(error, ERROR_INPUT, "cannot read the folder %s", path);
        Text name = text_of(entry->d_name);
        if (text_is(name, ".") || text_is(name, ".."))
            continue;
        FolderEntry copy = {arena_copy(&folder->arena, name), is_folder(stream, entry)};
        if (folder->arena.failed || !ARRAY_PUSH(&folder->entries, copy))
            return fail_memory(error);
    }
}

bool disk_list(const char *path, Folder *folder, Error *error) {
    DIR *stream = opendir(path);
    if (!stream)
        return is_missing(errno) ||
               FAIL_ERRNO(error, ERROR_INPUT, "cannot read the folder %s", path);
    bool was_read = read_entries(stream, path, folder, error);
    closedir(stream);
    ARRAY_SORT(&folder->entries, folder_entry_compare);
    return was_read;
}
