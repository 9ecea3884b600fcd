/* What the files for Windows share. A function that gives a DWORD gives 0 or an error's code. */
#ifndef CORE_SYSTEM_WINDOWS_INTERNAL_H
#define CORE_SYSTEM_WINDOWS_INTERNAL_H

#include "core/system/system.h"

#define WIN32_LEAN_AND_MEAN
#define NOGDI
#pragma push_macro("TEXT")
#undef TEXT
#include <windows.h>
#pragma pop_macro("TEXT")

/* Like error_set, and adds ": " and the words for `code`. */
void error_set_code(DWORD code, Error *error, ErrorKind kind, const char *format, ...)
    PRINTF_LIKE(4, 5);

#define FAIL_CODE(...) (error_set_code(__VA_ARGS__), false)

/* For a call that has just failed. */
static inline DWORD last_code(void) {
    DWORD code = GetLastError();
    return code ? code : ERROR_GEN_FAILURE;
}

static inline DWORD code_of(BOOL has_succeeded) {
    return has_succeeded ? 0 : last_code();
}

/* No file has a name with `*` or `?` in it. */
static inline bool is_missing(DWORD code) {
    return code == ERROR_FILE_NOT_FOUND || code == ERROR_PATH_NOT_FOUND ||
           code == ERROR_DIRECTORY || code == ERROR_INVALID_NAME;
}

/*
 * Whether to repeat a call that gave `code`, and if so it pauses first. Readers, indexers and virus
 * scanners hold a file for a moment, and are in the way meanwhile. `*deadline` starts as 0.
 */
bool should_retry(DWORD code, int64_t *deadline);

/* UTF-16, which Windows speaks, in a Buffer. Each function appends, and leaves a NUL after it. */

static inline wchar_t *wide_string(const Buffer *wide) {
    return (wchar_t *)(void *)wide->bytes;
}

DWORD wide_add(Buffer *wide, const wchar_t *units, size_t count);

/* Fails unless `text` is UTF-8. */
DWORD wide_add_text(Buffer *wide, Text text);

/* The absolute form with `\\?\` before it, which has no limit of 260 characters. */
DWORD wide_add_path(Buffer *wide, const char *path);

/* A call that gives the length of its answer, or the size that it needs, or 0. */
typedef DWORD WideQuestion(void *subject, wchar_t *room, DWORD size);
DWORD wide_add_answer(Buffer *wide, WideQuestion *ask, void *subject);

/* The ways back, to UTF-8. A path comes without `\\?\`, and with forward slashes. */
void narrow_add(Buffer *out, const wchar_t *string);
void narrow_add_path(Buffer *out, const wchar_t *path);

/* Opening a file or folder without standing in the way of others, and reading it to its end. */

/* With FILE_READ_ATTRIBUTES as `access` it can only be looked at. `*file` is NULL on failure. */
DWORD handle_open(const char *path, DWORD access, HANDLE *file);
DWORD handle_open_wide(const wchar_t *path, DWORD access, HANDLE *file);

/* Leaves NULL, and does nothing to NULL. */
void handle_close(HANDLE *handle);

/* It makes `room` bytes free before the first read. Fails past FILE_SIZE_LIMIT. */
bool handle_read(HANDLE file, const char *name, size_t room, Buffer *bytes, Error *error);

DWORD handle_write(HANDLE file, Text bytes);

/* The result of a call that gives INVALID_HANDLE_VALUE for a failure. */
static inline DWORD handle_take(HANDLE opened, HANDLE *handle) {
    bool is_open = opened != INVALID_HANDLE_VALUE; /* NOLINT(performance-no-int-to-ptr) */
    *handle = is_open ? opened : NULL;
    return code_of(is_open);
}

static inline uint64_t joined_halves(DWORD high, DWORD low) {
    return (uint64_t)high << 32 | low;
}

/* Gives the new file at `to` the owner and access list of the one at `from`. */
DWORD permissions_copy(wchar_t *from, wchar_t *to);

/* What CreateProcess needs to be told of a program, as wide strings. */
typedef struct {
    Buffer file;
    Buffer command_line;
    Buffer environment;
} Launch;

/* ERROR_FILE_NOT_FOUND if the program is not on the PATH. Free the buffers even so. */
DWORD launch_prepare(Launch *launch, const Program *program);

#endif
