#include "ext/command/project.h"

enum { LOCK_TIMEOUT_MILLISECONDS = 5000 };

static bool show_progress(void *progress) {
    return progress_tick(progress) != 0;
}

static int lock_timeout(void *progress) {
    (void)progress;
    return LOCK_TIMEOUT_MILLISECONDS;
}

bool project_start(OpenProject *project, Progress *progress, Error *error) {
    project->host = (Host){show_progress, lock_timeout, progress};
    project->workspace = workspace_new(&project->host);
    if (!project->workspace)
        return fail_memory(error);
    transaction_begin_reading(project->workspace);
    return true;
}

bool project_open(OpenProject *project, Progress *progress, unsigned parts, Error *error) {
    return project_start(project, progress, error) &&
           state_read(&project->state, project->workspace, parts, error);
}

void project_close(OpenProject *project) {
    state_free(&project->state);
    if (!project->workspace)
        return;
    transaction_roll_back(project->workspace);
    workspace_free(project->workspace);
}

void write_line(Buffer *out, const char *format, ...) {
    Buffer line = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&line, format, arguments);
    va_end(arguments);
    write_printable(out, buffer_text(&line));
    buffer_add_char(out, '\n');
    out->failed |= line.failed;
    buffer_free(&line);
}
