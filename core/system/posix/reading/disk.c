#include "core/system/system.h"

#include "core/base/hash.h"
#include "core/system/posix/dialect.h"
#include "core/system/posix/failure.h"
#include "core/system/posix/reading/descriptor.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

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
    struct timespec modified = modified_at(status);
    struct timespec changed = changed_at(status);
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
    *state = (FileState){true, is_settled(changed_at(&status)), identity_of(&status)};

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
