/* Following tags of tags to their commits. */
#include "core/history/git/tags.h"

/* A line of two words, found by its second. */
typedef struct {
    Text value;
    Text key;
} Pair;

typedef ARRAY(Pair) Pairs;

static int by_key(const void *a, const void *b) {
    return text_compare(((const Pair *)a)->key, ((const Pair *)b)->key);
}

static bool read_pairs(const Buffer *lines, Pairs *pairs, Error *error) {
    for (Text rest = buffer_text(lines), line; text_split(&rest, '\n', &line);) {
        Pair pair = {0};
        text_split(&line, ' ', &pair.value);
        pair.key = line;
        if (!pair.key.bytes)
            continue;
        if (!ARRAY_PUSH(pairs, pair))
            return fail_memory(error);
    }
    ARRAY_SORT(pairs, by_key);
    return true;
}

static Text value_for(const Pairs *pairs, Text key) {
    const Pair *found = pairs->count > 0 ? bsearch(&(Pair){.key = key}, pairs->items, pairs->count,
                                                   sizeof *found, by_key)
                                         : NULL;
    return found ? found->value : NO_TEXT;
}

static bool peel(Tag *tag, const Pairs *objects, const Pairs *times, Buffer *key, Error *error) {
    key->length = 0;
    buffer_add_string(key, TAG_PREFIX);
    buffer_add(key, tag->name);
    buffer_add_string(key, "^{}");
    Text object = value_for(objects, buffer_text(key));
    tag->committed_at = value_for(times, object);
    tag->commit = tag->committed_at.bytes ? object : NO_TEXT;
    if (!buffer_check(key, error))
        return false;
    if (!object.bytes)
        return FAIL(error, ERROR_INPUT, "the tag " QUOTED " changed while it was read; try again",
                    QUOTE(tag->name));
    return true;
}

bool tags_peel(Tags *tags, Error *error) {
    Pairs objects = {0};
    Pairs times = {0};
    Buffer key = {0};
    bool peeled = read_pairs(&tags->peeled, &objects, error);
    if (peeled)
        peeled = read_pairs(&tags->commits, &times, error);
    for (size_t i = 0; peeled && i < tags->list.count; i++)
        if (tags->list.items[i].is_nested)
            peeled = peel(&tags->list.items[i], &objects, &times, &key, error);
    free(objects.items);
    free(times.items);
    buffer_free(&key);
    return peeled;
}
