/* Files and folders: reading them, and telling cheaply whether a file has changed since. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for DT_DIR */
#include "core/base/hash.h"
#include "core/system/posix/internal.h"

#include <dirent.h>
#include <time.h>

bool read_to_end(int file, const char *name, size_t room, Buffer *bytes, Error *error) {
    for (; buffer_reserve(bytes, room); room = 1) {
        ssize_t count = read(file, bytes->bytes + bytes->length, bytes->capacity - bytes->length);
        if (count == 0)
            return true;
        if (count < 0 && errno != EINTR)
            return FAIL_ERRNO(error, ERROR_INPUT, "cannot read %s", name);
        bytes->length += count > 0 ? (size_t)count : 0;
        if (bytes->length > FILE_SIZE_LIMIT)
            return fail_too_large(name, error);
    }
    return fail_memory(error);
}

/* File times move in ticks: a few milliseconds, or up to two seconds if they lack fractions. */
static bool is_settled(struct timespec changed) {
    struct timespec now;
    if (clock_gettime(CLOCK_REALTIME, &now) != 0)
        return false;
    double age =
        difftime(now.tv_sec, changed.tv_sec) + (double)(now.tv_nsec - changed.tv_nsec) / 1e9;
    double tick = changed.tv_nsec == 0 ? 2.0 : 0.025;
    return age > tick || age < -tick;
}

static uint64_t identity_of(const struct stat *status) {
    struct timespec modified = status->st_mtim;
    struct timespec changed = status->st_ctim;
    const uint64_t facts[] = {
        (uint64_t)status->st_dev,  (uint64_t)status->st_ino,   (uint64_t)status->st_size,
        (uint64_t)modified.tv_sec, (uint64_t)modified.tv_nsec, (uint64_t)changed.tv_sec,
        (uint64_t)changed.tv_nsec,
    };
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(facts); i++)
        hash = hash_number(hash, facts[i]);
    return hash;
}

static bool read_open_file(int file, const char *name, Buffer *bytes, FileState *state,
                           Error *error) {
    struct stat status;
    if (fstat(file, &status) != 0)
        return FAIL_ERRNO(error, ERROR_INPUT, "cannot read %s", name);
    if (!S_ISREG(status.st_mode))
        return FAIL(error, ERROR_INPUT, "%s is not a regular file", name);
    if (status.st_size > FILE_SIZE_LIMIT)
        return fail_too_large(name, error);
    *state = (FileState){true, is_settled(status.st_ctim), identity_of(&status)};

    return read_to_end(file, name, (size_t)status.st_size + 1, bytes, error);
}

bool disk_read(const char *path, const char *name, Buffer *bytes, FileState *state, Error *error) {
    *state = (FileState){.is_settled = true};
    /* Without O_NONBLOCK a named pipe would hang the open. */
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
    if (file < 0)
        return is_missing(errno) || FAIL_ERRNO(error, ERROR_INPUT, "cannot open %s", name);
    bool was_read = read_open_file(file, name, bytes, state, error);
    close(file);
    return was_read;
}

bool disk_is_unchanged(const char *path, const FileState *state) {
    struct stat status;
    if (!state->is_settled)
        return false;
    if (stat(path, &status) != 0)
        return !state->exists && is_missing(errno);
    return state->exists && identity_of(&status) == state->identity;
}

bool disk_kind(const char *path, DiskKind *kind, Error *error) {
    struct stat status;
    *kind = DISK_NOTHING;
    if (stat(path, &status) != 0)
        return is_missing(errno) || FAIL_ERRNO(error, ERROR_INPUT, "cannot open %s", path);
    *kind = S_ISDIR(status.st_mode) ? DISK_FOLDER : DISK_FILE;
    return true;
}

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

bool disk_make_folder(const char *path, Error *error) {
    return mkdir(path, 0777) == 0 || errno == EEXIST ||
           FAIL_ERRNO(error, ERROR_WRITE, "cannot make the folder %s", path);
}
