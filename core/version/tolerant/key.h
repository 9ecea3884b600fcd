/*
 * Sort keys: printable ASCII whose byte order and equality are a collation's. Users store them, so
 * the format, which docs/ordering.md describes, must never change.
 */
#ifndef CORE_VERSION_TOLERANT_KEY_H
#define CORE_VERSION_TOLERANT_KEY_H

#include "core/version/tolerant/precedence.h"

/* The punctuation of a key, in byte order. All of it sorts below numbers and text. */
enum {
    KEY_LABEL = '!',
    KEY_PRE = '(',
    KEY_NO_MARKER = ')',
    KEY_POST = '*',
    KEY_BUILD = '+',
    KEY_NEXT_FIELD = '.',
};

void key_write(Buffer *out, const Version *version, const Collation *collation);
void key_write_text(Buffer *out, Text text, const void *collation);

/* The start that the keys of all plain versions with these numbers share. A marker follows it. */
void key_write_numbers(Buffer *out, const Version *version);

#endif
