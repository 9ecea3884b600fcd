#include "core/release/strings.h"

const char *string_take(Arena *arena, Buffer *buffer) {
    const char *copy =
        buffer->length > 0 || buffer->failed ? arena_take(arena, buffer).bytes : NULL;
    buffer_free(buffer);
    return copy;
}

const char *string_format(Arena *arena, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    return either(string_take(arena, &text), "");
}

const char *strings_join(Arena *arena, const Strings *list, const char *separator) {
    Buffer text = {0};
    for (size_t i = 0; i < list->count; i++)
        buffer_format(&text, "%s%s", i > 0 ? separator : "", list->items[i]);
    return string_take(arena, &text);
}

bool strings_have(const Strings *list, const char *string) {
    for (size_t i = 0; i < list->count; i++)
        if (same(list->items[i], string))
            return true;
    return false;
}

void index_add(StringIndex *index, Arena *arena, const char *key) {
    APPEND(arena, &index->keys, key);
    /* After a failure, the positions would no longer be those of the items. */
    if (!arena->failed && !hash_add(&index->hash, hash_text(0, text_of(key))))
        arena->failed = true;
}

size_t index_find(const StringIndex *index, const char *key, size_t position) {
    if (!key)
        return NOT_FOUND;
    position = position == NOT_FOUND ? hash_first(&index->hash, hash_text(0, text_of(key)))
                                     : hash_next(&index->hash, position);
    while (position != NOT_FOUND && !same(index->keys.items[position], key))
        position = hash_next(&index->hash, position);
    return position;
}

void index_free(StringIndex *index) {
    free(index->keys.items);
    hash_free(&index->hash);
}
