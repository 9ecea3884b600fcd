/* Stating an order: as a chain of versions, and by its keys. */
#ifndef TESTS_SUPPORT_CHAIN_H
#define TESTS_SUPPORT_CHAIN_H

#include "core/version/order.h"
#include "tests/support/test.h"

/* Checks every pair of a chain such as "1.0 = 1 < 2", both ways. */
void assert_chain(const Order *order, const char *chain);

typedef struct {
    const Order *order;
    const char *version;
    const char *key;
} GoldenKey;

void assert_keys(const GoldenKey *golden, size_t count);

#endif
