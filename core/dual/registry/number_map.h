/* A map from up to three numbers to one, in the order of insertion. All zeros is an empty map. */
#ifndef CORE_DUAL_REGISTRY_NUMBER_MAP_H
#define CORE_DUAL_REGISTRY_NUMBER_MAP_H

#include "core/base/array.h"
#include "core/base/hash.h"

/* What a map does not use stays 0. */
typedef struct {
    int64_t rc;
    int64_t epic;
    int64_t story;
} NumberKey;

typedef struct {
    NumberKey key;
    int64_t value;
} NumberEntry;

typedef ARRAY(NumberEntry) NumberEntries;

typedef struct {
    NumberEntries entries;
    HashIndex index;
} NumberMap;

/* NULL if the key is not there. */
int64_t *number_map_find(const NumberMap *map, NumberKey key);

/* The key must be new. False if memory ran out. */
bool number_map_add(NumberMap *map, NumberKey key, int64_t value);

void number_map_truncate(NumberMap *map, size_t count);
void number_map_free(NumberMap *map);

#endif
