#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for pipe2 */
#include "core/system/posix/dialect.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#ifdef __APPLE__
#include <crt_externs.h>

struct timespec modified_at(const struct stat *status) {
    return status->st_mtimespec;
}

struct timespec changed_at(const struct stat *status) {
    return status->st_ctimespec;
}

/* Its fsync leaves the bytes in the drive's cache, but is all that some file systems have. */
bool flush_to_disk(int file) {
    if (fcntl(file, F_FULLFSYNC) == 0)
        return true;
    if (errno == EIO || errno == ENOSPC)
        return false;
    return fsync(file) == 0;
}

/* A child of another thread's may inherit them first. That is why a run ends with its child. */
static bool close_on_exec(const int ends[2]) {
    for (int i = 0; i < 2; i++) {
        if (fcntl(ends[i], F_SETFD, FD_CLOEXEC) != 0) {
            close(ends[0]);
            close(ends[1]);
            return false;
        }
    }
    return true;
}

bool open_pipe(int ends[2]) {
    if (pipe(ends) != 0)
        return false;
    return close_on_exec(ends);
}

bool open_sockets(int ends[2]) {
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return false;
    return close_on_exec(ends);
}

/* A library cannot name `environ` there. */
char **own_environment(void) {
    return *_NSGetEnviron();
}

#else
extern char **environ; /* NOLINT(readability-redundant-declaration): the BSDs declare it nowhere */

struct timespec modified_at(const struct stat *status) {
    return status->st_mtim;
}

struct timespec changed_at(const struct stat *status) {
    return status->st_ctim;
}

bool flush_to_disk(int file) {
    return fsync(file) == 0;
}

bool open_pipe(int ends[2]) {
    return pipe2(ends, O_CLOEXEC) == 0;
}

bool open_sockets(int ends[2]) {
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
}

char **own_environment(void) {
    return environ;
}
#endif
