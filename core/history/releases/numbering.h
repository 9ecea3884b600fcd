/*
 * What the numbers say within one line. Each function takes the tags in version order, keeps that
 * order, and drops those that it skips. `evidence` is NULL for a component, of which the root
 * manifests and the changelog say nothing.
 */
#ifndef CORE_HISTORY_RELEASES_NUMBERING_H
#define CORE_HISTORY_RELEASES_NUMBERING_H

#include "core/history/releases/evidence.h"

/* `1.0-RC1` beside `1.0-beta2`, below which its capitals would put it. */
void numbering_match_cases(TagList line, Arena *arena);

/* `v1`, moved along with v1.2.3; a version's second tag; 1.2.3 beside 1.2.3+1 on one commit. */
void numbering_skip_repeats(TagList *line);

/* `1.2-1` and `1.2-docs` that came after 1.2, so are no pre-releases. */
void numbering_read_suffixes(TagList *line, Arena *arena);

/* High versions that the line went on below, as after a false start. False if memory runs out. */
bool numbering_skip_abandoned(TagList *line);

/* `r131`, `20240601` or a mistyped `1.20` among versions, above all of which they would sort. */
void numbering_skip_odd(TagList *line, Evidence *evidence);

/* Gives the highest tag, and the highest stable one, a warning if it may be a mistake. */
void numbering_warn(TagList line, Evidence *evidence, Arena *arena);

#endif
