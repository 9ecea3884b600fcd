/* A console speaks UTF-16. Files and pipes get the very bytes, with no change of line endings. */
#include "core/base/encoding.h"
#include "core/system/windows/internal.h"

enum { FIRST_READ = 64 * 1024, CONSOLE_BLOCK = 4096, CONTROL_Z = 0x1A };

/* The C runtime's own reading of the command line, which no header declares. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
int __wgetmainargs(int *count, wchar_t ***words, wchar_t ***environment, int expands_wildcards,
                   int *new_mode);

/* Those of main are in a legacy code page, which has lost what it cannot spell. */
char **console_arguments(char **words, Buffer *storage) {
    (void)words;
    int count = 0;
    int new_mode = 0;
    wchar_t **wide = NULL;
    wchar_t **environment = NULL;
    if (__wgetmainargs(&count, &wide, &environment, false, &new_mode) < 0)
        return NULL;
    size_t list_size = ((size_t)count + 1) * sizeof(char *);
    if (!buffer_reserve(storage, list_size))
        return NULL;
    storage->length = list_size;
    for (int i = 0; i < count; i++) {
        narrow_add(storage, wide[i]);
        buffer_add_char(storage, '\0');
    }
    if (storage->failed)
        return NULL;
    char **list = (char **)(void *)storage->bytes;
    char *word = storage->bytes + list_size;
    for (int i = 0; i < count; i++, word += strlen(word) + 1)
        list[i] = word;
    list[count] = NULL;
    return list;
}

static bool is_console(HANDLE stream) {
    DWORD mode = 0;
    return GetConsoleMode(stream, &mode);
}

/* Consoles before Windows 10 obey no escape sequences. */
bool console_shows_progress(void) {
    HANDLE stream = GetStdHandle(STD_ERROR_HANDLE);
    DWORD mode = 0;
    if (!GetConsoleMode(stream, &mode))
        return false;
    return SetConsoleMode(stream, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

static bool write_to_console(HANDLE console, Text text) {
    while (text.length > 0) {
        size_t end = 0;
        while (end < text.length && end < CONSOLE_BLOCK)
            encoding_next(ENCODING_UTF8, text, &end);
        wchar_t units[CONSOLE_BLOCK + 4];
        int count = MultiByteToWideChar(CP_UTF8, 0, text.bytes, (int)end, units, COUNT_OF(units));
        DWORD written = 0;
        if (!WriteConsoleW(console, units, (DWORD)count, &written, NULL))
            return false;
        text = text_from(text, end);
    }
    return true;
}

bool console_write(ConsoleStream stream, Text text) {
    HANDLE handle = GetStdHandle(stream == CONSOLE_OUTPUT ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
    if (is_console(handle))
        return write_to_console(handle, text);
    return handle_write(handle, text) == 0;
}

/* Ctrl-Z at the start of a line ends it. */
static bool read_from_console(HANDLE console, Buffer *bytes, Error *error) {
    Buffer typed = {0};
    DWORD code = wide_add_text(&typed, NO_TEXT);
    while (!code) {
        wchar_t units[CONSOLE_BLOCK];
        DWORD count = 0;
        code = code_of(ReadConsoleW(console, units, CONSOLE_BLOCK, &count, NULL));
        if (code || count == 0 || units[0] == CONTROL_Z)
            break;
        code = wide_add(&typed, units, count);
    }
    write_as_utf8(bytes, ENCODING_UTF16_LE, buffer_text(&typed));
    buffer_free(&typed);
    if (code)
        return FAIL_CODE(code, error, ERROR_INPUT, "cannot read standard input");
    return buffer_check(bytes, error);
}

bool console_read(const char *path, Buffer *bytes, Error *error) {
    HANDLE file = GetStdHandle(STD_INPUT_HANDLE);
    if (!path && is_console(file))
        return read_from_console(file, bytes, error);
    if (!path)
        return handle_read(file, "standard input", FIRST_READ, bytes, error);
    DWORD code = handle_open(path, GENERIC_READ, &file);
    if (code)
        return is_missing(code) ? fail_missing_file(path, error)
                                : FAIL_CODE(code, error, ERROR_INPUT, "cannot open %s", path);
    bool was_read = handle_read(file, path, FIRST_READ, bytes, error);
    handle_close(&file);
    return was_read;
}

/* With no `\\?\`, which git could not work in. */
bool console_enter(const char *path, Error *error) {
    Buffer wide = {0};
    DWORD code = wide_add_text(&wide, text_of(path));
    if (!code)
        code = code_of(SetCurrentDirectoryW(wide_string(&wide)));
    buffer_free(&wide);
    return !code || FAIL_CODE(code, error, ERROR_INPUT, "cannot enter %s", path);
}
