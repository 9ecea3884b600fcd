#include "tests/faults/faults.h"

#include "ext/versions.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/types.h>

static struct {
    Fault armed;
    long countdown;
    long allocations;
    int64_t now;
    int pace;
    sqlite3_mem_methods sqlite_allocator;
} faults;

void fault_arm(Fault fault, long skipped) {
    faults.armed = fault;
    faults.countdown = skipped;
}

bool fault_disarm(void) {
    faults.armed = FAULT_NONE;
    return faults.countdown < 0;
}

void fault_set_pace(int milliseconds) {
    faults.pace = milliseconds;
}

long allocation_count(void) {
    return faults.allocations;
}

static bool strikes(Fault fault) {
    return faults.armed == fault && faults.countdown-- == 0;
}

static bool allocation_fails(void) {
    faults.allocations++;
    return strikes(FAULT_MEMORY);
}

static bool call_fails(void) {
    if (strikes(FAULT_KILL))
        (void)raise(SIGKILL);
    if (!strikes(FAULT_FULL_DISK))
        return false;
    errno = ENOSPC;
    return true;
}

/* The linker chooses these names. */
/* NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses) */
#define WRAP(Result, name, parameters, arguments, fails, failure)                                  \
    Result __real_##name parameters;                                                               \
    Result __wrap_##name parameters;                                                               \
    Result __wrap_##name parameters {                                                              \
        return fails ? failure : __real_##name arguments;                                          \
    }

/* clang-format off */
WRAP(void *, malloc, (size_t size), (size), allocation_fails(), NULL)
WRAP(void *, calloc, (size_t count, size_t size), (count, size), allocation_fails(), NULL)
WRAP(void *, realloc, (void *old, size_t size), (old, size), allocation_fails(), NULL)
WRAP(char *, strdup, (const char *text), (text), allocation_fails(), NULL)
WRAP(ssize_t, write, (int file, const void *bytes, size_t size), (file, bytes, size), call_fails(), -1)
WRAP(int, fsync, (int file), (file), call_fails(), -1)
WRAP(int, fchmod, (int file, mode_t mode), (file, mode), call_fails(), -1)
WRAP(int, openat, (int at, const char *name, int flags, mode_t mode), (at, name, flags, mode), call_fails(), -1)
WRAP(int, linkat, (int at, const char *old, int to, const char *name, int flags), (at, old, to, name, flags), call_fails(), -1)
WRAP(int, renameat, (int at, const char *old, int to, const char *name), (at, old, to, name), call_fails(), -1)
/* Removing a file needs no space, so it is only a place to be killed at. */
WRAP(int, unlinkat, (int at, const char *name, int flags), (at, name, flags), faults.armed == FAULT_KILL && call_fails(), -1)
WRAP(int64_t, clock_milliseconds, (void), (), faults.armed == FAULT_MEMORY, (faults.now += faults.pace) + 1)
/* clang-format on */
/* NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses) */

static void *sqlite_allocate(int size) {
    return strikes(FAULT_MEMORY) ? NULL : faults.sqlite_allocator.xMalloc(size);
}

static void *sqlite_reallocate(void *old, int size) {
    return strikes(FAULT_MEMORY) ? NULL : faults.sqlite_allocator.xRealloc(old, size);
}

void faults_install(void) {
    assert_int_equal(sqlite3_config(SQLITE_CONFIG_GETMALLOC, &faults.sqlite_allocator), SQLITE_OK);
    sqlite3_mem_methods failing = faults.sqlite_allocator;
    failing.xMalloc = sqlite_allocate;
    failing.xRealloc = sqlite_reallocate;
    assert_int_equal(sqlite3_config(SQLITE_CONFIG_MALLOC, &failing), SQLITE_OK);
    assert_int_equal(sqlite3_config(SQLITE_CONFIG_LOOKASIDE, 0, 0), SQLITE_OK);
    assert_int_equal(sqlite3_auto_extension((void (*)(void))sqlite3_versions_init), SQLITE_OK);
}

sqlite3 *open_linked(void) {
    sqlite3 *db = NULL;
    assert_int_equal(sqlite3_open(":memory:", &db), SQLITE_OK);
    return db;
}
