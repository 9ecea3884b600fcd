/*
 * Which titles head a release. A file keeps to a style or two, and lists its releases in order, so
 * a title that says too little by itself is judged by the others.
 */
#ifndef CORE_HISTORY_CHANGELOG_READING_SELECTION_H
#define CORE_HISTORY_CHANGELOG_READING_SELECTION_H

#include "core/history/changelog/reading/outline.h"

/* Sets `is_chosen`. Fails only if memory runs out. */
bool outline_choose(Outline *outline, Error *error);

#endif
