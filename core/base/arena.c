#include "core/base/arena.h"

#include <stdlib.h>

enum { SMALLEST_BLOCK = 64, LARGEST_SHARED_BLOCK = 64 * 1024 };

struct ArenaBlock {
    struct ArenaBlock *older;
    size_t used;
    size_t capacity;
    char bytes[];
};

static struct ArenaBlock *block_with_room(Arena *arena, size_t needed) {
    struct ArenaBlock *block = arena->newest;
    if (block && block->capacity - block->used >= needed)
        return block;
    size_t capacity =
        arena->size < LARGEST_SHARED_BLOCK ? arena->size + SMALLEST_BLOCK : LARGEST_SHARED_BLOCK;
    if (capacity < needed)
        capacity = needed;
    block = malloc(sizeof *block + capacity);
    if (!block)
        return NULL;
    *block = (struct ArenaBlock){.older = arena->newest, .capacity = capacity};
    arena->newest = block;
    arena->size += capacity;
    return block;
}

Text arena_copy(Arena *arena, Text text) {
    if (!text.bytes)
        return NO_TEXT;
    struct ArenaBlock *block = block_with_room(arena, text.length + 1);
    if (!block) {
        arena->failed = true;
        return TEXT("");
    }
    char *copy = block->bytes + block->used;
    memcpy(copy, text.bytes, text.length);
    copy[text.length] = '\0';
    block->used += text.length + 1;
    return (Text){copy, text.length};
}

Text arena_take(Arena *arena, Buffer *buffer) {
    arena->failed |= buffer->failed;
    Text copy = arena_copy(arena, buffer_text(buffer));
    buffer->length = 0;
    return copy;
}

Text arena_adopt(Arena *arena, Buffer *buffer) {
    Text copy = arena_take(arena, buffer);
    buffer_free(buffer);
    return copy;
}

void arena_free(Arena *arena) {
    while (arena->newest) {
        struct ArenaBlock *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
    *arena = (Arena){0};
}
