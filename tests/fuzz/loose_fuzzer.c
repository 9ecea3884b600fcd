/* Three lines of free text: the laws of the order `loose`, and of what its reader finds. */
#include "tests/fuzz/fuzzer.h"
#include "tests/support/laws.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text rest = input_text(data, size);
    Text a = next_line(&rest);
    Text b = next_line(&rest);
    insist_on_law(broken_law_in_order(&order_loose, a, b, rest.bytes ? rest : a));
    insist_on_law(broken_law_in_scheme(&scheme_loose, a));
    insist_on_law(broken_law_of_finding(a));
    return 0;
}
