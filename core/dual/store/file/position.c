#include "core/dual/store/file/position.h"

#include "core/dual/registry.h"

/* Until the releases are admitted, `seq` is their order: first the file's, then the final one. */
static int by_seq(const void *first, const void *second) {
    uint32_t a = ((const Release *)first)->seq;
    uint32_t b = ((const Release *)second)->seq;
    return (a > b) - (a < b);
}

/* Those without a position by RC, and then the others by position. */
static int by_position(const void *first, const void *second) {
    const Release *a = first;
    const Release *b = second;
    if (a->position != b->position)
        return a->position < b->position ? -1 : 1;
    if (a->position == 0 && a->internal[PART_RC] != b->internal[PART_RC])
        return a->internal[PART_RC] < b->internal[PART_RC] ? -1 : 1;
    return by_seq(a, b);
}

static void sort_releases(Registry *registry, int (*compare)(const void *, const void *)) {
    const Release *releases = registry->releases.items;
    for (size_t i = 1; i < registry->releases.count; i++) {
        if (compare(&releases[i - 1], &releases[i]) > 0) {
            ARRAY_SORT(&registry->releases, compare);
            return;
        }
    }
}

bool releases_arrange(Registry *registry) {
    sort_releases(registry, by_position);
    Release *releases = registry->releases.items;
    size_t count = registry->releases.count;
    size_t free_count = 0;
    while (free_count < count && releases[free_count].position == 0)
        free_count++;
    size_t next_free = 0;
    size_t next_placed = free_count;
    for (uint32_t place = 1; place <= count; place++) {
        bool is_due = next_free == free_count ||
                      (next_placed < count && releases[next_placed].position <= place);
        releases[is_due ? next_placed++ : next_free++].seq = place;
    }
    sort_releases(registry, by_seq);
    return registry_admit(registry);
}
