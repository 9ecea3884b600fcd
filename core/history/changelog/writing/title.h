/* A release's heading, written as the file writes its others. */
#ifndef CORE_HISTORY_CHANGELOG_WRITING_TITLE_H
#define CORE_HISTORY_CHANGELOG_WRITING_TITLE_H

#include "core/history/changelog/writing/draft.h"

/* Whether the entry's heading spells its version and its date plainly enough to replace them. */
bool draft_can_imitate(const Draft *draft, const ChangelogEntry *entry);

/* Adds the edit that puts the heading in. */
void draft_edit_heading(const Draft *draft, Edits *edits);

#endif
