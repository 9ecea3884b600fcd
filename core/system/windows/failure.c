#include "core/system/windows/failure.h"

#include "core/base/encoding.h"
#include "core/system/system.h"

enum { LONGEST_REASON = 512, PATIENCE_MILLISECONDS = 2000, PAUSE_MICROSECONDS = 1000 };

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
