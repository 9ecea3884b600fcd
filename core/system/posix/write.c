/*
 * Locking a folder, and replacing a file in it. The lock is the open folder, and every step of a
 * replacement goes through that descriptor, so that it stays in the folder that was locked.
 */
#include "core/system/posix/internal.h"

#include <stdio.h>
#include <sys/file.h>

enum { NO_FILE = -1 };

struct FolderLock {
    int folder; /* a descriptor; AT_FDCWD once it has given way */
    dev_t device;
    ino_t number;
    pid_t holder; /* 0 until it is taken */
};

static bool open_folder(FolderLock *lock, const char *folder, const char *path, Error *error) {
    struct stat status;
    lock->folder = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    /* Running out of descriptors is no fault of the folder. */
    if (lock->folder < 0 || fstat(lock->folder, &status) != 0)
        return FAIL_ERRNO(error, errno == EMFILE || errno == ENFILE ? ERROR_WRITE : ERROR_INPUT,
                          "cannot open the folder of %s", path);
    lock->device = status.st_dev;
    lock->number = status.st_ino;
    return true;
}

FolderLock *lock_open(const char *path, Error *error) {
    FolderLock *lock = malloc(sizeof *lock);
    if (!lock) {
        fail_memory(error);
        return NULL;
    }
    *lock = (FolderLock){.folder = NO_FILE};
    Buffer folder = {0};
    bool opened = path_join(&folder, path_folder(text_of(path)), TEXT("."), error);
    if (opened)
        opened = open_folder(lock, folder.bytes, path, error);
    buffer_free(&folder);
    if (opened)
        return lock;
    lock_close(lock);
    return NULL;
}

/* flock is beyond POSIX, but fcntl's locks are shared by all threads, and take no folder. */
bool lock_try(FolderLock *lock, const char *path, bool *is_taken, Error *error) {
    *is_taken = flock(lock->folder, LOCK_EX | LOCK_NB) == 0;
    if (*is_taken)
        lock->holder = getpid();
    else if (errno != EWOULDBLOCK && errno != EINTR)
        return FAIL_ERRNO(error, ERROR_INPUT, "cannot lock the folder of %s", path);
    return true;
}

/* The lowest free number is given out, so it tells how many are open. The host needs some too. */
bool lock_give_way(FolderLock *lock) {
    enum { MOST_DESCRIPTORS = 1024 };
    long limit = sysconf(_SC_OPEN_MAX);
    if (lock->folder < MOST_DESCRIPTORS && (limit < 0 || lock->folder < limit / 2))
        return false;
    flock(lock->folder, LOCK_UN);
    close(lock->folder);
    lock->folder = AT_FDCWD;
    return true;
}

bool lock_is_same(const FolderLock *a, const FolderLock *b) {
    return a->device == b->device && a->number == b->number;
}

bool lock_is_ours(const FolderLock *lock) {
    return lock->holder == getpid();
}

void lock_close(FolderLock *lock) {
    /* Closing alone would leave the lock with any child that the host has forked. */
    if (lock->folder >= 0 && lock_is_ours(lock))
        flock(lock->folder, LOCK_UN);
    if (lock->folder >= 0)
        close(lock->folder);
    free(lock);
}

struct Replacement {
    const char *path;
    const FolderLock *lock;
    const char *name; /* in the locked folder, or the whole path if its lock has given way */
    Buffer folder;    /* then the path of that folder, and else empty */
    Buffer new_name;  /* of the two temporary files */
    Buffer old_name;
    bool had_file;
    bool is_installed;
    struct stat written;
};

/* If this fails, creating a file of that name fails later and says why. */
static void remove_temporaries(const Replacement *replacement) {
    if (!lock_is_ours(replacement->lock))
        return;
    unlinkat(replacement->lock->folder, replacement->new_name.bytes, 0);
    unlinkat(replacement->lock->folder, replacement->old_name.bytes, 0);
}

Replacement *replacement_new(const char *path, const FolderLock *lock, Error *error) {
    Replacement *replacement = malloc(sizeof *replacement);
    if (!replacement) {
        fail_memory(error);
        return NULL;
    }
    const char *name = path_name(text_of(path)).bytes;
    bool is_open = lock->folder != AT_FDCWD;
    int way = is_open ? 0 : (int)(name - path);
    *replacement = (Replacement){.path = path, .lock = lock, .name = is_open ? name : path};
    if (!is_open)
        buffer_format(&replacement->folder, "%.*s", way, path);
    buffer_format(&replacement->new_name, "%.*s.%s.versions-new", way, path, name);
    buffer_format(&replacement->old_name, "%.*s.%s.versions-old", way, path, name);
    if (replacement->folder.failed || replacement->new_name.failed ||
        replacement->old_name.failed) {
        replacement_free(replacement);
        fail_memory(error);
        return NULL;
    }
    remove_temporaries(replacement);
    return replacement;
}

static bool fail_writing(const Replacement *replacement, Error *error) {
    return FAIL_ERRNO(error, ERROR_WRITE, "cannot write %s", replacement->path);
}

/* Waits until an open file or folder would survive a loss of power. */
static bool flush_to_disk(int file) {
#ifdef __APPLE__
    /* Its fsync leaves the bytes in the drive's cache, but is all that some file systems have. */
    if (fcntl(file, F_FULLFSYNC) == 0)
        return true;
    if (errno == EIO || errno == ENOSPC)
        return false;
#endif
    return fsync(file) == 0;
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

static bool fill(const Replacement *replacement, int file, Text bytes, int model, Error *error) {
    if (!write_all(file, bytes))
        return fail_writing(replacement, error);
    if (model != NO_FILE && !permissions_copy(model, file, replacement->path, error))
        return false;
    if (!flush_to_disk(file))
        return fail_writing(replacement, error);
    return true;
}

/* `model` is the open file whose permissions it gets. Until it has them, it is private. */
static bool create(const Replacement *replacement, const char *name, Text bytes, int model,
                   Error *error) {
    int file = openat(replacement->lock->folder, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                      model == NO_FILE ? 0666 : 0600);
    if (file < 0)
        return fail_writing(replacement, error);
    if (!fill(replacement, file, bytes, model, error)) {
        close(file);
        return false;
    }
    if (close(file) != 0)
        return fail_writing(replacement, error);
    return true;
}

static bool stage_new(Replacement *replacement, Text bytes, int model, Error *error) {
    const char *name = replacement->new_name.bytes;
    if (!create(replacement, name, bytes, model, error))
        return false;
    if (fstatat(replacement->lock->folder, name, &replacement->written, 0) != 0)
        return fail_writing(replacement, error);
    return true;
}

static bool stage_beside(Replacement *replacement, int old, Text old_bytes, Text new_bytes,
                         Error *error) {
    int folder = replacement->lock->folder;
    /* The rename would ask only for the right to write to the folder. */
    if (faccessat(folder, replacement->name, W_OK, AT_EACCESS) != 0)
        return fail_writing(replacement, error);
    if (!stage_new(replacement, new_bytes, old, error))
        return false;
    if (linkat(folder, replacement->name, folder, replacement->old_name.bytes, 0) == 0)
        return true;
    /* Not every file system has hard links. */
    return create(replacement, replacement->old_name.bytes, old_bytes, old, error);
}

bool replacement_stage(Replacement *replacement, Text old_bytes, Text new_bytes, Error *error) {
    int old = openat(replacement->lock->folder, replacement->name,
                     O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY, 0);
    replacement->had_file = old >= 0;
    if (old < 0 && errno != ENOENT)
        return fail_writing(replacement, error);
    if (old < 0)
        return stage_new(replacement, new_bytes, NO_FILE, error);
    bool staged = stage_beside(replacement, old, old_bytes, new_bytes, error);
    close(old);
    return staged;
}

/* Some file systems cannot sync a folder, and say so with EINVAL. */
static bool sync_folder(const Replacement *replacement) {
    const char *path = replacement->folder.bytes;
    int folder = path ? open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : replacement->lock->folder;
    bool is_synced = folder >= 0 && (flush_to_disk(folder) || errno == EINVAL);
    if (path && folder >= 0)
        close(folder);
    return is_synced;
}

bool replacement_install(Replacement *replacement, Error *error) {
    int folder = replacement->lock->folder;
    if (renameat(folder, replacement->new_name.bytes, folder, replacement->name) != 0)
        return FAIL_ERRNO(error, ERROR_WRITE, "cannot replace %s", replacement->path);
    replacement->is_installed = true;
    if (!sync_folder(replacement))
        return FAIL_ERRNO(error, ERROR_WRITE, "cannot replace %s", replacement->path);
    return true;
}

/* While SQLite retries a busy COMMIT, someone may edit the installed file. That edit must stay. */
static bool is_as_written(const Replacement *replacement) {
    const struct stat *written = &replacement->written;
    struct stat now;
    if (fstatat(replacement->lock->folder, replacement->name, &now, 0) != 0)
        return false;
    return now.st_ino == written->st_ino && now.st_size == written->st_size &&
           now.st_mtim.tv_sec == written->st_mtim.tv_sec &&
           now.st_mtim.tv_nsec == written->st_mtim.tv_nsec;
}

/* Nothing here needs space or memory, and a rollback has no way to report a failure. */
void replacement_abandon(Replacement *replacement) {
    int folder = replacement->lock->folder;
    if (replacement->is_installed && lock_is_ours(replacement->lock) &&
        is_as_written(replacement)) {
        if (replacement->had_file)
            renameat(folder, replacement->old_name.bytes, folder, replacement->name);
        else
            unlinkat(folder, replacement->name, 0);
        sync_folder(replacement);
    }
    replacement->is_installed = false;
    remove_temporaries(replacement);
}

void replacement_free(Replacement *replacement) {
    if (!replacement)
        return;
    if (replacement->is_installed)
        remove_temporaries(replacement);
    buffer_free(&replacement->folder);
    buffer_free(&replacement->new_name);
    buffer_free(&replacement->old_name);
    free(replacement);
}
