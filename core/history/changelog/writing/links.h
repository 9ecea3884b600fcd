/* The links from a changelog's headings to tags and to comparisons of them. */
#ifndef CORE_HISTORY_CHANGELOG_WRITING_LINKS_H
#define CORE_HISTORY_CHANGELOG_WRITING_LINKS_H

#include "core/history/changelog/writing/draft.h"

/* The web address at the start of `text`; empty if there is none. */
Text address_at(Text text);

/* An address of the model has one if it names a version or a tag. A ticket's has none. */
bool draft_has_counterpart(const Draft *draft, Text address);
void draft_write_address(const Draft *draft, Text address, Buffer *out);

/* Defines the release's link, and makes that of the unreleased section start from its tag. */
void draft_edit_links(const Draft *draft, Edits *edits);

#endif
