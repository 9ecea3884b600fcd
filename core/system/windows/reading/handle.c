#include "core/system/windows/reading/handle.h"

#include "core/system/system.h"

/* Network drives and pipes refuse much larger ones. */
enum { LARGEST_TRANSFER = 1024 * 1024 };

DWORD handle_open_wide(const wchar_t *path, DWORD access, HANDLE *file) {
    DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    DWORD even_a_folder = FILE_FLAG_BACKUP_SEMANTICS;
    int64_t deadline = 0;
    DWORD code = 0;
    do
        code = handle_take(
            CreateFileW(path, access, sharing, NULL, OPEN_EXISTING, even_a_folder, NULL), file);
    while (should_retry(code, &deadline));
    return code;
}

DWORD handle_open(const char *path, DWORD access, HANDLE *file) {
    Buffer wide = {0};
    *file = NULL;
    DWORD code = wide_add_path(&wide, path);
    if (!code)
        code = handle_open_wide(wide_string(&wide), access, file);
    buffer_free(&wide);
    return code;
}

void handle_close(HANDLE *handle) {
    if (*handle)
        CloseHandle(*handle);
    *handle = NULL;
}

static DWORD transfer_size(size_t wanted) {
    return wanted < LARGEST_TRANSFER ? (DWORD)wanted : LARGEST_TRANSFER;
}

/* A pipe ends by breaking, and gives no bytes for an empty write. */
static bool is_open_pipe(HANDLE file) {
    return PeekNamedPipe(file, NULL, 0, NULL, NULL, NULL);
}

bool handle_read(HANDLE file, const char *name, size_t room, Buffer *bytes, Error *error) {
    for (; buffer_reserve(bytes, room); room = 1) {
        DWORD size = transfer_size(bytes->capacity - bytes->length);
        DWORD count = 0;
        DWORD code = code_of(ReadFile(file, bytes->bytes + bytes->length, size, &count, NULL));
        if (code && code != ERROR_BROKEN_PIPE && code != ERROR_HANDLE_EOF)
            return FAIL_CODE(code, error, ERROR_INPUT, "cannot read %s", name);
        if (code || (count == 0 && !is_open_pipe(file)))
            return true;
        bytes->length += count;
        if (bytes->length > FILE_SIZE_LIMIT)
            return fail_too_large(name, error);
    }
    return fail_memory(error);
}

DWORD handle_write(HANDLE file, Text bytes) {
    while (bytes.length > 0) {
        DWORD count = 0;
        if (!WriteFile(file, bytes.bytes, transfer_size(bytes.length), &count, NULL))
            return last_code();
        bytes = text_from(bytes, count);
    }
    return 0;
}
