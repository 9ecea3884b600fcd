/*
 * Starting a child, with channels to it that no other child inherits, and following it to its end.
 * Others may hold those channels open, so the child's end counts, and not theirs.
 */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for pipe2 */
#include "core/base/digits.h"
#include "core/system/posix/internal.h"

#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>

#ifdef __APPLE__
/* A library cannot name it there. */
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#else
extern char **environ; /* NOLINT(readability-redundant-declaration): the BSDs declare it nowhere */
#endif

enum { READ_SIZE = 64 * 1024 };
enum { NOT_STARTED = 127, KILLED = 128, STATUS_LOST = -1 };
enum { POLL_MILLISECONDS = 20, FIRST_PAUSE = 20 /* microseconds */ };

/* Each is the child's descriptor of that number. */
enum { CHANNEL_INPUT, CHANNEL_OUTPUT, CHANNEL_MESSAGES, CHANNEL_STATUS, CHANNEL_COUNT };

typedef struct {
    const Program *program;
    const char *name;
    pid_t id;
    bool has_shell;              /* which writes the exit status to CHANNEL_STATUS */
    int channels[CHANNEL_COUNT]; /* our ends, which never block; -1 once closed */
    Text unsent;
    Buffer received[CHANNEL_COUNT];
    int pause;
    bool has_ended;
    int status;
} Child;

/* It ends in NULL, and borrows its strings. */
typedef ARRAY(const char *) Words;

/* What is needed only until the child has started. */
typedef struct {
    Words arguments;
    Words environment;
    int ends[CHANNEL_COUNT]; /* the child's */
} Launch;

/*
 * A host that ignores or handles SIGCHLD may take a child's exit status before we can. There a
 * shell starts the program, with the arguments as they are, and tells us the status.
 */
static const char *const status_shell[] = {
    "/bin/sh", "-c", "exec 4>&2 2>/dev/null; (exec \"$@\" 2>&4 3>&- 4>&-); echo $? >&3", "sh",
    NULL};

static bool host_may_reap(void) {
    struct sigaction action;
    if (sigaction(SIGCHLD, NULL, &action) != 0)
        return true;
    return action.sa_handler != SIG_DFL || (action.sa_flags & SA_NOCLDWAIT) != 0;
}

static bool add_words(Words *words, const char *const *list) {
    for (; *list; list++)
        if (!ARRAY_PUSH(words, *list))
            return false;
    return true;
}

static bool list_arguments(Words *words, const Program *program, bool has_shell) {
    if (has_shell && !add_words(words, status_shell))
        return false;
    if (!add_words(words, program->arguments))
        return false;
    return ARRAY_PUSH(words, NULL);
}

static bool is_changed(const char *variable, const char *const *changes) {
    for (; changes && *changes; changes++) {
        size_t length = strcspn(*changes, "=");
        if (strncmp(variable, *changes, length) == 0 && variable[length] == '=')
            return true;
    }
    return false;
}

static bool list_environment(Words *words, const char *const *changes) {
    for (char **variable = environ; variable && *variable; variable++)
        if (!is_changed(*variable, changes) && !ARRAY_PUSH(words, *variable))
            return false;
    for (; changes && *changes; changes++)
        if (strchr(*changes, '=') && !ARRAY_PUSH(words, *changes))
            return false;
    return ARRAY_PUSH(words, NULL);
}

static void close_descriptor(int *descriptor) {
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

/* The input is a socket, which we can write to without a SIGPIPE, and end for all who hold it. */
static bool open_ends(int channel, int ends[2]) {
#ifdef __APPLE__
    int result = channel == CHANNEL_INPUT ? socketpair(AF_UNIX, SOCK_STREAM, 0, ends) : pipe(ends);
    if (result != 0)
        return false;
    /* Another thread's child may inherit them before this. */
    if (fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0)
        return true;
    close(ends[0]);
    close(ends[1]);
    return false;
#else
    if (channel == CHANNEL_INPUT)
        return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
    return pipe2(ends, O_CLOEXEC) == 0;
#endif
}

/* Above the child's own descriptors, which a host with none open would hand out first. */
static bool move_above_channels(int *descriptor) {
    if (*descriptor >= CHANNEL_COUNT)
        return true;
    int moved = fcntl(*descriptor, F_DUPFD_CLOEXEC, CHANNEL_COUNT);
    if (moved < 0)
        return false;
    close(*descriptor);
    *descriptor = moved;
    return true;
}

static bool open_channel(int channel, int *ours, int *theirs) {
    int ends[2];
    if (!open_ends(channel, ends))
        return false;
    *ours = ends[0];
    *theirs = ends[1];
    if (!move_above_channels(ours))
        return false;
    if (!move_above_channels(theirs))
        return false;
    return fcntl(*ours, F_SETFL, O_NONBLOCK) == 0;
}

/* The functions from here to launch_child give 0 or an errno value, as posix_spawn does. */

/* It gets ordinary signals whatever the host's are, and a group that can be killed as a whole. */
static int set_attributes(posix_spawnattr_t *attributes, const Program *program) {
    sigset_t none;
    sigset_t restored;
    sigemptyset(&none);
    sigemptyset(&restored);
    sigaddset(&restored, SIGCHLD);
    sigaddset(&restored, SIGPIPE);
    int code = posix_spawnattr_setsigmask(attributes, &none);
    if (code != 0)
        return code;
    code = posix_spawnattr_setsigdefault(attributes, &restored);
    if (code != 0)
        return code;
    int group = program->may_use_terminal ? 0 : POSIX_SPAWN_SETPGROUP;
    return posix_spawnattr_setflags(
        attributes, (short)(POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF | group));
}

static int spawn_with(Child *child, const Launch *launch,
                      const posix_spawn_file_actions_t *actions) {
    posix_spawnattr_t attributes;
    int code = posix_spawnattr_init(&attributes);
    if (code != 0)
        return code;
    code = set_attributes(&attributes, child->program);
    if (code == 0)
        code = posix_spawnp(&child->id, launch->arguments.items[0], actions, &attributes,
                            (char *const *)launch->arguments.items,
                            (char *const *)launch->environment.items);
    posix_spawnattr_destroy(&attributes);
    return code;
}

static int spawn(Child *child, const Launch *launch, int channel_count) {
    posix_spawn_file_actions_t actions;
    int code = posix_spawn_file_actions_init(&actions);
    if (code != 0)
        return code;
    for (int i = 0; code == 0 && i < channel_count; i++)
        code = posix_spawn_file_actions_adddup2(&actions, launch->ends[i], i);
    if (code == 0)
        code = spawn_with(child, launch, &actions);
    posix_spawn_file_actions_destroy(&actions);
    return code;
}

static int launch_child(Child *child, Launch *launch) {
    if (!list_arguments(&launch->arguments, child->program, child->has_shell))
        return ENOMEM;
    if (!list_environment(&launch->environment, child->program->environment))
        return ENOMEM;
    int channel_count = child->has_shell ? CHANNEL_COUNT : CHANNEL_STATUS;
    for (int i = 0; i < channel_count; i++)
        if (!open_channel(i, &child->channels[i], &launch->ends[i]))
            return errno;
    return spawn(child, launch, channel_count);
}

static bool start(Child *child, Error *error) {
    Launch launch = {0};
    for (int i = 0; i < CHANNEL_COUNT; i++)
        child->channels[i] = launch.ends[i] = -1;
    int code = launch_child(child, &launch);
    for (int i = 0; i < CHANNEL_COUNT; i++)
        close_descriptor(&launch.ends[i]);
    free(launch.arguments.items);
    free(launch.environment.items);
    if (code == 0)
        return true;
    if (code == ENOMEM)
        return fail_memory(error);
    errno = code;
    return FAIL_ERRNO(error, ERROR_INPUT, "cannot run %s%s", child->name,
                      code == ENOENT ? ", which must be on the PATH" : "");
}

/* A child that does not read its input is no failure of ours. */
static void send_input(Child *child) {
    int channel = child->channels[CHANNEL_INPUT];
    if (channel < 0)
        return;
    while (child->unsent.length > 0) {
        ssize_t count = send(channel, child->unsent.bytes, child->unsent.length, MSG_NOSIGNAL);
        if (count < 0 && (errno == EAGAIN || errno == EINTR))
            return;
        child->unsent = count < 0 ? NO_TEXT : text_from(child->unsent, (size_t)count);
    }
    shutdown(channel, SHUT_WR);
    close_descriptor(&child->channels[CHANNEL_INPUT]);
}

/* Reads a block, or after the child's end all that it left. */
static bool receive(Child *child, int channel, Error *error) {
    Buffer *buffer = &child->received[channel];
    while (child->channels[channel] >= 0) {
        if (buffer->length > PROGRAM_OUTPUT_LIMIT)
            return FAIL(error, ERROR_INPUT, "%s printed more than the limit of 1 GiB", child->name);
        if (!buffer_reserve(buffer, READ_SIZE))
            return fail_memory(error);
        ssize_t count = read(child->channels[channel], buffer->bytes + buffer->length, READ_SIZE);
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            return errno == EAGAIN ||
                   FAIL_ERRNO(error, ERROR_INPUT, "cannot read from %s", child->name);
        if (count == 0)
            close_descriptor(&child->channels[channel]);
        buffer->length += (size_t)count;
        if (!child->has_ended)
            break;
    }
    return true;
}

static void look_for_end(Child *child, int options) {
    int status = 0;
    pid_t reaped = 0;
    do
        reaped = waitpid(child->id, &status, options);
    while (reaped < 0 && errno == EINTR);
    child->has_ended = reaped != 0;
    if (reaped < 0)
        child->status = STATUS_LOST;
    else
        child->status = WIFEXITED(status) ? WEXITSTATUS(status) : KILLED + WTERMSIG(status);
}

/* A child that has closed every channel is usually about to end. */
static void pause_briefly(Child *child) {
    clock_sleep(child->pause);
    if (child->pause < POLL_MILLISECONDS * 1000 / 2)
        child->pause *= 2;
}

static bool exchange(Child *child, Error *error) {
    send_input(child);
    struct pollfd waits[CHANNEL_COUNT];
    bool has_channel = false;
    for (int i = 0; i < CHANNEL_COUNT; i++) {
        waits[i] = (struct pollfd){child->channels[i], i == CHANNEL_INPUT ? POLLOUT : POLLIN, 0};
        has_channel |= waits[i].fd >= 0;
    }
    if (!has_channel) {
        pause_briefly(child);
        return true;
    }
    if (poll(waits, CHANNEL_COUNT, POLL_MILLISECONDS) < 0 && errno != EINTR)
        return FAIL_ERRNO(error, ERROR_INPUT, "cannot wait for %s", child->name);
    for (int i = CHANNEL_OUTPUT; i < CHANNEL_COUNT; i++)
        if (waits[i].revents != 0 && !receive(child, i, error))
            return false;
    return true;
}

static bool follow(Child *child, const Host *host, Error *error) {
    while (!child->has_ended) {
        if (!exchange(child, error))
            return false;
        if (!host_allows(host, error))
            return false;
        look_for_end(child, WNOHANG);
    }
    for (int i = CHANNEL_OUTPUT; i < CHANNEL_COUNT; i++)
        if (!receive(child, i, error))
            return false;
    return true;
}

static bool read_status(const Child *child, int *status, Error *error) {
    Text told = text_trim(buffer_text(&child->received[CHANNEL_STATUS]));
    int64_t number = KILLED + SIGKILL;
    if (child->has_shell && is_digits(told))
        digits_to_integer(told, &number);
    *status = child->has_shell ? (int)number : child->status;
    return *status != STATUS_LOST ||
           FAIL(error, ERROR_INPUT, "another part of this program took the exit status of %s",
                child->name);
}

/* POSIX lets posix_spawn succeed for a missing program, whose child then ends in this way. */
static bool check_started(const Child *child, int status, Error *error) {
    bool is_silent = child->received[CHANNEL_OUTPUT].length == 0 &&
                     child->received[CHANNEL_MESSAGES].length == 0;
    return status != NOT_STARTED || !is_silent ||
           FAIL(error, ERROR_INPUT, "cannot run %s, which must be on the PATH", child->name);
}

/* The child itself first: posix_spawn may return before it leads a group. */
static void stop(Child *child) {
    kill(child->id, SIGKILL);
    if (!child->program->may_use_terminal)
        kill(-child->id, SIGKILL);
    look_for_end(child, 0);
}

bool process_run(const Program *program, const Host *host, ProgramResult *result, Error *error) {
    Child child = {.program = program,
                   .name = program->arguments[0],
                   .has_shell = host_may_reap(),
                   .unsent = program->input,
                   .pause = FIRST_PAUSE};
    bool has_started = start(&child, error);
    bool has_run = has_started && follow(&child, host, error);
    if (has_started && !child.has_ended)
        stop(&child);
    if (has_run)
        has_run = read_status(&child, &result->status, error);
    if (has_run)
        has_run = check_started(&child, result->status, error);
    for (int i = 0; i < CHANNEL_COUNT; i++)
        close_descriptor(&child.channels[i]);
    result->output = child.received[CHANNEL_OUTPUT];
    result->messages = child.received[CHANNEL_MESSAGES];
    buffer_free(&child.received[CHANNEL_STATUS]);
    return has_run;
}
