/* What the other files build on: errors, the spelling of paths, and the time. */
#include "core/base/encoding.h"
#include "core/system/windows/internal.h"

#include <time.h>

enum { LONGEST_REASON = 512, PATIENCE_MILLISECONDS = 2000, PAUSE_MICROSECONDS = 1000 };
enum { TICK_MILLISECONDS = 15 };

static bool is_in_ending(char c) {
    return is_space(c) || c == '.';
}

static void add_system_words(Buffer *message, DWORD code) {
    wchar_t reason[LONGEST_REASON];
    DWORD flags =
        FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK;
    DWORD length = FormatMessageW(flags, NULL, code, 0, reason, LONGEST_REASON, NULL);
    if (length == 0)
        buffer_format(message, "error %lu", code);
    write_as_utf8(message, ENCODING_UTF16_LE, (Text){(char *)reason, length * sizeof *reason});
    message->length = text_trim_end(buffer_text(message), is_in_ending).length;
}

/* The common causes read as on other systems, whatever the user's language. */
static void add_reason(Buffer *message, DWORD code) {
    if (code == ERROR_FILE_NOT_FOUND || code == ERROR_PATH_NOT_FOUND)
        buffer_add_string(message, "No such file or directory");
    else if (code == ERROR_ACCESS_DENIED)
        buffer_add_string(message, "Permission denied");
    else if (code == ERROR_NO_UNICODE_TRANSLATION)
        buffer_add_string(message, "Windows takes only names and arguments that are UTF-8");
    else
        add_system_words(message, code);
}

void error_set_code(DWORD code, Error *error, ErrorKind kind, const char *format, ...) {
    if (code == ERROR_NOT_ENOUGH_MEMORY) {
        fail_memory(error);
        return;
    }
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&message, format, arguments);
    va_end(arguments);
    buffer_add_string(&message, ": ");
    add_reason(&message, code);
    buffer_string(&message);
    error_clear(error);
    *error = (Error){kind, message};
}

/* A file that is open, or is being deleted, denies access just as its permissions would. */
bool should_retry(DWORD code, int64_t *deadline) {
    if (code != ERROR_SHARING_VIOLATION && code != ERROR_ACCESS_DENIED)
        return false;
    if (*deadline == 0)
        *deadline = clock_milliseconds() + PATIENCE_MILLISECONDS;
    clock_sleep(PAUSE_MICROSECONDS);
    return clock_milliseconds() < *deadline;
}

bool path_is_separator(char c) {
    return c == '/' || c == '\\';
}

static bool is_in_name(char c) {
    return !path_is_separator(c);
}

static size_t skip_names(Text path, size_t at, int count) {
    for (; count > 0; count--) {
        at = text_skip(path, at, is_in_name);
        at += at < path.length;
    }
    return at;
}

/* `C:`, `C:\`, `\`, `\\server\share\`, `\\?\C:\` or `\\?\UNC\server\share\`. */
size_t path_root_length(Text path) {
    if (is_letter(text_at(path, 0)) && text_at(path, 1) == ':')
        return path_is_separator(text_at(path, 2)) ? 3 : 2;
    if (!path_is_separator(text_at(path, 0)))
        return 0;
    if (!path_is_separator(text_at(path, 1)))
        return 1;
    size_t end = skip_names(path, 2, 2);
    bool is_long_share = end == strlen("//?/UNC/") && path.bytes[2] == '?' &&
                         text_is_word(text_slice(path, 4, 7), "unc");
    return is_long_share ? skip_names(path, end, 2) : end;
}

int64_t clock_milliseconds(void) {
    return (int64_t)GetTickCount64();
}

int64_t clock_seconds(void) {
    return _time64(NULL);
}

/* In whole ticks, as by default. Under a faster timer, waiters for a lock crowd out its holder. */
void clock_sleep(int microseconds) {
    int ticks = (microseconds - 1) / (TICK_MILLISECONDS * 1000) + 1;
    Sleep((DWORD)ticks * TICK_MILLISECONDS);
}

/* SQLite unloads a library whose entry point fails, even if it has registered functions by then. */
__attribute__((constructor)) static void stay_loaded(void) {
    static const wchar_t inside[] = L"";
    HMODULE library = NULL;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                       inside, &library);
}
