/* Writing a version's parts in their plainest spelling: dots, no leading zeros, `-` and `_`. */
#ifndef CORE_VERSION_TOLERANT_SPELLING_H
#define CORE_VERSION_TOLERANT_SPELLING_H

#include "core/version/tolerant/reader.h"

static inline char marker_prefix(MarkerKind kind) {
    return kind == MARKER_PRE ? '-' : '_';
}

/* The significant numbers, filled with zeros to at least `least`. */
void spell_numbers(Buffer *out, const Version *version, size_t least);

/* Exactly the first `count` numbers. */
void spell_first_numbers(Buffer *out, const Version *version, size_t count);

/* The numbers up to `index`, that one raised, and then `filler` until there are `least`. */
void spell_next_numbers(Buffer *out, const Version *version, size_t index, size_t least,
                        char filler);

/* The same for dotted `numbers`, of which as many stay as are written, up to three. */
void spell_next_release(Buffer *out, Text numbers, size_t index);

/* Whether only zeros follow the number at `index`. */
bool numbers_end_at(Text numbers, size_t index);

/* The markers that come before the one of this kind, or before where it would stand. */
void spell_markers_before(Buffer *out, const Version *version, MarkerKind kind);

/* `text`, with `digits`, a slice of it, raised by one. */
void spell_with_next(Buffer *out, Text text, Text digits);

#endif
