/* A version on the first line, and then a range, in every scheme. */
#include "core/version/range.h"
#include "tests/fuzz/fuzzer.h"
#include "tests/support/laws.h"

static void check_version(const Range *range, Text version, bool has_versions) {
    insist_on_law(broken_law_of_ranges(range, version));
    Buffer key = {0};
    insist(has_versions || !range_matches(range, version, &key),
           "a range with a match intersects itself");
    buffer_free(&key);
}

static void check(const RangeSource *source, Text version) {
    Error error = {0};
    Range *range = range_compile(source, &error);
    insist_on_reason(range != NULL, &error);
    if (!range)
        return;
    bool holds = false;
    insist(range_is_subset(range, range, &holds) && holds, "a range is a subset of itself");
    insist(ranges_intersect(range, range, &holds), "memory suffices");
    for (size_t i = 0; i < range->intervals.count; i++) {
        const Interval *interval = &range->intervals.items[i];
        check_version(range, interval->low.version.bytes ? interval->low.version : version, holds);
        check_version(range, interval->high.version.bytes ? interval->high.version : version,
                      holds);
    }
    check_version(range, version, holds);
    range_free(range);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text rest = input_text(data, size);
    Text version = next_line(&rest);
    RangeSource source = {.text = rest.bytes ? rest : version, .include_prerelease = size % 2};
    size_t next = 0;
    do {
        check(&source, version);
        source.scheme = scheme_at(next++);
    } while (source.scheme);
    return 0;
}
