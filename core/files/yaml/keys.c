#include "core/files/yaml.h"

enum { KEYS_WORTH_AN_INDEX = 16 };

static Text key_at(const Keys *keys, size_t position) {
    KeySpan span = keys->list.items[position];
    return text_slice(buffer_text(&keys->bytes), span.start, span.start + span.length);
}

Text keys_last(const Keys *keys) {
    return key_at(keys, keys->list.count - 1);
}

/* Only a large mapping is worth the index, which then catches up with all the open keys. */
static bool find(Keys *keys, size_t first, Text key, bool *is_found) {
    if (keys->list.count - first < KEYS_WORTH_AN_INDEX) {
        for (size_t i = first; i < keys->list.count; i++)
            *is_found |= text_equal(key_at(keys, i), key);
        return true;
    }
    while (keys->index.count < keys->list.count)
        if (!hash_add(&keys->index, hash_text(0, key_at(keys, keys->index.count))))
            return false;
    FOR_EACH_CANDIDATE (position, &keys->index, hash_text(0, key)) {
        *is_found |= position >= first && text_equal(key_at(keys, position), key);
    }
    return true;
}

bool keys_add(Keys *keys, size_t first, Text key, bool *is_repeated) {
    if (!find(keys, first, key, is_repeated))
        return false;
    if (!ARRAY_PUSH(&keys->list, (KeySpan){keys->bytes.length, key.length}))
        return false;
    buffer_add(&keys->bytes, key);
    return !keys->bytes.failed;
}

void keys_truncate(Keys *keys, size_t count) {
    if (count < keys->list.count)
        keys->bytes.length = keys->list.items[count].start;
    keys->list.count = count;
    hash_truncate(&keys->index, count);
}

void keys_free(Keys *keys) {
    free(keys->list.items);
    hash_free(&keys->index);
    buffer_free(&keys->bytes);
}
