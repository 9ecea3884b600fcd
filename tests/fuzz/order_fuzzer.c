/* Three lines: the reader, the laws of the order, and the laws of changes. */
#include "tests/fuzz/fuzzer.h"
#include "tests/support/laws.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text rest = input_text(data, size);
    Text a = next_line(&rest);
    Text b = next_line(&rest);
    insist_on_law(broken_law_of_order(a, b, rest.bytes ? rest : a));
    insist_on_law(broken_law_of_changes(a));
    return 0;
}
