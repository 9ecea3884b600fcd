/*
 * The strings of a state, a plan or an audit. Each ends in NUL, is NULL where it is absent, and
 * lives in an arena. The arena remembers a failed allocation, so a whole step checks once.
 */
#ifndef CORE_RELEASE_STRINGS_H
#define CORE_RELEASE_STRINGS_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/hash.h"
#include "core/version/order.h"

typedef ARRAY(const char *) Strings;

/* ARRAY_PUSH, with a failure left in the arena. */
#define APPEND(arena, array, ...)                                                                  \
    (ARRAY_PUSH(array, __VA_ARGS__) ? (void)0 : (void)((arena)->failed = true))

/* NOLINTBEGIN(bugprone-macro-parentheses): a declaration takes none */
#define FOR_EACH(Type, item, array)                                                                \
    for (Type *item = (array)->items; item && item < (array)->items + (array)->count; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline bool arena_check(const Arena *arena, Error *error) {
    return !arena->failed || fail_memory(error);
}

static inline const char *string_copy(Arena *arena, Text text) {
    return arena_copy(arena, text).bytes;
}

const char *string_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);

/* Copies what `buffer` holds, and frees it. NULL if it is empty. */
const char *string_take(Arena *arena, Buffer *buffer);

/* NULL for an empty list. */
const char *strings_join(Arena *arena, const Strings *list, const char *separator);
bool strings_have(const Strings *list, const char *string);

static inline const char *either(const char *first, const char *second) {
    return first ? first : second;
}

/* As in SQL, no comparison holds for what is absent. */
static inline bool same(const char *a, const char *b) {
    return a && b && strcmp(a, b) == 0;
}

static inline bool is_below(const Order *order, const char *a, const char *b) {
    return a && b && order_compare(order, text_of(a), text_of(b)) < 0;
}

static inline bool is_equal(const Order *order, const char *a, const char *b) {
    return a && b && order_compare(order, text_of(a), text_of(b)) == 0;
}

/* For a search of the highest: whether `version` is the first there is, or above `highest`. */
static inline bool is_higher(const Order *order, const char *version, const char *highest) {
    return version && (!highest || is_below(order, highest, version));
}

/* Finds the items of an array by a string. All zeros is an empty one. */
typedef struct {
    Strings keys;
    HashIndex hash;
} StringIndex;

/* Gives the next item its key, which may be absent. */
void index_add(StringIndex *index, Arena *arena, const char *key);

/* The last item with this key before `position`, which starts as NOT_FOUND; or NOT_FOUND. */
size_t index_find(const StringIndex *index, const char *key, size_t position);
void index_free(StringIndex *index);

#define FOR_EACH_MATCH(position, index, key)                                                       \
    for (size_t position = NOT_FOUND; ((position) = index_find(index, key, position)) != NOT_FOUND;)

static inline bool index_has(const StringIndex *index, const char *key) {
    return index_find(index, key, NOT_FOUND) != NOT_FOUND;
}

#endif
