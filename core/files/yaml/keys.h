/* The keys of the open mappings, the innermost last, to find repeated ones. All zeros is none. */
#ifndef CORE_FILES_YAML_KEYS_H
#define CORE_FILES_YAML_KEYS_H

#include "core/base/array.h"
#include "core/base/buffer.h"
#include "core/base/hash.h"

typedef struct {
    size_t start; /* in `bytes` */
    size_t length;
} KeySpan;

typedef struct {
    ARRAY(KeySpan) list;
    HashIndex index;
    Buffer bytes;
} Keys;

/* Adds to the mapping whose keys start at number `first`. False if memory ran out. */
bool keys_add(Keys *keys, size_t first, Text key, bool *is_repeated);

/* The text lasts until the next key is added. */
Text keys_last(const Keys *keys);

void keys_truncate(Keys *keys, size_t count);
void keys_free(Keys *keys);

#endif
