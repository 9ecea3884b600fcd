/* One line on a terminal that says what is taking so long. Quick work shows none. */
#ifndef EXT_COMMAND_FRAME_PROGRESS_H
#define EXT_COMMAND_FRAME_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

/* All zeros shows nothing. */
typedef struct {
    const char *step;
    int64_t started_at; /* the first of the steps since the last progress_end */
    int64_t drawn_at;   /* 0 while the line is clear */
} Progress;

/* Names the work from here on, as in "Reading tags". `step` must outlive it. */
void progress_step(Progress *progress, const char *step);

/* Call often. The database does so while SQL runs. */
void progress_tick(Progress *progress);

/* Clears the line. Call it before printing, or running a program that may use the terminal. */
void progress_end(Progress *progress);

#endif
