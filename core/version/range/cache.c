#include "core/version/range/cache.h"

#include "core/version/notation/notation.h"

/* Room for about 100,000 ordinary ranges. A full cache starts over. */
enum { CACHE_SIZE_LIMIT = 64 * 1024 * 1024 };

static bool is_entry(const RangeCache *cache, size_t position, const RangeSource *source) {
    const RangeSource *kept = &cache->entries.items[position].source;
    return kept->scheme == source->scheme &&
           kept->include_prerelease == source->include_prerelease &&
           text_equal(kept->text, source->text);
}

/* False if memory ran out. */
static bool keep(RangeCache *cache, uint64_t hash, const RangeSource *source, Range *range) {
    CachedRange entry = {*source, range};
    entry.source.text = arena_copy(&range->arena, source->text);
    if (range->arena.failed)
        return false;
    if (!ARRAY_RESERVE(&cache->entries))
        return false;
    if (!hash_add(&cache->index, hash))
        return false;
    cache->last_used = cache->entries.count++;
    cache->entries.items[cache->last_used] = entry;
    cache->size += range_size(range);
    return true;
}

static const Range *add(RangeCache *cache, uint64_t hash, const RangeSource *source, Error *error) {
    Range *range = range_compile(source, error);
    if (!range)
        return NULL;
    if (keep(cache, hash, source, range))
        return range;
    range_free(range);
    fail_memory(error);
    return NULL;
}

static const Range *find_or_add(RangeCache *cache, const RangeSource *source, Error *error) {
    if (cache->entries.count > 0 && is_entry(cache, cache->last_used, source))
        return cache->entries.items[cache->last_used].range;
    uint64_t hash = hash_text(source->include_prerelease, source->text);
    FOR_EACH_CANDIDATE (position, &cache->index, hash) {
        if (is_entry(cache, position, source)) {
            cache->last_used = position;
            return cache->entries.items[position].range;
        }
    }
    return add(cache, hash, source, error);
}

static void make_room(RangeCache *cache) {
    if (cache->size > CACHE_SIZE_LIMIT)
        range_cache_clear(cache);
}

const Range *range_cache_get(RangeCache *cache, const RangeSource *source, Error *error) {
    make_room(cache);
    return find_or_add(cache, source, error);
}

bool range_cache_get_pair(RangeCache *cache, RangeSource source, Text other, const Range *pair[2],
                          Error *error) {
    const Text texts[] = {source.text, other};
    for (size_t i = 0; i < COUNT_OF(texts) && !source.scheme; i++)
        if (!vers_find_scheme(texts[i], &source.scheme, error))
            return false;
    make_room(cache);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        source.text = texts[i];
        pair[i] = find_or_add(cache, &source, error);
        if (!pair[i])
            return false;
    }
    return true;
}

void range_cache_clear(RangeCache *cache) {
    for (size_t i = 0; i < cache->entries.count; i++)
        range_free(cache->entries.items[i].range);
    free(cache->entries.items);
    hash_free(&cache->index);
    *cache = (RangeCache){0};
}
