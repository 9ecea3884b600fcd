#include "core/base/hash.h"

#include <stdlib.h>

/* Most buckets are empty, so that a search for what is absent seldom has to read a slot. */
enum { FIRST_CAPACITY = 16, BUCKETS_PER_SLOT = 2 };
#define END_OF_CHAIN UINT32_MAX

struct HashSlot {
    uint32_t hash;
    uint32_t older; /* the next position in its bucket */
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
    uint32_t *buckets = (uint32_t *)(index->slots + index->capacity);
    return &buckets[hash & (index->capacity * BUCKETS_PER_SLOT - 1)];
}

static void link_position(HashIndex *index, size_t position) {
    uint32_t *bucket = bucket_of(index, index->slots[position].hash);
    index->slots[position].older = *bucket;
    *bucket = (uint32_t)position;
}

bool hash_reserve(HashIndex *index, size_t count) {
    if (count <= index->capacity)
        return true;
    const size_t size_per_slot = sizeof *index->slots + BUCKETS_PER_SLOT * sizeof(uint32_t);
    if (count > UINT32_MAX / 2 / size_per_slot)
        return false;
    size_t capacity = FIRST_CAPACITY;
    while (capacity < count)
        capacity *= 2;
    struct HashSlot *slots = realloc(index->slots, capacity * size_per_slot);
    if (!slots)
        return false;
    index->slots = slots;
    index->capacity = capacity;
    for (uint32_t i = 0; i < capacity * BUCKETS_PER_SLOT; i++)
        *bucket_of(index, i) = END_OF_CHAIN;
    for (size_t i = 0; i < index->count; i++)
        link_position(index, i);
    return true;
}

bool hash_add(HashIndex *index, uint64_t hash) {
    if (index->count == index->capacity && !hash_reserve(index, index->count + 1))
        return false;
    index->slots[index->count].hash = (uint32_t)hash;
    link_position(index, index->count++);
    return true;
}

void hash_prefetch(const HashIndex *index, uint64_t hash) {
#ifdef __GNUC__
    __builtin_prefetch(bucket_of(index, (uint32_t)hash));
#else
    (void)index, (void)hash;
#endif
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
