/*
 * Starting a child that inherits its three channels and no other handle, and following it to its
 * end. Others may hold those channels open, so the child's end counts, and not theirs.
 */
#include "core/system/windows/internal.h"

#include <inttypes.h>

enum { BLOCK_SIZE = 64 * 1024, POLL_MILLISECONDS = 20, HIGHEST_STATUS = 255 };
enum { CHANNEL_INPUT, CHANNEL_OUTPUT, CHANNEL_MESSAGES, CHANNEL_COUNT };

/* A pipe whose end on our side never blocks. All zeros is closed. An open one must not move. */
typedef struct {
    HANDLE ours;
    HANDLE theirs; /* inheritable; closed once the child has started */
    bool is_input;
    Text unsent;
    Buffer received;
    OVERLAPPED transfer; /* its event is set when channel_advance has work */
    bool is_pending;
} Channel;

typedef struct {
    HANDLE process;
    HANDLE job; /* it and its own children, or NULL */
    Channel channels[CHANNEL_COUNT];
} Child;

/* A pipe with no name always blocks. The address tells threads apart, and the time their uses. */
static DWORD name_pipe(Buffer *wide, const Channel *channel) {
    LARGE_INTEGER now;
    QueryPerformanceCounter(&now);
    Buffer name = {0};
    buffer_format(&name, "\\\\.\\pipe\\sqlite-versions-%lu-%p-%" PRId64, GetCurrentProcessId(),
                  (const void *)channel, (int64_t)now.QuadPart);
    DWORD code = name.failed ? ERROR_NOT_ENOUGH_MEMORY : wide_add_text(wide, buffer_text(&name));
    buffer_free(&name);
    return code;
}

static DWORD open_ends(Channel *channel, const wchar_t *name) {
    DWORD mode = (channel->is_input ? PIPE_ACCESS_OUTBOUND : PIPE_ACCESS_INBOUND) |
                 FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE;
    DWORD code = handle_take(CreateNamedPipeW(name, mode, PIPE_REJECT_REMOTE_CLIENTS, 1, BLOCK_SIZE,
                                              BLOCK_SIZE, 0, NULL),
                             &channel->ours);
    if (code)
        return code;
    DWORD access = channel->is_input ? GENERIC_READ | FILE_WRITE_ATTRIBUTES
                                     : GENERIC_WRITE | FILE_READ_ATTRIBUTES;
    SECURITY_ATTRIBUTES inheritable = {sizeof inheritable, NULL, TRUE};
    return handle_take(CreateFileW(name, access, 0, &inheritable, OPEN_EXISTING, 0, NULL),
                       &channel->theirs);
}

static DWORD channel_open(Channel *channel) {
    channel->transfer.hEvent = CreateEventW(NULL, TRUE, TRUE, NULL);
    if (!channel->transfer.hEvent)
        return last_code();
    Buffer name = {0};
    DWORD code = name_pipe(&name, channel);
    if (!code)
        code = open_ends(channel, wide_string(&name));
    buffer_free(&name);
    return code;
}

static DWORD start_transfer(Channel *channel) {
    Buffer *received = &channel->received;
    DWORD code = 0;
    if (channel->is_input && channel->unsent.length == 0)
        return ERROR_BROKEN_PIPE;
    if (channel->is_input) {
        DWORD size =
            channel->unsent.length < BLOCK_SIZE ? (DWORD)channel->unsent.length : BLOCK_SIZE;
        code = code_of(
            WriteFile(channel->ours, channel->unsent.bytes, size, NULL, &channel->transfer));
    } else {
        if (!buffer_reserve(received, BLOCK_SIZE))
            return ERROR_NOT_ENOUGH_MEMORY;
        code = code_of(ReadFile(channel->ours, received->bytes + received->length, BLOCK_SIZE, NULL,
                                &channel->transfer));
    }
    channel->is_pending = code == 0 || code == ERROR_IO_PENDING;
    return channel->is_pending ? 0 : code;
}

static DWORD finish_transfer(Channel *channel) {
    DWORD count = 0;
    DWORD code = code_of(GetOverlappedResult(channel->ours, &channel->transfer, &count, TRUE));
    channel->is_pending = false;
    if (channel->is_input)
        channel->unsent = text_from(channel->unsent, count);
    else
        channel->received.length += count;
    return code;
}

/* It must be over before its memory is used again. What has come by then is kept. */
static void cancel_transfer(Channel *channel) {
    if (!channel->is_pending)
        return;
    CancelIoEx(channel->ours, &channel->transfer);
    finish_transfer(channel);
}

static void channel_close(Channel *channel) {
    cancel_transfer(channel);
    handle_close(&channel->ours);
    handle_close(&channel->theirs);
    handle_close(&channel->transfer.hEvent);
}

/* Takes in the last transfer if it is complete, and starts the next. At its end it closes. */
static DWORD channel_advance(Channel *channel) {
    if (!channel->ours || WaitForSingleObject(channel->transfer.hEvent, 0) != WAIT_OBJECT_0)
        return 0;
    DWORD code = channel->is_pending ? finish_transfer(channel) : 0;
    if (!code)
        code = start_transfer(channel);
    if (code)
        channel_close(channel);
    /* A child that does not read its input is no failure of ours. */
    return channel->is_input || code == ERROR_BROKEN_PIPE ? 0 : code;
}

/* Takes what a child that has ended left, and waits for no more. */
static DWORD channel_drain(Channel *channel) {
    if (!channel->ours || channel->is_input)
        return 0;
    cancel_transfer(channel);
    DWORD left = 0;
    DWORD code = code_of(PeekNamedPipe(channel->ours, NULL, 0, NULL, &left, NULL));
    for (size_t end = channel->received.length + left; !code && channel->received.length < end;) {
        code = start_transfer(channel);
        if (!code)
            code = finish_transfer(channel);
    }
    return code == ERROR_BROKEN_PIPE ? 0 : code;
}

/*
 * In a group of its own it ignores Ctrl-C, which is the host's to act on. Under a host that has no
 * console, it would open a window.
 */
static DWORD flags_for(const Program *program) {
    DWORD flags = CREATE_SUSPENDED | CREATE_UNICODE_ENVIRONMENT | EXTENDED_STARTUPINFO_PRESENT;
    if (program->may_use_terminal)
        return flags;
    return flags | CREATE_NEW_PROCESS_GROUP | (GetConsoleCP() == 0 ? CREATE_NO_WINDOW : 0);
}

/* A host's own job may forbid it. Then a kill reaches only the child itself. */
static void put_in_job(Child *child) {
    child->job = CreateJobObjectW(NULL, NULL);
    if (child->job && !AssignProcessToJobObject(child->job, child->process))
        handle_close(&child->job);
}

static DWORD spawn_with(Child *child, const Program *program, const Launch *launch,
                        LPPROC_THREAD_ATTRIBUTE_LIST attributes) {
    HANDLE ends[CHANNEL_COUNT];
    for (int i = 0; i < CHANNEL_COUNT; i++)
        ends[i] = child->channels[i].theirs;
    if (!UpdateProcThreadAttribute(attributes, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, ends,
                                   sizeof ends, NULL, NULL))
        return last_code();
    STARTUPINFOEXW start = {{.cb = sizeof start,
                             .dwFlags = STARTF_USESTDHANDLES,
                             .hStdInput = ends[CHANNEL_INPUT],
                             .hStdOutput = ends[CHANNEL_OUTPUT],
                             .hStdError = ends[CHANNEL_MESSAGES]},
                            attributes};
    PROCESS_INFORMATION started;
    if (!CreateProcessW(wide_string(&launch->file), wide_string(&launch->command_line), NULL, NULL,
                        TRUE, flags_for(program), launch->environment.bytes, NULL,
                        &start.StartupInfo, &started))
        return last_code();
    child->process = started.hProcess;
    if (!program->may_use_terminal)
        put_in_job(child);
    DWORD code = code_of(ResumeThread(started.hThread) != (DWORD)-1);
    CloseHandle(started.hThread);
    return code;
}

static DWORD spawn(Child *child, const Program *program, const Launch *launch) {
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(NULL, 1, 0, &size);
    LPPROC_THREAD_ATTRIBUTE_LIST attributes = size > 0 ? malloc(size) : NULL;
    if (!attributes)
        return ERROR_NOT_ENOUGH_MEMORY;
    DWORD code = code_of(InitializeProcThreadAttributeList(attributes, 1, 0, &size));
    if (!code) {
        code = spawn_with(child, program, launch, attributes);
        DeleteProcThreadAttributeList(attributes);
    }
    free(attributes);
    return code;
}

static bool child_start(Child *child, const Program *program, Error *error) {
    *child = (Child){.channels[CHANNEL_INPUT] = {.is_input = true, .unsent = program->input}};
    Launch launch = {0};
    DWORD code = launch_prepare(&launch, program);
    for (int i = 0; !code && i < CHANNEL_COUNT; i++)
        code = channel_open(&child->channels[i]);
    if (!code)
        code = spawn(child, program, &launch);
    for (int i = 0; i < CHANNEL_COUNT; i++)
        handle_close(&child->channels[i].theirs);
    buffer_free(&launch.file);
    buffer_free(&launch.command_line);
    buffer_free(&launch.environment);
    if (code == ERROR_FILENAME_EXCED_RANGE)
        return FAIL(error, ERROR_INPUT,
                    "cannot run %s: its arguments pass Windows' limit of 32,766 characters",
                    program->arguments[0]);
    return !code || FAIL_CODE(code, error, ERROR_INPUT, "cannot run %s%s", program->arguments[0],
                              code == ERROR_FILE_NOT_FOUND ? ", which must be on the PATH" : "");
}

static void child_kill(Child *child) {
    bool is_dying = child->job && TerminateJobObject(child->job, 1);
    if (!is_dying)
        is_dying = child->process && TerminateProcess(child->process, 1);
    if (is_dying)
        WaitForSingleObject(child->process, INFINITE);
}

/* The child's end comes first, so that a channel which is always busy cannot hide it. */
static DWORD wait_briefly(const Child *child, bool *has_ended) {
    HANDLE awaited[1 + CHANNEL_COUNT] = {child->process};
    DWORD count = 1;
    for (int i = 0; i < CHANNEL_COUNT; i++)
        if (child->channels[i].ours)
            awaited[count++] = child->channels[i].transfer.hEvent;
    DWORD first = WaitForMultipleObjects(count, awaited, FALSE, POLL_MILLISECONDS);
    *has_ended = first == WAIT_OBJECT_0;
    return code_of(first != WAIT_FAILED);
}

static bool exchange(Child *child, const char *name, bool *has_ended, Error *error) {
    DWORD code = wait_briefly(child, has_ended);
    for (int i = 0; !code && i < CHANNEL_COUNT; i++) {
        Channel *channel = &child->channels[i];
        code = *has_ended ? channel_drain(channel) : channel_advance(channel);
        if (channel->received.length > PROGRAM_OUTPUT_LIMIT)
            return FAIL(error, ERROR_INPUT, "%s printed more than the limit of 1 GiB", name);
    }
    return !code || FAIL_CODE(code, error, ERROR_INPUT, "cannot read from %s", name);
}

static bool follow(Child *child, const char *name, const Host *host, int *status, Error *error) {
    for (bool has_ended = false; !has_ended;) {
        if (!exchange(child, name, &has_ended, error))
            return false;
        if (!host_allows(host, error))
            return false;
    }
    DWORD told = 0;
    if (!GetExitCodeProcess(child->process, &told))
        return FAIL_CODE(last_code(), error, ERROR_INPUT, "cannot wait for %s", name);
    /* A crash leaves the number of its exception. */
    *status = told < HIGHEST_STATUS ? (int)told : HIGHEST_STATUS;
    return true;
}

bool process_run(const Program *program, const Host *host, ProgramResult *result, Error *error) {
    Child child;
    bool has_run = child_start(&child, program, error);
    if (has_run)
        has_run = follow(&child, program->arguments[0], host, &result->status, error);
    if (!has_run)
        child_kill(&child);
    for (int i = 0; i < CHANNEL_COUNT; i++)
        channel_close(&child.channels[i]);
    handle_close(&child.process);
    handle_close(&child.job);
    result->output = child.channels[CHANNEL_OUTPUT].received;
    result->messages = child.channels[CHANNEL_MESSAGES].received;
    return has_run;
}
