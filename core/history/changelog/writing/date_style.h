/* A release's date, written as the file writes its others. */
#ifndef CORE_HISTORY_CHANGELOG_WRITING_DATE_STYLE_H
#define CORE_HISTORY_CHANGELOG_WRITING_DATE_STYLE_H

#include "core/history/changelog/writing/draft.h"

void draft_write_date(const Draft *draft, Buffer *out);

/* Its weekday, as long and in the same case as `sample`. */
void draft_write_weekday(const Draft *draft, Text sample, Buffer *out);

#endif
