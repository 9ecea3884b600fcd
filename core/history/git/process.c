#include "core/history/git/process.h"

#include "core/base/text/encoding.h"
#include "core/history/git/command.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

/* Stream i is the child's descriptor i + 1. */
enum { OUTPUT, MESSAGES, TRACE = GIT_TRACE_DESCRIPTOR - 1, STREAM_COUNT };
enum {
    READ_SIZE = 64 * 1024,
    POLL_MILLISECONDS = 50,
    OUTPUT_LIMIT = 1 << 30,
    LONGEST_REASON = 1000
};

typedef struct {
    pid_t id;
    struct pollfd streams[STREAM_COUNT];
    int child_ends[STREAM_COUNT];
    Buffer received[STREAM_COUNT];
} Child;

static void close_descriptor(int *descriptor) {
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

/* Above the child's own descriptors, which a host with none open would hand out first. */
static int moved_clear(int descriptor) {
    int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STREAM_COUNT + 1);
    close(descriptor);
    return moved;
}

static bool open_pipes(Child *child) {
    for (size_t i = 0; i < STREAM_COUNT; i++) {
        int ends[2];
        if (pipe(ends) != 0)
            return false;
        child->streams[i].fd = moved_clear(ends[0]);
        child->child_ends[i] = moved_clear(ends[1]);
        if (child->streams[i].fd < 0 || child->child_ends[i] < 0)
            return false;
    }
    return true;
}

/* Git gets ordinary signals whatever the host's are, and a group that can be killed as a whole. */
static int set_attributes(posix_spawnattr_t *attributes) {
    sigset_t none;
    sigset_t restored;
    sigemptyset(&none);
    sigemptyset(&restored);
    sigaddset(&restored, SIGCHLD);
    sigaddset(&restored, SIGPIPE);
    int code = posix_spawnattr_setsigmask(attributes, &none);
    code = code ? code : posix_spawnattr_setsigdefault(attributes, &restored);
    return code ? code
                : posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGMASK |
                                                           POSIX_SPAWN_SETSIGDEF |
                                                           POSIX_SPAWN_SETPGROUP);
}

/* Returns 0 or an errno value. */
static int spawn(Child *child, const GitCommand *command) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    int code = posix_spawn_file_actions_init(&actions);
    if (code != 0)
        return code;
    code = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    for (int i = 0; code == 0 && i < STREAM_COUNT; i++)
        code = posix_spawn_file_actions_adddup2(&actions, child->child_ends[i], i + 1);
    code = code ? code : posix_spawnattr_init(&attributes);
    if (code == 0) {
        code = set_attributes(&attributes);
        code = code ? code
                    : posix_spawnp(&child->id, "git", &actions, &attributes,
                                   (char *const *)command->arguments.items,
                                   (char *const *)command->environment.items);
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&actions);
    return code;
}

static bool start(Child *child, const char *repository, const char *const *arguments,
                  Error *error) {
    GitCommand command = {0};
    int code = ENOMEM;
    if (git_command_build(&command, repository, arguments))
        code = open_pipes(child) ? spawn(child, &command) : errno;
    git_command_free(&command);
    for (size_t i = 0; i < STREAM_COUNT; i++)
        close_descriptor(&child->child_ends[i]);
    if (code == ENOMEM)
        return fail_memory(error);
    errno = code;
    return code == 0 || FAIL_ERRNO(error, ERROR_INPUT, "cannot run git%s",
                                   code == ENOENT ? ", which must be on the PATH" : "");
}

static bool receive(struct pollfd *stream, Buffer *buffer, Error *error) {
    if (buffer->length > OUTPUT_LIMIT)
        return FAIL(error, ERROR_INPUT, "git printed more than the limit of 1 GiB");
    if (!buffer_reserve(buffer, READ_SIZE))
        return fail_memory(error);
    ssize_t count = read(stream->fd, buffer->bytes + buffer->length, READ_SIZE);
    if (count == 0)
        close_descriptor(&stream->fd);
    buffer->length += count > 0 ? (size_t)count : 0;
    return count >= 0 || errno == EINTR || FAIL_ERRNO(error, ERROR_INPUT, "cannot read from git");
}

static bool collect(Child *child, const Host *host, Error *error) {
    for (size_t open_count = STREAM_COUNT; open_count > 0;) {
        int ready = poll(child->streams, STREAM_COUNT, POLL_MILLISECONDS);
        if (ready < 0 && errno != EINTR)
            return FAIL_ERRNO(error, ERROR_INPUT, "cannot wait for git");
        if (!host_allows(host, error))
            return false;
        for (size_t i = 0; ready > 0 && i < STREAM_COUNT; i++) {
            if (child->streams[i].revents == 0)
                continue;
            if (!receive(&child->streams[i], &child->received[i], error))
                return false;
            open_count -= child->streams[i].fd < 0;
        }
    }
    return true;
}

/* A host that ignores SIGCHLD, or reaps every child, leaves no status. Then git's trace tells. */
static bool reap(const Child *child) {
    int status = 0;
    pid_t reaped = 0;
    do
        reaped = waitpid(child->id, &status, 0);
    while (reaped < 0 && errno == EINTR);
    if (reaped == child->id)
        return WIFEXITED(status) && WEXITSTATUS(status) == 0;
    return text_ends_with(buffer_text(&child->received[TRACE]), " code:0\n");
}

/* Git only warns of a broken ref, and lists the rest. */
static bool has_complaint(Text messages) {
    return text_contains(messages, "warning: ignoring ") || text_contains(messages, "fatal: ");
}

static bool fail_with_reason(Text messages, const char *repository, Error *error) {
    error_set(error, ERROR_INPUT,
              "git failed in %s: ", repository ? repository : "the working directory");
    if (messages.length > LONGEST_REASON)
        messages.length = LONGEST_REASON;
    write_as_utf8(&error->message, ENCODING_UTF8,
                  messages.length > 0 ? messages : TEXT("it gave no reason"));
    return false;
}

bool git_run(const char *repository, const char *const *arguments, const Host *host, Buffer *output,
             Error *error) {
    Child child = {0};
    for (size_t i = 0; i < STREAM_COUNT; i++) {
        child.streams[i] = (struct pollfd){.fd = -1, .events = POLLIN};
        child.child_ends[i] = -1;
    }
    bool succeeded = start(&child, repository, arguments, error);
    if (succeeded) {
        succeeded = collect(&child, host, error);
        if (!succeeded)
            kill(-child.id, SIGKILL);
        Text messages = text_trim(buffer_text(&child.received[MESSAGES]));
        if ((!reap(&child) || has_complaint(messages)) && succeeded)
            succeeded = fail_with_reason(messages, repository, error);
    }
    for (size_t i = 0; i < STREAM_COUNT; i++)
        close_descriptor(&child.streams[i].fd);
    *output = child.received[OUTPUT];
    buffer_free(&child.received[MESSAGES]);
    buffer_free(&child.received[TRACE]);
    return succeeded;
}
