#include "core/base/hash.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 16 };
#define END_OF_CHAIN UINT32_MAX

/* Slot i serves twice: as the entry of position i, and as bucket i. */
struct HashSlot {
    uint32_t hash;
    uint32_t older;  /* the next position in this entry's bucket */
    uint32_t newest; /* the first position in this bucket */
};

uint64_t hash_number(uint64_t hash, uint64_t number) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15U;
    hash = (hash + golden_ratio) ^ number;
    hash = (hash ^ (hash >> 32)) * golden_ratio;
    hash = (hash ^ (hash >> 29)) * golden_ratio;
    return hash ^ (hash >> 32);
}

uint64_t hash_text(uint64_t hash, Text text) {
    uint64_t word = 0;
    size_t at = 0;
    for (; text.length - at >= sizeof word; at += sizeof word) {
        memcpy(&word, text.bytes + at, sizeof word);
        hash = hash_number(hash, word);
    }
    for (word = text.length; at < text.length; at++)
        word = word << 8 | (unsigned char)text.bytes[at];
    return hash_number(hash, word);
}

static uint32_t *bucket_of(const HashIndex *index, uint32_t hash) {
    return &index->slots[hash & (index->capacity - 1)].newest;
}

static void link_position(HashIndex *index, size_t position) {
    uint32_t *bucket = bucket_of(index, index->slots[position].hash);
    index->slots[position].older = *bucket;
    *bucket = (uint32_t)position;
}

static bool grow(HashIndex *index) {
    if (index->capacity > UINT32_MAX / 2 / sizeof *index->slots)
        return false;
    size_t capacity = index->capacity > 0 ? index->capacity * 2 : FIRST_CAPACITY;
    struct HashSlot *slots = realloc(index->slots, capacity * sizeof *slots);
    if (!slots)
        return false;
    index->slots = slots;
    index->capacity = capacity;
    for (size_t i = 0; i < capacity; i++)
        slots[i].newest = END_OF_CHAIN;
    for (size_t i = 0; i < index->count; i++)
        link_position(index, i);
    return true;
}

bool hash_add(HashIndex *index, uint64_t hash) {
    if (index->count == index->capacity && !grow(index))
        return false;
    index->slots[index->count].hash = (uint32_t)hash;
    link_position(index, index->count++);
    return true;
}

static size_t follow(const HashIndex *index, uint32_t position, uint32_t hash) {
    while (position != END_OF_CHAIN && index->slots[position].hash != hash)
        position = index->slots[position].older;
    return position == END_OF_CHAIN ? NOT_FOUND : position;
}

size_t hash_first(const HashIndex *index, uint64_t hash) {
    return index->count > 0 ? follow(index, *bucket_of(index, (uint32_t)hash), (uint32_t)hash)
                            : NOT_FOUND;
}

size_t hash_next(const HashIndex *index, size_t position) {
    return follow(index, index->slots[position].older, index->slots[position].hash);
}

void hash_truncate(HashIndex *index, size_t count) {
    while (index->count > count) {
        const struct HashSlot *last = &index->slots[--index->count];
        *bucket_of(index, last->hash) = last->older;
    }
}

void hash_free(HashIndex *index) {
    free(index->slots);
    *index = (HashIndex){0};
}
