/* Opening and reading a file, and telling cheaply whether it has changed since. */
#include "core/base/hash.h"
#include "core/system/windows/internal.h"

enum { SECOND = 10000000 }; /* in the unit of file times */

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

typedef struct {
    BY_HANDLE_FILE_INFORMATION file;
    FILE_BASIC_INFO times;
} Status;

static DWORD read_status(HANDLE file, Status *status) {
    if (!GetFileInformationByHandle(file, &status->file))
        return last_code();
    return code_of(
        GetFileInformationByHandleEx(file, FileBasicInfo, &status->times, sizeof status->times));
}

static DWORD status_at(const char *path, Status *status) {
    HANDLE file = NULL;
    DWORD code = handle_open(path, FILE_READ_ATTRIBUTES, &file);
    if (!code)
        code = read_status(file, status);
    handle_close(&file);
    return code;
}

/* File times move in ticks of some 16 ms, or of two seconds on FAT, which has no ChangeTime. */
static bool is_settled(const FILE_BASIC_INFO *times) {
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    int64_t changed =
        times->ChangeTime.QuadPart ? times->ChangeTime.QuadPart : times->LastWriteTime.QuadPart;
    int64_t age = (int64_t)joined_halves(now.dwHighDateTime, now.dwLowDateTime) - changed;
    int64_t tick = changed % SECOND == 0 ? 2 * SECOND : SECOND / 20;
    return age > tick || age < -tick;
}

static uint64_t size_of(const Status *status) {
    return joined_halves(status->file.nFileSizeHigh, status->file.nFileSizeLow);
}

static uint64_t identity_of(const Status *status) {
    uint64_t hash = hash_number(0, status->file.dwVolumeSerialNumber);
    hash =
        hash_number(hash, joined_halves(status->file.nFileIndexHigh, status->file.nFileIndexLow));
    hash = hash_number(hash, size_of(status));
    hash = hash_number(hash, (uint64_t)status->times.LastWriteTime.QuadPart);
    return hash_number(hash, (uint64_t)status->times.ChangeTime.QuadPart);
}

static bool is_folder(const Status *status) {
    return (status->file.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
}

static bool read_open_file(HANDLE file, const char *name, Buffer *bytes, FileState *state,
                           Error *error) {
    Status status = {0};
    bool is_on_disk = GetFileType(file) == FILE_TYPE_DISK;
    DWORD code = is_on_disk ? read_status(file, &status) : 0;
    if (code)
        return FAIL_CODE(code, error, ERROR_INPUT, "cannot read %s", name);
    if (!is_on_disk || is_folder(&status))
        return FAIL(error, ERROR_INPUT, "%s is not a regular file", name);
    if (size_of(&status) > FILE_SIZE_LIMIT)
        return fail_too_large(name, error);
    *state = (FileState){true, is_settled(&status.times), identity_of(&status)};

    return handle_read(file, name, (size_t)size_of(&status) + 1, bytes, error);
}

bool disk_read(const char *path, const char *name, Buffer *bytes, FileState *state, Error *error) {
    *state = (FileState){.is_settled = true};
    HANDLE file = NULL;
    DWORD code = handle_open(path, GENERIC_READ, &file);
    if (code)
        return is_missing(code) || FAIL_CODE(code, error, ERROR_INPUT, "cannot open %s", name);
    bool was_read = read_open_file(file, name, bytes, state, error);
    handle_close(&file);
    return was_read;
}

bool disk_is_unchanged(const char *path, const FileState *state) {
    Status status;
    if (!state->is_settled)
        return false;
    DWORD code = status_at(path, &status);
    if (code)
        return !state->exists && is_missing(code);
    return state->exists && identity_of(&status) == state->identity;
}

bool disk_kind(const char *path, DiskKind *kind, Error *error) {
    Status status;
    *kind = DISK_NOTHING;
    DWORD code = status_at(path, &status);
    if (code)
        return is_missing(code) || FAIL_CODE(code, error, ERROR_INPUT, "cannot open %s", path);
    *kind = is_folder(&status) ? DISK_FOLDER : DISK_FILE;
    return true;
}

/* One that exists may deny access rather than say so. */
bool disk_make_folder(const char *path, Error *error) {
    Buffer wide = {0};
    DWORD code = wide_add_path(&wide, path);
    if (!code && GetFileAttributesW(wide_string(&wide)) == INVALID_FILE_ATTRIBUTES)
        code = code_of(CreateDirectoryW(wide_string(&wide), NULL));
    buffer_free(&wide);
    return !code || code == ERROR_ALREADY_EXISTS ||
           FAIL_CODE(code, error, ERROR_WRITE, "cannot make the folder %s", path);
}
