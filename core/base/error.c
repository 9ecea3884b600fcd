#include "core/base/error.h"

enum { QUOTE_LIMIT = 80 };

/* `message` is a new buffer, because the arguments may point into the old one. */
PRINTF_LIKE(4, 0)
static void replace(Error *error, ErrorKind kind, Buffer message, const char *format,
                    va_list arguments) {
    buffer_format_list(&message, format, arguments);
    error_clear(error);
    *error = (Error){kind, message};
}

void error_set(Error *error, ErrorKind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    replace(error, kind, (Buffer){0}, format, arguments);
    va_end(arguments);
}

void error_set_at(Error *error, const char *file, size_t line, const char *format, ...) {
    Buffer place = {0};
    buffer_format(&place, "%s:%zu: ", file, line);
    va_list arguments;
    va_start(arguments, format);
    replace(error, ERROR_INPUT, place, format, arguments);
    va_end(arguments);
}

void error_place(Error *error, const char *file, size_t line) {
    if (error_kind(error) != ERROR_MEMORY)
        error_set_at(error, file, line, "%.*s", (int)error->message.length, error->message.bytes);
}

ErrorKind error_kind(const Error *error) {
    return error->message.failed ? ERROR_MEMORY : error->kind;
}

void error_clear(Error *error) {
    buffer_free(&error->message);
    error->kind = ERROR_NONE;
}

int quoted_length(Text text) {
    size_t length = text.length < QUOTE_LIMIT ? text.length : QUOTE_LIMIT;
    length = text_find(text_slice(text, 0, length), 0, '\0');
    while (length > 0 && is_utf8_continuation(text_at(text, length)))
        length--;
    return (int)length;
}
