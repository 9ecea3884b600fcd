/* The command's terminal, standard streams and working directory. */
#include "core/system/posix/internal.h"

#include <stdio.h>

enum { FIRST_READ = 64 * 1024 };

char **console_arguments(char **words, Buffer *storage) {
    (void)storage;
    return words;
}

bool console_shows_progress(void) {
    return isatty(STDERR_FILENO) && !text_is(text_of(getenv("TERM")), "dumb");
}

bool console_write(ConsoleStream stream, Text text) {
    FILE *file = stream == CONSOLE_OUTPUT ? stdout : stderr;
    size_t written = fwrite(text.bytes, 1, text.length, file);
    return fflush(file) == 0 && written == text.length;
}

bool console_read(const char *path, Buffer *bytes, Error *error) {
    if (!path)
        return read_to_end(STDIN_FILENO, "standard input", FIRST_READ, bytes, error);
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (file < 0)
        return is_missing(errno) ? fail_missing_file(path, error)
                                 : FAIL_ERRNO(error, ERROR_INPUT, "cannot open %s", path);
    bool was_read = read_to_end(file, path, FIRST_READ, bytes, error);
    close(file);
    return was_read;
}

bool console_enter(const char *path, Error *error) {
    return chdir(path) == 0 || FAIL_ERRNO(error, ERROR_INPUT, "cannot enter %s", path);
}
