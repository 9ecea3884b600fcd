#include "core/dual/registry.h"

static uint64_t hash_key(NumberKey key) {
    return hash_numbers((const int64_t[]){key.rc, key.epic, key.story}, 3);
}

int64_t *number_map_find(const NumberMap *map, NumberKey key) {
    FOR_EACH_CANDIDATE (position, &map->index, hash_key(key)) {
        NumberEntry *entry = &map->entries.items[position];
        if (entry->key.rc == key.rc && entry->key.epic == key.epic && entry->key.story == key.story)
            return &entry->value;
    }
    return NULL;
}

bool number_map_add(NumberMap *map, NumberKey key, int64_t value) {
    if (!ARRAY_RESERVE(&map->entries))
        return false;
    if (!hash_add(&map->index, hash_key(key)))
        return false;
    map->entries.items[map->entries.count++] = (NumberEntry){key, value};
    return true;
}

void number_map_truncate(NumberMap *map, size_t count) {
    hash_truncate(&map->index, count);
    map->entries.count = map->index.count;
}

void number_map_free(NumberMap *map) {
    free(map->entries.items);
    hash_free(&map->index);
}
