/*
 * A hash index over the positions of an array that its caller keeps. Positions are added in order
 * from 0 and can be taken back from the end. A search gives candidates; the caller compares them.
 */
#ifndef CORE_BASE_HASH_H
#define CORE_BASE_HASH_H

#include "core/base/text.h"

#include <stdint.h>

#define NOT_FOUND SIZE_MAX

/* All zeros is an empty index. */
typedef struct {
    struct HashSlot *slots; /* and after them the buckets, each with its newest position */
    size_t count;
    size_t capacity; /* a power of two */
} HashIndex;

/* Both fold one more value into `hash`. Start from 0. */
uint64_t hash_number(uint64_t hash, uint64_t number);
uint64_t hash_text(uint64_t hash, Text text);

static inline uint64_t hash_pointer(const void *pointer) {
    return hash_number(0, (uintptr_t)pointer);
}

static inline uint64_t hash_numbers(const int64_t *numbers, size_t count) {
    uint64_t mixed = 0;
    for (size_t i = 0; i < count; i++)
        mixed = mixed * 0x100000001B3U + (uint64_t)numbers[i];
    return hash_number(0, mixed);
}

/* Makes room for `count` positions in all. False if memory ran out. */
bool hash_reserve(HashIndex *index, size_t count);

/* Adds position `index->count`. False if memory ran out. */
bool hash_add(HashIndex *index, uint64_t hash);

/* Announces a search or an addition, so that several wait for memory at once. Reserve first. */
void hash_prefetch(const HashIndex *index, uint64_t hash);

/* The candidates for a hash, the newest first, and then NOT_FOUND. */
size_t hash_first(const HashIndex *index, uint64_t hash);
size_t hash_next(const HashIndex *index, size_t position);

#define FOR_EACH_CANDIDATE(position, index, hash)                                                  \
    for (size_t position = hash_first(index, hash); (position) != NOT_FOUND;                       \
         (position) = hash_next(index, position))

/* Forgets the positions from `count` on. */
void hash_truncate(HashIndex *index, size_t count);
void hash_free(HashIndex *index);

#endif
