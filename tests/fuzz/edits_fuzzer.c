/* The versions in which two texts differ. The input's halves are the texts. */
#include "core/release/facts/edits.h"
#include "tests/fuzz/fuzzer.h"

static size_t count_edits(Text old, Text fresh) {
    Facts facts = {0};
    Error error = {0};
    insist(version_edits_between(&facts, old, fresh, &error), "any two texts can be compared");
    size_t count = facts.rows.count;
    facts_free(&facts);
    return count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text whole = input_text(data, size);
    Text first = text_slice(whole, 0, size / 2);
    Text second = text_from(whole, size / 2);
    insist(count_edits(whole, whole) == 0, "a text does not differ from itself");
    insist(count_edits(first, second) == count_edits(second, first), "both ways find as many");
    return 0;
}
