/* Seeded text for property tests. Each generator appends to `out`. */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include "core/base/buffer.h"

typedef struct {
    uint64_t state;
} Random;

size_t random_below(Random *random, size_t limit);

/* One of the comma-separated `choices`. */
void random_choice(Random *random, Buffer *out, const char *choices);

/* Often valid in some scheme, and often nearly so. */
void random_version(Random *random, Buffer *out);

/* Often valid in the ecosystem of that name, and made of its own pieces. */
void random_ecosystem_version(Random *random, Buffer *out, const char *name);

/* A version, a tag, or any bytes. */
void random_text(Random *random, Buffer *out);

/* Text that starts as `other` does. */
void random_neighbour(Random *random, Buffer *out, Text other);

#endif
