/* A release's heading, written as the file writes its others. */
#ifndef CORE_HISTORY_CHANGELOG_WRITING_TITLE_H
#define CORE_HISTORY_CHANGELOG_WRITING_TITLE_H

#include "core/history/changelog/writing/draft.h"

/* Sets `latest` and `model`. */
void draft_choose_model(Draft *draft);

/* Adds the edit that puts the heading in. */
void draft_edit_heading(const Draft *draft, Edits *edits);

#endif
