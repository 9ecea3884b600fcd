/* Copies of text that stay where they are, and are freed together. All zeros is an empty arena. */
#ifndef CORE_BASE_ARENA_H
#define CORE_BASE_ARENA_H

#include "core/base/buffer.h"

typedef struct {
    struct ArenaBlock *newest;
    size_t size; /* of all blocks, in bytes */
    bool failed; /* memory ran out, and some copy came back empty */
} Arena;

/* The copy has a NUL after it. Absent text stays absent. */
Text arena_copy(Arena *arena, Text text);

/* Copies what `buffer` holds, and empties it for the next use. */
Text arena_take(Arena *arena, Buffer *buffer);

/* The same, and frees the buffer. */
Text arena_adopt(Arena *arena, Buffer *buffer);

void arena_free(Arena *arena);

#endif
