#include "ext/command/frame/progress.h"

#include "core/system/system.h"
#include "ext/command/frame/print.h"

enum { QUIET_MILLISECONDS = 1000, FRAME_MILLISECONDS = 125 };

#define CLEAR_LINE "\r\033[K"

void progress_step(Progress *progress, const char *step) {
    if (!progress->step)
        progress->started_at = clock_milliseconds();
    progress->step = console_shows_progress() ? step : NULL;
}

void progress_tick(Progress *progress) {
    if (!progress->step)
        return;
    int64_t now = clock_milliseconds();
    int64_t elapsed = now - progress->started_at;
    if (elapsed < QUIET_MILLISECONDS || now - progress->drawn_at < FRAME_MILLISECONDS)
        return;
    progress->drawn_at = now;
    char room[80];
    Buffer line = BUFFER_IN(room);
    buffer_format(&line, CLEAR_LINE "%c %s (%d s)", "|/-\\"[elapsed / FRAME_MILLISECONDS % 4],
                  progress -> step, (int)(elapsed / 1000));
    print_message(buffer_text(&line));
    buffer_free(&line);
}

void progress_end(Progress *progress) {
    if (progress->drawn_at != 0)
        print_message(TEXT(CLEAR_LINE));
    *progress = (Progress){0};
}
