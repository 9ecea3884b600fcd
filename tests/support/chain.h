/* Stating an order as a chain of versions. */
#ifndef TESTS_SUPPORT_CHAIN_H
#define TESTS_SUPPORT_CHAIN_H

#include "core/version/order.h"
#include "tests/support/test.h"

/* Checks every pair of a chain such as "1.0 = 1 < 2", both ways. */
void assert_chain(const Order *order, const char *chain);

#endif
