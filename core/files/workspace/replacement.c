#include "core/files/workspace/replacement.h"

#include "core/files/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static const char *file_name(const Replacement *replacement) {
    return path_name(text_of(replacement->path)).bytes;
}

/* If this fails, creating a file of that name fails later and says why. */
static void remove_temporaries(const Replacement *replacement) {
    unlinkat(replacement->folder, replacement->new_name.bytes, 0);
    unlinkat(replacement->folder, replacement->old_name.bytes, 0);
}

bool replacement_prepare(Replacement *replacement, const char *path, int folder, Error *error) {
    *replacement = (Replacement){.path = path, .folder = folder};
    buffer_format(&replacement->new_name, ".%s.versions-new", file_name(replacement));
    buffer_format(&replacement->old_name, ".%s.versions-old", file_name(replacement));
    if (!buffer_string(&replacement->new_name) || !buffer_string(&replacement->old_name)) {
        replacement->path = NULL;
        replacement_finish(replacement);
        return fail_memory(error);
    }
    remove_temporaries(replacement);
    return true;
}

static bool write_all(int file, Text bytes) {
    while (bytes.length > 0) {
        ssize_t count = write(file, bytes.bytes, bytes.length);
        if (count < 0 && errno != EINTR)
            return false;
        bytes = text_from(bytes, count > 0 ? (size_t)count : 0);
    }
    return true;
}

/* Only root can give a file away, and only a member can keep its group. */
static bool copy_ownership(int file, const struct stat *model) {
    return (fchown(file, model->st_uid, model->st_gid) == 0 ||
            fchown(file, (uid_t)-1, model->st_gid) == 0 || errno != EIO) &&
           fchmod(file, model->st_mode & 07777) == 0;
}

/* `model` gives the owner and mode, or is NULL for a new file's. Leaves errno set on failure. */
static bool create(int folder, const char *name, Text bytes, const struct stat *model,
                   struct stat *written) {
    int file = openat(folder, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, model ? 0600 : 0666);
    if (file < 0)
        return false;
    if (write_all(file, bytes) && (!model || copy_ownership(file, model)) && fsync(file) == 0 &&
        fstat(file, written) == 0)
        return close(file) == 0;
    int cause = errno;
    close(file);
    errno = cause;
    return false;
}

static bool stage(Replacement *replacement, Text old_bytes, Text new_bytes) {
    int folder = replacement->folder;
    const char *name = file_name(replacement);
    struct stat old;
    replacement->had_file = fstatat(folder, name, &old, 0) == 0;
    if (!replacement->had_file)
        return errno == ENOENT &&
               create(folder, replacement->new_name.bytes, new_bytes, NULL, &replacement->written);
    struct stat copy;
    return faccessat(folder, name, W_OK, AT_EACCESS) == 0 &&
           create(folder, replacement->new_name.bytes, new_bytes, &old, &replacement->written) &&
           (linkat(folder, name, folder, replacement->old_name.bytes, 0) == 0 ||
            create(folder, replacement->old_name.bytes, old_bytes, &old, &copy));
}

bool replacement_stage(Replacement *replacement, Text old_bytes, Text new_bytes, Error *error) {
    return stage(replacement, old_bytes, new_bytes) ||
           FAIL_ERRNO(error, ERROR_WRITE, "cannot write %s", replacement->path);
}

/* Some file systems cannot sync a folder, and say so with EINVAL. */
static bool sync_folder(int folder) {
    return fsync(folder) == 0 || errno == EINVAL;
}

bool replacement_install(Replacement *replacement, Error *error) {
    int folder = replacement->folder;
    replacement->is_installed =
        renameat(folder, replacement->new_name.bytes, folder, file_name(replacement)) == 0;
    return (replacement->is_installed && sync_folder(folder)) ||
           FAIL_ERRNO(error, ERROR_WRITE, "cannot replace %s", replacement->path);
}

/* While SQLite retries a busy COMMIT, someone may edit the installed file. That edit must stay. */
static bool is_still_ours(const Replacement *replacement) {
    const struct stat *written = &replacement->written;
    struct stat now;
    return fstatat(replacement->folder, file_name(replacement), &now, 0) == 0 &&
           now.st_ino == written->st_ino && now.st_size == written->st_size &&
           now.st_mtim.tv_sec == written->st_mtim.tv_sec &&
           now.st_mtim.tv_nsec == written->st_mtim.tv_nsec;
}

/* Nothing here needs space or memory, and a rollback has no way to report a failure. */
void replacement_abandon(Replacement *replacement) {
    int folder = replacement->folder;
    if (replacement->is_installed && is_still_ours(replacement)) {
        if (replacement->had_file)
            renameat(folder, replacement->old_name.bytes, folder, file_name(replacement));
        else
            unlinkat(folder, file_name(replacement), 0);
        sync_folder(folder);
    }
    replacement->is_installed = false;
    remove_temporaries(replacement);
}

void replacement_finish(Replacement *replacement) {
    if (replacement->path && replacement->is_installed)
        remove_temporaries(replacement);
    buffer_free(&replacement->new_name);
    buffer_free(&replacement->old_name);
    *replacement = (Replacement){0};
}
