/* What CreateProcess is told of a program: its file, its command line and its environment. */
#include "core/system/windows/internal.h"

#include <wchar.h>

enum { LONGEST_COMMAND_LINE = 32766 };

typedef ARRAY(const wchar_t *) Variables;

/* A block is strings, one after another, and ends in an empty one. */
static const wchar_t *after(const wchar_t *string) {
    return string + wcslen(string) + 1;
}

/* The names that hold each drive's working directory start with `=`. */
static int name_length(const wchar_t *variable) {
    return 1 + (int)wcscspn(variable + 1, L"=");
}

static int compare_names(const wchar_t *a, const wchar_t *b) {
    return CompareStringOrdinal(a, name_length(a), b, name_length(b), TRUE) - CSTR_EQUAL;
}

static int by_name(const void *a, const void *b) {
    return compare_names(*(const wchar_t *const *)a, *(const wchar_t *const *)b);
}

static bool is_changed(const wchar_t *variable, const wchar_t *changes) {
    for (const wchar_t *change = changes; *change; change = after(change))
        if (compare_names(variable, change) == 0)
            return true;
    return false;
}

static bool list_variables(Variables *variables, const wchar_t *ours, const wchar_t *changes) {
    for (const wchar_t *variable = ours; *variable; variable = after(variable))
        if (!is_changed(variable, changes) && !ARRAY_PUSH(variables, variable))
            return false;
    for (const wchar_t *change = changes; *change; change = after(change))
        if (wcschr(change, L'=') && !ARRAY_PUSH(variables, change))
            return false;
    return true;
}

/* Windows wants them in order. */
static DWORD write_changed(Buffer *block, const wchar_t *ours, const wchar_t *changes) {
    Variables variables = {0};
    DWORD code = list_variables(&variables, ours, changes) ? 0 : ERROR_NOT_ENOUGH_MEMORY;
    ARRAY_SORT(&variables, by_name);
    for (size_t i = 0; !code && i < variables.count; i++)
        code = wide_add(block, variables.items[i], wcslen(variables.items[i]) + 1);
    free(variables.items);
    return code ? code : wide_add(block, L"", 1);
}

/* Ours with `changes`, as a Program lists them. */
static DWORD write_environment(Buffer *block, const char *const *changes) {
    Buffer wide_changes = {0};
    DWORD code = wide_add_text(&wide_changes, NO_TEXT);
    for (; !code && changes && *changes; changes++)
        code = wide_add_text(&wide_changes, (Text){*changes, strlen(*changes) + 1});
    wchar_t *ours = GetEnvironmentStringsW();
    if (!code)
        code = ours ? write_changed(block, ours, wide_string(&wide_changes)) : last_code();
    if (ours)
        FreeEnvironmentStringsW(ours);
    buffer_free(&wide_changes);
    return code;
}

static DWORD ask_variable(void *name, wchar_t *room, DWORD size) {
    return GetEnvironmentVariableW(name, room, size);
}

void process_variable(const char *name, Buffer *value) {
    Buffer wide_name = {0};
    Buffer wide = {0};
    DWORD code = wide_add_text(&wide_name, text_of(name));
    if (!code)
        code = wide_add_answer(&wide, ask_variable, wide_string(&wide_name));
    if (!code)
        narrow_add(value, wide_string(&wide));
    value->failed |= wide_name.failed || wide.failed;
    buffer_free(&wide_name);
    buffer_free(&wide);
}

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
        code = write_environment(&launch->environment, program->environment);
    return code;
}
