/* Under wine, tests' scripts run in Linux's own shell and see the same files, with Z: as `/`. */
#include "tests/support/processes.h"

#include "tests/platforms/windows/win32.h"
#include "tests/support/scratch.h"

#include <inttypes.h>
#include <wchar.h>

static const char *without_drive(const char *path) {
    return text_starts_with(text_of(path), "Z:/") ? path + strlen("Z:") : path;
}

static void add_quoted(Buffer *script, const char *value) {
    Buffer escaped = replaced(without_drive(value), "'", "'\\''");
    buffer_format(script, "'%s'\n", escaped.bytes);
    buffer_free(&escaped);
}

static bool is_for_scripts(Text name) {
    return text_starts_with(name, "GIT_") || text_is(name, "ROOT") || text_is(name, "SCRATCH") ||
           text_is(name, "EXTENSION");
}

/* The shell gets the variables and the folder that this program started with, and no later ones. */
static void add_surroundings(Buffer *script) {
    wchar_t *variables = GetEnvironmentStringsW();
    REQUIRE(variables, "no environment");
    for (const wchar_t *variable = variables; *variable; variable += wcslen(variable) + 1) {
        Buffer narrow = {0};
        narrow_add(&narrow, variable);
        Text value = buffer_text(&narrow);
        Text name = NO_TEXT;
        if (text_split(&value, '=', &name) && is_for_scripts(name)) {
            buffer_format(script, "export %.*s=", SHOW(name));
            add_quoted(script, value.bytes);
        }
        buffer_free(&narrow);
    }
    FreeEnvironmentStringsW(variables);
    char *folder = realpath(".", NULL);
    buffer_add_string(script, "cd ");
    add_quoted(script, folder);
    free(folder);
}

/* CreateProcess starts a Linux program too, but cannot wait for it. */
static int run_in_linux(const char *script) {
    typedef LONG WINAPI Spawn(const char *const *arguments, int waits);
    FARPROC spawn = GetProcAddress(GetModuleHandleW(L"ntdll"), "__wine_unix_spawnvp");
    REQUIRE(spawn, "these tests run only under wine");
    return ((Spawn *)(void (*)(void))spawn)((const char *const[]){"/bin/sh", "-c", script, NULL},
                                            true);
}

int shell_capture(const char *command, Buffer *output) {
    Buffer printed = {0};
    Buffer script = {0};
    buffer_format(&printed, "%s/printed-%lu", getenv("TMPDIR"), GetCurrentProcessId());
    buffer_add_string(&script, "set -e; exec >");
    add_quoted(&script, printed.bytes);
    buffer_add_string(&script, "exec 2>&1 </dev/null\n");
    add_surroundings(&script);
    buffer_add_string(&script, command);
    int status = run_in_linux(buffer_string(&script));
    FILE *stream = fopen(printed.bytes, "rb");
    REQUIRE(stream, "cannot start the shell");
    read_stream(stream, output);
    assert_int_equal(fclose(stream), 0);
    buffer_free(&printed);
    buffer_free(&script);
    return status;
}

/* Processes start slowly here, so racers wait for one another. */
static HANDLE open_event(const char *purpose, long number) {
    Buffer name = {0};
    buffer_format(&name, "%s %s %ld", purpose, getenv("SCRATCH"), number);
    HANDLE event = CreateEventW(NULL, TRUE, FALSE, WIDE(name.bytes));
    REQUIRE(event, "cannot make the event %s", name.bytes);
    buffer_free(&name);
    return event;
}

/* A racer is this program once more. $RACER has its number, and how far from `race` its work is. */
__attribute__((constructor)) static void run_as_racer(void) {
    char *rest = getenv("RACER");
    if (!rest)
        return;
    int process = (int)strtol(rest, &rest, 10);
    intptr_t address = (intptr_t)race + strtoll(rest, NULL, 10);
    SignalObjectAndWait(open_event("ready", process), open_event("go", 0), INFINITE, FALSE);
    exit(!((bool (*)(int))address)(process)); /* NOLINT(performance-no-int-to-ptr) */
}

static HANDLE start_racer(int process, bool (*work)(int process)) {
    Buffer order = {0};
    buffer_format(&order, "%d %" PRIdPTR, process, (intptr_t)work - (intptr_t)race);
    assert_int_equal(setenv("RACER", order.bytes, 1), 0);
    buffer_free(&order);
    wchar_t self[LONGEST_WIDE];
    assert_true(GetModuleFileNameW(NULL, self, LONGEST_WIDE) > 0);
    HANDLE ready = open_event("ready", process);
    STARTUPINFOW start = {.cb = sizeof start};
    PROCESS_INFORMATION started;
    REQUIRE(CreateProcessW(self, NULL, NULL, NULL, FALSE, 0, NULL, NULL, &start, &started),
            "cannot start a racer: error %lu", GetLastError());
    assert_int_equal(
        WaitForMultipleObjects(2, (HANDLE[]){ready, started.hProcess}, FALSE, INFINITE),
        WAIT_OBJECT_0);
    CloseHandle(ready);
    CloseHandle(started.hThread);
    assert_int_equal(unsetenv("RACER"), 0);
    return started.hProcess;
}

void race(int count, bool (*work)(int process)) {
    HANDLE racers[MAXIMUM_WAIT_OBJECTS];
    REQUIRE(count <= MAXIMUM_WAIT_OBJECTS, "too many racers");
    HANDLE go = open_event("go", 0);
    for (int process = 0; process < count; process++)
        racers[process] = start_racer(process, work);
    assert_true(SetEvent(go));
    CloseHandle(go);
    for (int process = 0; process < count; process++) {
        DWORD status = 1;
        assert_int_equal(WaitForSingleObject(racers[process], INFINITE), WAIT_OBJECT_0);
        assert_true(GetExitCodeProcess(racers[process], &status));
        assert_int_equal(status, 0);
        CloseHandle(racers[process]);
    }
}

/* The tests that come to these three belong in skipped.c. */
bool succeeds_in_fork(bool (*work)(void *context), void *context) {
    (void)work, (void)context;
    fail_msg("Windows has no fork");
    return false;
}

bool succeeds_unprivileged(bool (*work)(void *context), void *context) {
    return succeeds_in_fork(work, context);
}

bool has_children(void) {
    fail_msg("Windows keeps no list of a process's children");
    return true;
}

/* There is no such signal. */
void ignore_children(bool is_ignored) {
    (void)is_ignored;
}
