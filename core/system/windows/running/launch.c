#include "core/system/windows/running/launch.h"

#include "core/system/system.h"
#include "core/system/windows/running/environment.h"

enum { LONGEST_COMMAND_LINE = 32766 };

/* `\` and `C:` depend on the working directory too. */
static bool is_absolute(Text folder) {
    return path_root_length(folder) > 2;
}

/* With no `\\?\`, which few programs expect in their own name. */
static DWORD look_in(Text folder, const char *name, Buffer *file) {
    Buffer path = {0};
    buffer_add(&path, text_trim_end(folder, path_is_separator));
    buffer_format(&path, "\\%s.exe", name);
    file->length = 0;
    DWORD code = path.failed ? ERROR_NOT_ENOUGH_MEMORY : wide_add_text(file, buffer_text(&path));
    buffer_free(&path);
    if (code)
        return code;
    /* The attributes of a missing file have every bit set. */
    bool is_file = !(GetFileAttributesW(wide_string(file)) & FILE_ATTRIBUTE_DIRECTORY);
    return is_file ? 0 : ERROR_FILE_NOT_FOUND;
}

/* An entry may be in quotes, and may then hold a semicolon. */
static Text take_entry(Text *rest) {
    bool is_quoted = text_at(*rest, 0) == '"';
    size_t end = text_find(*rest, is_quoted, is_quoted ? '"' : ';');
    Text entry = text_slice(*rest, is_quoted, end);
    end = text_find(*rest, end, ';');
    *rest = text_from(*rest, end + (end < rest->length));
    return entry;
}

/*
 * CreateProcess would look in the working directory first, and run the git.exe of whoever wrote the
 * project. A .cmd or .bat file is not taken either, since cmd.exe would interpret the arguments.
 */
static DWORD find_program(const char *name, Buffer *file) {
    Buffer folders = {0};
    process_variable("PATH", &folders);
    DWORD code = folders.failed ? ERROR_NOT_ENOUGH_MEMORY : ERROR_FILE_NOT_FOUND;
    for (Text rest = buffer_text(&folders); code == ERROR_FILE_NOT_FOUND && rest.length > 0;) {
        Text folder = take_entry(&rest);
        if (is_absolute(folder))
            code = look_in(folder, name, file);
    }
    buffer_free(&folders);
    return code;
}

/*
 * As the C runtime reads it: backslashes count double before a quote, and only there. Every word is
 * quoted, since some runtimes expand the wildcards of one that is not.
 */
static void add_quoted(Buffer *line, const char *word) {
    buffer_add_char(line, '"');
    for (; *word; word++) {
        char after_backslashes = word[strspn(word, "\\")];
        if (after_backslashes == '"' || after_backslashes == '\0')
            buffer_add_char(line, '\\');
        buffer_add_char(line, *word);
    }
    buffer_add_char(line, '"');
}

static DWORD write_command_line(Buffer *wide, const char *const *arguments) {
    Buffer line = {0};
    for (; *arguments; arguments++) {
        add_quoted(&line, *arguments);
        buffer_add_string(&line, arguments[1] ? " " : "");
    }
    DWORD code = line.failed ? ERROR_NOT_ENOUGH_MEMORY : wide_add_text(wide, buffer_text(&line));
    buffer_free(&line);
    if (!code && wide->length / sizeof(wchar_t) > LONGEST_COMMAND_LINE)
        return ERROR_FILENAME_EXCED_RANGE;
    return code;
}

DWORD launch_prepare(Launch *launch, const Program *program) {
    DWORD code = find_program(program->arguments[0], &launch->file);
    if (!code)
        code = write_command_line(&launch->command_line, program->arguments);
    if (!code)
        code = environment_write(&launch->environment, program->environment);
    return code;
}

void launch_free(Launch *launch) {
    buffer_free(&launch->file);
    buffer_free(&launch->command_line);
    buffer_free(&launch->environment);
}
