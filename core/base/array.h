/* Growing arrays of any type. All zeros is an empty one; free(array.items) releases it. */
#ifndef CORE_BASE_ARRAY_H
#define CORE_BASE_ARRAY_H

#include <stdbool.h>
#include <stdlib.h>

#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* Makes room for one more item. False if memory ran out, and then the array is as it was. */
#define ARRAY_RESERVE(array)                                                                       \
    ((array)->count < (array)->capacity ||                                                         \
     ((array)->items = array_grow((array)->items, &(array)->capacity, sizeof *(array)->items),     \
      (array)->count < (array)->capacity))

#define ARRAY_PUSH(array, ...)                                                                     \
    (ARRAY_RESERVE(array) ? ((array)->items[(array)->count] = (__VA_ARGS__), ++(array)->count > 0) \
                          : false)

#define ARRAY_SORT(array, compare)                                                                 \
    ((array)->count > 1 ? qsort((array)->items, (array)->count, sizeof *(array)->items, compare)   \
                        : (void)0)

/* The larger block, or `items` itself with `*capacity` unchanged. */
void *array_grow(void *items, size_t *capacity, size_t item_size);

#endif
