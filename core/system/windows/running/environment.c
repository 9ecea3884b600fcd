#include "core/system/windows/running/environment.h"

#include "core/base/array.h"
#include "core/system/system.h"

#include <wchar.h>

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

DWORD environment_write(Buffer *block, const char *const *changes) {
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
