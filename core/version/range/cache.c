#include "core/version/range/cache.h"

/* Room for about 100,000 ordinary ranges. A full cache starts over. */
enum { CACHE_SIZE_LIMIT = 64 * 1024 * 1024 };

static bool is_entry(const RangeCache *cache, size_t position, Text text, bool include_prerelease) {
    const CachedRange *entry = &cache->entries.items[position];
    return text_equal(entry->text, text) && entry->range->include_prerelease == include_prerelease;
}

static const Range *add(RangeCache *cache, uint64_t hash, Text text, bool include_prerelease,
                        Error *error) {
    if (cache->size > CACHE_SIZE_LIMIT)
        range_cache_clear(cache);
    Range *range = range_compile(text, include_prerelease, error);
    if (!range)
        return NULL;
    CachedRange entry = {arena_copy(&range->arena, text), range};
    if (range->arena.failed || !ARRAY_RESERVE(&cache->entries) || !hash_add(&cache->index, hash)) {
        range_free(range);
        fail_memory(error);
        return NULL;
    }
    cache->last_used = cache->entries.count++;
    cache->entries.items[cache->last_used] = entry;
    cache->size += sizeof *range + range->arena.size +
                   (range->intervals.capacity + range->prereleases.capacity) * sizeof(Interval);
    return range;
}

const Range *range_cache_get(RangeCache *cache, Text text, bool include_prerelease, Error *error) {
    if (cache->entries.count > 0 && is_entry(cache, cache->last_used, text, include_prerelease))
        return cache->entries.items[cache->last_used].range;
    uint64_t hash = hash_text(include_prerelease, text);
    FOR_EACH_CANDIDATE (position, &cache->index, hash) {
        if (is_entry(cache, position, text, include_prerelease)) {
            cache->last_used = position;
            return cache->entries.items[position].range;
        }
    }
    return add(cache, hash, text, include_prerelease, error);
}

void range_cache_clear(RangeCache *cache) {
    for (size_t i = 0; i < cache->entries.count; i++)
        range_free(cache->entries.items[i].range);
    free(cache->entries.items);
    hash_free(&cache->index);
    *cache = (RangeCache){0};
}
