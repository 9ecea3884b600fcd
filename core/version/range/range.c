/* Compiling a range, matching it, and the cache of compiled ones. */
#include "core/version/range.h"
#include "core/base/choice.h"
#include "core/version/key.h"
#include "core/version/range/notation.h"
#include "core/version/scheme.h"

static const Notation *const notations[] = {
    [NOTATION_NPM] = &notation_npm,           [NOTATION_CARGO] = &notation_cargo,
    [NOTATION_PEP440] = &notation_pep440,     [NOTATION_GEM] = &notation_gem,
    [NOTATION_MAVEN] = &notation_maven,       [NOTATION_NUGET] = &notation_nuget,
    [NOTATION_RPM] = &notation_rpm,           [NOTATION_COMPARISONS] = &notation_comparisons,
    [NOTATION_LOOSE] = &notation_loose,       [NOTATION_HACKAGE] = &notation_hackage,
    [NOTATION_COMPOSER] = &notation_composer, [NOTATION_PUB] = &notation_pub,
    [NOTATION_CONDA] = &notation_conda,       [NOTATION_PERL] = &notation_perl,
    [NOTATION_HEX] = &notation_hex,           [NOTATION_TERRAFORM] = &notation_terraform,
    [NOTATION_HELM] = &notation_helm,
};

bool range_source_read(RangeSource *source, Text text, Text include_prerelease, Text scheme,
                       Error *error) {
    *source = (RangeSource){.text = text};
    if (scheme_find(include_prerelease)) {
        Text flag = scheme;
        scheme = include_prerelease;
        include_prerelease = flag;
    }
    if (!choose_flag("include_prerelease", include_prerelease, &source->include_prerelease,
                     error)) {
        if (!scheme.bytes)
            buffer_add_string(&error->message, ", or name a scheme");
        return false;
    }
    if (!scheme.bytes)
        return true;
    source->scheme = scheme_named(scheme, error);
    return source->scheme != NULL;
}

static bool read_alternatives(const Notation *notation, RangeReader *reader,
                              RangeBuilder *builder) {
    do {
        if (!notation->read_alternative(reader, builder))
            return false;
        builder_end_alternative(builder);
    } while (reader_accept(reader, "||"));
    return true;
}

static bool compile(Range *range, const RangeSource *source, Error *error) {
    const Scheme *named = NULL;
    if (!vers_find_scheme(source->text, &named, error))
        return false;
    const Scheme *scheme = source->scheme ? source->scheme : named;
    if (named && named->order != scheme->order)
        return FAIL(error, ERROR_INPUT, "the range " QUOTED " is of the scheme %s, not %s",
                    QUOTE(source->text), named->name, scheme->name);
    range->scheme = scheme ? scheme : &scheme_version;
    range->order = scheme ? scheme->order : &order_semver;

    VersType type = vers_type(source->text);
    const Notation *notation =
        type == NOT_VERS ? notations[range->scheme->notation] : &notation_vers;
    RangeBuilder builder;
    builder_start(&builder, range, source->include_prerelease, notation->kind_count);
    RangeReader reader = {.text = source->text, .error = error};
    bool is_read = read_alternatives(notation, &reader, &builder);
    if (!builder_finish(&builder))
        return fail_memory(error);
    range->takes_any_text = is_read && type == VERS_ALL && !scheme;
    if (range->takes_any_text)
        range->intervals.items[0].low.key = TEXT("");
    return is_read;
}

Range *range_compile(const RangeSource *source, Error *error) {
    if (source->text.length > RANGE_SIZE_LIMIT) {
        error_set(error, ERROR_INPUT, "the range has %zu bytes, over the limit of %d (64 KiB)",
                  source->text.length, RANGE_SIZE_LIMIT);
        return NULL;
    }
    Range *range = calloc(1, sizeof *range);
    if (!range) {
        fail_memory(error);
        return NULL;
    }
    if (compile(range, source, error))
        return range;
    range_free(range);
    return NULL;
}

void range_free(Range *range) {
    if (!range)
        return;
    free(range->intervals.items);
    for (VersionKind kind = 0; kind < KIND_COUNT; kind++)
        free(range->of_kind[kind].items);
    free(range->spellings.items);
    arena_free(&range->arena);
    free(range);
}

size_t range_size(const Range *range) {
    size_t intervals = range->intervals.capacity;
    for (VersionKind kind = 0; kind < KIND_COUNT; kind++)
        intervals += range->of_kind[kind].capacity;
    return sizeof *range + range->arena.size + intervals * sizeof(Interval);
}

bool range_place(const Range *range, Text text, Buffer *key, VersionKind *kind) {
    const Ecosystem *ecosystem = range->scheme->ecosystem;
    if (ecosystem) {
        if (!scheme_accepts(range->scheme, text))
            return false;
        *kind = ecosystem->kind_of ? ecosystem->kind_of(text) : 0;
        order_write_key(key, range->order, text);
        return true;
    }
    Version version;
    if (!scheme_read(range->scheme, text, &version))
        return false;
    *kind = version_is_prerelease(&version) ? KIND_PRERELEASE : 0;
    key_write(key, &version, range->order->rules);
    return true;
}

static bool has_spelling(const Range *range, Text text, Buffer *scratch) {
    scratch->length = 0;
    range->scheme->ecosystem->normalize(scratch, text);
    for (size_t i = 0; i < range->spellings.count; i++)
        if (text_equal(range->spellings.items[i], buffer_text(scratch)))
            return true;
    return false;
}

bool range_matches(const Range *range, Text text, Buffer *scratch) {
    VersionKind kind = 0;
    bool is_placed = range->scheme == &scheme_version && key_write_if_short(scratch, text);
    if (!is_placed && !range_place(range, text, scratch, &kind))
        return range->takes_any_text;
    if (intervals_contain(range_intervals_of(range, kind), buffer_text(scratch)))
        return true;
    if (range->spellings.count == 0)
        return false;
    return has_spelling(range, text, scratch);
}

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

static const Range *compile_and_keep(RangeCache *cache, uint64_t hash, const RangeSource *source,
                                     Error *error) {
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
    return compile_and_keep(cache, hash, source, error);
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
