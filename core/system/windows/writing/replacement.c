/* ReplaceFile would keep more of the old file, but leaves a moment in which there is none. */
#include "core/system/system.h"

#include "core/system/windows/reading/handle.h"
#include "core/system/windows/writing/permissions.h"

enum {
    KEPT_ATTRIBUTES = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_ENCRYPTED |
                      FILE_ATTRIBUTE_NOT_CONTENT_INDEXED
};

struct Replacement {
    const char *path;
    Buffer file; /* wide, as are the two temporary files */
    Buffer new_file;
    Buffer old_file;
    bool had_file;
    DWORD attributes;
    bool is_installed;
    BY_HANDLE_FILE_INFORMATION written;
};

static void remove_file(const Buffer *path) {
    int64_t deadline = 0;
    while (should_retry(code_of(DeleteFileW(wide_string(path))), &deadline))
        continue;
}

/* If this fails, creating a file of that name fails later and says why. */
static void remove_temporaries(const Replacement *replacement) {
    remove_file(&replacement->new_file);
    remove_file(&replacement->old_file);
}

static DWORD move_into_place(const Replacement *replacement, const Buffer *temporary) {
    int64_t deadline = 0;
    DWORD code = 0;
    do
        code = code_of(MoveFileExW(wide_string(temporary), wide_string(&replacement->file),
                                   MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH));
    while (should_retry(code, &deadline));
    return code;
}

static DWORD name_temporary(Buffer *wide, Text path, const char *age) {
    Buffer name = {0};
    buffer_add(&name, path_folder(path));
    buffer_format(&name, ".%s.versions-%s", path_name(path).bytes, age);
    DWORD code = name.failed ? ERROR_NOT_ENOUGH_MEMORY : wide_add_path(wide, name.bytes);
    buffer_free(&name);
    return code;
}

/* After a colon comes the name of a stream inside a file, which cannot be moved into place. */
static DWORD name_files(Replacement *replacement, const char *path) {
    if (text_has(path_name(text_of(path)), ':'))
        return ERROR_INVALID_NAME;
    replacement->path = path;
    DWORD code = wide_add_path(&replacement->file, path);
    if (!code)
        code = name_temporary(&replacement->new_file, text_of(path), "new");
    if (!code)
        code = name_temporary(&replacement->old_file, text_of(path), "old");
    return code;
}

Replacement *replacement_new(const char *path, const FolderLock *lock, Error *error) {
    (void)lock;
    Replacement *replacement = calloc(1, sizeof *replacement);
    DWORD code = replacement ? name_files(replacement, path) : ERROR_NOT_ENOUGH_MEMORY;
    if (code) {
        replacement_free(replacement);
        error_set_code(code, error, ERROR_WRITE, "cannot write %s", path);
        return NULL;
    }
    remove_temporaries(replacement);
    return replacement;
}

/* No one else can open it until it has the old file's permissions, and is whole. */
static DWORD create(const Replacement *replacement, const Buffer *path, Text bytes) {
    HANDLE file = NULL;
    DWORD code = handle_take(CreateFileW(wide_string(path), GENERIC_WRITE, 0, NULL, CREATE_NEW,
                                         replacement->attributes, NULL),
                             &file);
    if (!code && replacement->had_file)
        code = permissions_copy(wide_string(&replacement->file), wide_string(path));
    if (!code)
        code = handle_write(file, bytes);
    if (!code)
        code = code_of(FlushFileBuffers(file));
    handle_close(&file);
    return code;
}

static DWORD look_at(const Buffer *path, DWORD access, BY_HANDLE_FILE_INFORMATION *status) {
    HANDLE file = NULL;
    DWORD code = handle_open_wide(wide_string(path), access | FILE_READ_ATTRIBUTES, &file);
    if (!code)
        code = code_of(GetFileInformationByHandle(file, status));
    handle_close(&file);
    return code;
}

/* The move would ask only for the right to delete it. */
static DWORD look_at_old_file(Replacement *replacement) {
    BY_HANDLE_FILE_INFORMATION old = {0};
    DWORD code = look_at(&replacement->file, FILE_WRITE_DATA, &old);
    replacement->had_file = code == 0;
    replacement->attributes = (old.dwFileAttributes & KEPT_ATTRIBUTES) | FILE_ATTRIBUTE_ARCHIVE;
    if (old.dwFileAttributes & FILE_ATTRIBUTE_READONLY)
        return ERROR_ACCESS_DENIED;
    return code == ERROR_FILE_NOT_FOUND ? 0 : code;
}

/* A copy, since a hard link could not be removed while some program has the file open. */
bool replacement_stage(Replacement *replacement, Text old_bytes, Text new_bytes, Error *error) {
    DWORD code = look_at_old_file(replacement);
    if (!code)
        code = create(replacement, &replacement->new_file, new_bytes);
    if (!code)
        code = look_at(&replacement->new_file, 0, &replacement->written);
    if (!code && replacement->had_file)
        code = create(replacement, &replacement->old_file, old_bytes);
    return !code || FAIL_CODE(code, error, ERROR_WRITE, "cannot write %s", replacement->path);
}

bool replacement_install(Replacement *replacement, Error *error) {
    DWORD code = move_into_place(replacement, &replacement->new_file);
    replacement->is_installed = code == 0;
    return !code ||
           FAIL_CODE(code, error, ERROR_WRITE, "cannot replace %s%s", replacement->path,
                     code == ERROR_ACCESS_DENIED ? ", which another program may have open" : "");
}

/* While SQLite retries a busy COMMIT, someone may edit the installed file. That edit must stay. */
static bool is_as_written(const Replacement *replacement) {
    const BY_HANDLE_FILE_INFORMATION *written = &replacement->written;
    BY_HANDLE_FILE_INFORMATION now;
    if (look_at(&replacement->file, 0, &now) != 0)
        return false;
    /* Not its number, which on FAT changes with its name. */
    return now.nFileSizeLow == written->nFileSizeLow &&
           CompareFileTime(&now.ftLastWriteTime, &written->ftLastWriteTime) == 0;
}

/* Nothing here needs space or memory, and a rollback has no way to report a failure. */
void replacement_abandon(Replacement *replacement) {
    if (replacement->is_installed && is_as_written(replacement)) {
        if (replacement->had_file)
            move_into_place(replacement, &replacement->old_file);
        else
            remove_file(&replacement->file);
    }
    replacement->is_installed = false;
    remove_temporaries(replacement);
}

void replacement_free(Replacement *replacement) {
    if (!replacement)
        return;
    if (replacement->is_installed)
        remove_temporaries(replacement);
    buffer_free(&replacement->file);
    buffer_free(&replacement->new_file);
    buffer_free(&replacement->old_file);
    free(replacement);
}
