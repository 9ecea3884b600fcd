/* Following a child to its end. Others may hold its channels open, so theirs does not count. */
#include "core/base/digits.h"
#include "core/system/posix/failure.h"
#include "core/system/posix/running/spawn.h"
#include "core/system/system.h"

#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { READ_SIZE = 64 * 1024, OUTPUT_LIMIT = 1 << 30 };
enum { NOT_STARTED = 127, KILLED = 128, STATUS_LOST = -1 };
enum { POLL_MILLISECONDS = 20, FIRST_PAUSE = 20 /* microseconds */ };

typedef struct {
    const char *name;
    Child child;
    Text unsent;
    Buffer received[CHANNEL_COUNT];
    int pause;
    bool has_ended;
    int status;
} Run;

/* A child that does not read its input is no failure of ours. */
static void send_input(Run *run) {
    int channel = run->child.channels[CHANNEL_INPUT];
    if (channel < 0)
        return;
    while (run->unsent.length > 0) {
        ssize_t count = send(channel, run->unsent.bytes, run->unsent.length, MSG_NOSIGNAL);
        if (count < 0 && (errno == EAGAIN || errno == EINTR))
            return;
        run->unsent = count < 0 ? NO_TEXT : text_from(run->unsent, (size_t)count);
    }
    shutdown(channel, SHUT_WR);
    child_close_channel(&run->child, CHANNEL_INPUT);
}

/* Reads a block, or after the child's end all that it left. */
static bool receive(Run *run, int channel, Error *error) {
    Buffer *buffer = &run->received[channel];
    while (run->child.channels[channel] >= 0) {
        if (buffer->length > OUTPUT_LIMIT)
            return FAIL(error, ERROR_INPUT, "%s printed more than the limit of 1 GiB", run->name);
        if (!buffer_reserve(buffer, READ_SIZE))
            return fail_memory(error);
        ssize_t count =
            read(run->child.channels[channel], buffer->bytes + buffer->length, READ_SIZE);
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            return errno == EAGAIN ||
                   FAIL_ERRNO(error, ERROR_INPUT, "cannot read from %s", run->name);
        if (count == 0)
            child_close_channel(&run->child, channel);
        buffer->length += (size_t)count;
        if (!run->has_ended)
            break;
    }
    return true;
}

static void look_for_end(Run *run, int options) {
    int status = 0;
    pid_t reaped = 0;
    do
        reaped = waitpid(run->child.id, &status, options);
    while (reaped < 0 && errno == EINTR);
    run->has_ended = reaped != 0;
    if (reaped < 0)
        run->status = STATUS_LOST;
    else
        run->status = WIFEXITED(status) ? WEXITSTATUS(status) : KILLED + WTERMSIG(status);
}

/* A child that has closed every channel is usually about to end. */
static void pause_briefly(Run *run) {
    clock_sleep(run->pause);
    if (run->pause < POLL_MILLISECONDS * 1000 / 2)
        run->pause *= 2;
}

static bool exchange(Run *run, Error *error) {
    send_input(run);
    struct pollfd waits[CHANNEL_COUNT];
    bool has_channel = false;
    for (int i = 0; i < CHANNEL_COUNT; i++) {
        waits[i] =
            (struct pollfd){run->child.channels[i], i == CHANNEL_INPUT ? POLLOUT : POLLIN, 0};
        has_channel |= waits[i].fd >= 0;
    }
    if (!has_channel) {
        pause_briefly(run);
        return true;
    }
    if (poll(waits, CHANNEL_COUNT, POLL_MILLISECONDS) < 0 && errno != EINTR)
        return FAIL_ERRNO(error, ERROR_INPUT, "cannot wait for %s", run->name);
    for (int i = CHANNEL_OUTPUT; i < CHANNEL_COUNT; i++)
        if (waits[i].revents != 0 && !receive(run, i, error))
            return false;
    return true;
}

static bool follow(Run *run, const Host *host, Error *error) {
    while (!run->has_ended) {
        if (!exchange(run, error))
            return false;
        if (!host_allows(host, error))
            return false;
        look_for_end(run, WNOHANG);
    }
    for (int i = CHANNEL_OUTPUT; i < CHANNEL_COUNT; i++)
        if (!receive(run, i, error))
            return false;
    return true;
}

static bool give_status(const Run *run, int *status, Error *error) {
    Text told = text_trim(buffer_text(&run->received[CHANNEL_STATUS]));
    int64_t number = KILLED + SIGKILL;
    if (run->child.has_witness && is_digits(told))
        digits_to_integer(told, &number);
    *status = run->child.has_witness ? (int)number : run->status;
    return *status != STATUS_LOST ||
           FAIL(error, ERROR_INPUT, "another part of this program took the exit status of %s",
                run->name);
}

/* POSIX lets posix_spawn succeed for a missing program, whose child then ends in this way. */
static bool check_started(const Run *run, int status, Error *error) {
    bool is_silent =
        run->received[CHANNEL_OUTPUT].length == 0 && run->received[CHANNEL_MESSAGES].length == 0;
    return status != NOT_STARTED || !is_silent ||
           FAIL(error, ERROR_INPUT, "cannot run %s, which must be on the PATH", run->name);
}

/* The child itself first: posix_spawn may return before it leads a group. */
static void stop(Run *run, const Program *program) {
    kill(run->child.id, SIGKILL);
    if (!program->may_use_terminal)
        kill(-run->child.id, SIGKILL);
    look_for_end(run, 0);
}

static bool run_to_end(Run *run, const Program *program, const Host *host, Error *error) {
    if (!child_start(&run->child, program, error))
        return false;
    if (follow(run, host, error))
        return true;
    if (!run->has_ended)
        stop(run, program);
    return false;
}

bool process_run(const Program *program, const Host *host, ProgramResult *result, Error *error) {
    Run run = {.name = program->arguments[0], .unsent = program->input, .pause = FIRST_PAUSE};
    bool has_run = run_to_end(&run, program, host, error);
    if (has_run)
        has_run = give_status(&run, &result->status, error);
    if (has_run)
        has_run = check_started(&run, result->status, error);
    child_close(&run.child);
    result->output = run.received[CHANNEL_OUTPUT];
    result->messages = run.received[CHANNEL_MESSAGES];
    buffer_free(&run.received[CHANNEL_STATUS]);
    return has_run;
}

void process_variable(const char *name, Buffer *value) {
    buffer_add_string(value, getenv(name));
}
