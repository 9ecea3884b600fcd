#include "tests/platforms/windows/posix.h"

#include "tests/platforms/windows/win32.h"

#include "core/system/system.h"

#include <wchar.h>

/* Threads call it too, so each value is a copy of its own, and lasts as long as
 * the test program. */
char *getenv(const char *name) {
    Buffer value = {0};
    process_variable(name, &value);
    return value.bytes;
}

int setenv(const char *name, const char *value, int overwrites) {
    assert_true(overwrites);
    return SetEnvironmentVariableW(WIDE(name), WIDE(value)) ? 0 : -1;
}

int unsetenv(const char *name) {
    BOOL is_gone = SetEnvironmentVariableW(WIDE(name), NULL);
    return is_gone || GetLastError() == ERROR_ENVVAR_NOT_FOUND ? 0 : -1;
}

FILE *fopen(const char *path, const char *mode) {
    return _wfopen(WIDE(path), WIDE(mode));
}

int chdir(const char *path) {
    return _wchdir(WIDE(path));
}

char *realpath(const char *path, char *unused) {
    assert_null(unused);
    wchar_t *full = _wfullpath(NULL, WIDE(path), 0);
    REQUIRE(full, "cannot resolve %s", path);
    Buffer narrow = {0};
    narrow_add_path(&narrow, full);
    free(full);
    return narrow.bytes;
}

char *mkdtemp(char *path) {
    enum { SIZE = sizeof "XXXXXX" };
    for (DWORD number = GetCurrentProcessId() << 8;; number++) {
        assert_true(snprintf(path + strlen(path) + 1 - SIZE, SIZE, "%06lx", number & 0xFFFFFF) > 0);
        if (CreateDirectoryW(WIDE(path), NULL))
            return path;
        if (GetLastError() != ERROR_ALREADY_EXISTS)
            return NULL;
    }
}
