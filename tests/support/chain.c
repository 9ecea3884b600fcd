#include "tests/support/chain.h"

#include "tests/support/laws.h"

void assert_chain(const Order *order, const char *chain) {
    Text versions[40];
    int ranks[40];
    size_t count = 0;
    int rank = 0;
    for (Text rest = text_of(chain); rest.length > 0;) {
        size_t less = text_search(rest, 0, " < ");
        size_t equal = text_search(rest, 0, " = ");
        size_t end = less < equal ? less : equal;
        REQUIRE(count < COUNT_OF(versions), "the chain is too long");
        versions[count] = text_slice(rest, 0, end);
        ranks[count++] = rank;
        rank += less < equal;
        rest = text_from(rest, end < rest.length ? end + strlen(" < ") : end);
    }
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            REQUIRE(sign(order_compare(order, versions[i], versions[j])) ==
                        sign(ranks[i] - ranks[j]),
                    "%s: %.*s against %.*s", order->name, SHOW(versions[i]), SHOW(versions[j]));
}

void assert_keys(const GoldenKey *golden, size_t count) {
    for (size_t i = 0; i < count; i++) {
        Buffer key = {0};
        order_write_key(&key, golden[i].order, text_of(golden[i].version));
        assert_string_equal(buffer_string(&key), golden[i].key);
        buffer_free(&key);
    }
}
