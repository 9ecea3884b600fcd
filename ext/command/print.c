/* Printing, so that other people's text cannot command a terminal. */
#include "ext/command/command.h"

#include "core/base/encoding.h"
#include "core/system/system.h"

bool is_control_character(uint32_t character) {
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069) || character == 0xFFFE ||
           character == 0xFFFF;
}

void write_printable(Buffer *out, Text text) {
    for (size_t at = 0; at < text.length;) {
        size_t start = at;
        uint32_t character = encoding_next(ENCODING_UTF8, text, &at);
        if (!is_control_character(character))
            write_as_utf8(out, ENCODING_UTF8, text_slice(text, start, at));
        else
            buffer_add_string(out, is_space(text.bytes[start]) ? " " : "\xEF\xBF\xBD");
    }
}

bool print_results(Buffer *out, Error *error) {
    if (!buffer_check(out, error))
        return false;
    Text text = buffer_text(out);
    out->length = 0;
    if (!console_write(CONSOLE_OUTPUT, text))
        return FAIL(error, ERROR_WRITE, "cannot write to standard output");
    return true;
}

/* There is nowhere left to report a failure. */
void print_message(Text text) {
    (void)console_write(CONSOLE_MESSAGES, text);
}

static void print_line(const Buffer *message) {
    Buffer line = {0};
    buffer_add_string(&line, PROGRAM ": ");
    write_printable(&line, text_trim(buffer_text(message)));
    buffer_add_char(&line, '\n');
    print_message(line.failed || message->failed ? TEXT(PROGRAM ": out of memory\n")
                                                 : buffer_text(&line));
    buffer_free(&line);
}

void print_note(const char *format, ...) {
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&message, format, arguments);
    va_end(arguments);
    print_line(&message);
    buffer_free(&message);
}

void print_error(const Error *error) {
    print_line(error_kind(error) == ERROR_MEMORY ? &(Buffer){.failed = true} : &error->message);
}
