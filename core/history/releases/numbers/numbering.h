/* Within one line: the tags that repeat another, and those that count in some other way. */
#ifndef CORE_HISTORY_RELEASES_NUMBERS_NUMBERING_H
#define CORE_HISTORY_RELEASES_NUMBERS_NUMBERING_H

#include "core/base/arena.h"
#include "core/history/releases/release_tag.h"

/* Each takes the tags in version order. The first two drop those that they skip. */

/* `v1`, moved along with v1.2.3; a version's second tag; 1.2.3 beside 1.2.3+1 on one commit. */
void numbering_skip_repeats(TagRun *line);

/* `r131` or `20240601` among dotted versions, above all of which they would sort. */
void numbering_skip_odd(TagRun *line);

/* `1.2-1` that came out after 1.2. It leaves them out of order. */
void numbering_spell_revisions(TagRun line, Arena *arena);

#endif
