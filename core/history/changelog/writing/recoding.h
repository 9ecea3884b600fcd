/* Edits whose new text is more than ASCII, because it imitates text of the same file. */
#ifndef CORE_HISTORY_CHANGELOG_WRITING_RECODING_H
#define CORE_HISTORY_CHANGELOG_WRITING_RECODING_H

#include "core/files/edits.h"

/* As edits_apply. In a file that is not UTF-8, a character that it lacks is written as `?`. */
bool edits_apply_recoded(Edits *edits, const Document *document, Buffer *out, Error *error);

#endif
