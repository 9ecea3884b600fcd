/* Between our UTF-8 and Windows' UTF-16, for text and for paths. */
#include "core/base/encoding.h"
#include "core/system/windows/internal.h"

#include <limits.h>
#include <wchar.h>

#define LONG_PREFIX L"\\\\?\\"
#define LONG_SHARE_PREFIX LONG_PREFIX L"UNC"
#define DEVICE_PREFIX L"\\\\.\\"

/* Room for `count` units and a NUL, or NULL. */
static wchar_t *make_room(Buffer *wide, size_t count) {
    if (!buffer_reserve(wide, (count + 1) * sizeof(wchar_t)))
        return NULL;
    return wide_string(wide) + wide->length / sizeof(wchar_t);
}

static DWORD keep(Buffer *wide, size_t count) {
    wide->length += count * sizeof(wchar_t);
    wide_string(wide)[wide->length / sizeof(wchar_t)] = L'\0';
    return 0;
}

DWORD wide_add(Buffer *wide, const wchar_t *units, size_t count) {
    wchar_t *room = make_room(wide, count);
    if (!room)
        return ERROR_NOT_ENOUGH_MEMORY;
    memcpy(room, units, count * sizeof *units);
    return keep(wide, count);
}

DWORD wide_add_text(Buffer *wide, Text text) {
    wchar_t *room = text.length <= INT_MAX ? make_room(wide, text.length) : NULL;
    if (!room)
        return ERROR_NOT_ENOUGH_MEMORY;
    if (text.length == 0)
        return keep(wide, 0);
    int length = (int)text.length;
    int count =
        MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text.bytes, length, room, length);
    return count > 0 ? keep(wide, (size_t)count) : last_code();
}

DWORD wide_add_answer(Buffer *wide, WideQuestion *ask, void *subject) {
    for (DWORD size = MAX_PATH;;) {
        wchar_t *room = make_room(wide, size);
        if (!room)
            return ERROR_NOT_ENOUGH_MEMORY;
        DWORD length = ask(subject, room, size);
        if (length == 0)
            return last_code();
        if (length < size)
            return keep(wide, length);
        size = length + 1;
    }
}

static bool starts_with(const wchar_t *string, const wchar_t *prefix) {
    return wcsncmp(string, prefix, wcslen(prefix)) == 0;
}

static DWORD ask_full_path(void *path, wchar_t *room, DWORD size) {
    return GetFullPathNameW(path, size, room, NULL);
}

static DWORD add_with_prefix(Buffer *wide, const wchar_t *full) {
    const wchar_t *prefix = LONG_PREFIX;
    if (starts_with(full, LONG_PREFIX) || starts_with(full, DEVICE_PREFIX)) {
        prefix = L"";
    } else if (starts_with(full, L"\\\\")) {
        prefix = LONG_SHARE_PREFIX;
        full++;
    }
    DWORD code = wide_add(wide, prefix, wcslen(prefix));
    return code ? code : wide_add(wide, full, wcslen(full));
}

/* The prefix turns off the reading of `/`, `.` and `..`, so they are settled first. */
DWORD wide_add_path(Buffer *wide, const char *path) {
    Buffer given = {0};
    Buffer full = {0};
    DWORD code = wide_add_text(&given, text_of(path));
    if (!code)
        code = wide_add_answer(&full, ask_full_path, wide_string(&given));
    if (!code)
        code = add_with_prefix(wide, wide_string(&full));
    buffer_free(&given);
    buffer_free(&full);
    return code;
}

void narrow_add(Buffer *out, const wchar_t *string) {
    Text units = {(const char *)string, wcslen(string) * sizeof *string};
    write_as_utf8(out, ENCODING_UTF16_LE, units);
    buffer_string(out);
}

void narrow_add_path(Buffer *out, const wchar_t *path) {
    size_t start = out->length;
    if (starts_with(path, LONG_SHARE_PREFIX L"\\")) {
        buffer_add_char(out, '/');
        path += wcslen(LONG_SHARE_PREFIX);
    } else if (starts_with(path, LONG_PREFIX) && wcschr(path, L':')) {
        path += wcslen(LONG_PREFIX);
    }
    narrow_add(out, path);
    for (size_t i = start; i < out->length; i++)
        if (out->bytes[i] == '\\')
            out->bytes[i] = '/';
}
