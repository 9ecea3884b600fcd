#include "core/system/system.h"

#include "core/base/hash.h"
#include "core/system/windows/reading/handle.h"

enum { SECOND = 10000000 }; /* in the unit of file times */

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
