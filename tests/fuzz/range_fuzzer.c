/* A version on the first line, and then a range. */
#include "tests/fuzz/fuzzer.h"
#include "tests/support/laws.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text rest = input_text(data, size);
    Text version = next_line(&rest);
    for (int include_prerelease = 0; include_prerelease <= 1; include_prerelease++) {
        Error error = {0};
        RangeSource source = {rest.bytes ? rest : version, include_prerelease, NULL};
        Range *range = range_compile(&source, &error);
        insist_on_reason(range != NULL, &error);
        for (size_t i = 0; range && i < range->intervals.count; i++) {
            insist_on_law(broken_law_of_ranges(range, range->intervals.items[i].low.version));
            insist_on_law(broken_law_of_ranges(range, range->intervals.items[i].high.version));
        }
        insist_on_law(range ? broken_law_of_ranges(range, version) : NULL);
        range_free(range);
    }
    return 0;
}
