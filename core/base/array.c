#include "core/base/array.h"

#include <stdint.h>

void *array_grow(void *items, size_t *capacity, size_t item_size) {
    if (*capacity > SIZE_MAX / 2 / item_size)
        return items;
    size_t larger = *capacity > 0 ? *capacity * 2 : 2;
    void *moved = realloc(items, larger * item_size);
    if (!moved)
        return items;
    *capacity = larger;
    return moved;
}
