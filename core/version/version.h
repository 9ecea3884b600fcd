/*
 * The one tolerant reader: it splits any bytes into label, numbers, markers and build, without
 * failing or allocating. docs/ordering.md gives the rules. Users' indexes and stored keys depend
 * on them, so they must never change.
 */
#ifndef CORE_VERSION_VERSION_H
#define CORE_VERSION_VERSION_H

#include "core/base/digits.h"

/* In sort order. */
typedef enum { MARKER_PRE = -1, MARKER_NONE, MARKER_POST } MarkerKind;

typedef struct {
    MarkerKind kind;
    Text text;
} Marker;

enum { MARKER_COUNT = 2 };

/* Every Text points into the text that was read. For `pkg@1.2-rc1+7`: */
typedef struct {
    Text label;   /* `pkg@`; absent in a plain version */
    Text body;    /* `1.2-rc1+7`; empty where there is no digit */
    Text numbers; /* `1.2` */
    char separator;
    Marker markers[MARKER_COUNT]; /* pre `rc1`, none */
    Text build;                   /* `7`; absent without a `+` */
} Version;

void version_read(Text text, Version *version);

/* Reads only the markers and the build, from what follows the numbers. Set the separator first. */
void version_read_tail(Text tail, Version *version);

/* Takes the next number off `*rest`, which starts as `numbers`. Past the last it gives zero. */
static inline Text take_number(Text *rest) {
    size_t end = text_skip(*rest, 0, is_digit);
    Text number = text_slice(*rest, 0, end);
    *rest = text_from(*rest, end < rest->length ? end + 1 : end);
    return number;
}

/* The number at `index`, counted from 0; empty where the version has none. */
Text version_number(const Version *version, size_t index);

/* How many numbers are written, and how many are left without the trailing zeros. */
size_t version_number_count(const Version *version);
size_t version_significant_count(const Version *version);

/* The text of the pre or post marker; absent where there is none. */
static inline Text version_marker(const Version *version, MarkerKind kind) {
    for (size_t i = 0; i < MARKER_COUNT; i++)
        if (version->markers[i].kind == kind)
            return version->markers[i].text;
    return NO_TEXT;
}

static inline bool version_is_prerelease(const Version *version) {
    return version->markers[0].kind == MARKER_PRE || version->markers[1].kind == MARKER_PRE;
}

/* Writing a version's parts in their plainest spelling: dots, no leading zeros, `-` and `_`. */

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
