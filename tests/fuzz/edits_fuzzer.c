/* The versions in which the input's halves differ, and the input as a pending plan. */
#include "core/release/pending.h"
#include "core/release/worktree.h"
#include "tests/fuzz/fuzzer.h"

static size_t count_edits(Text old, Text fresh) {
    VersionEdits edits = {0};
    Arena arena = {0};
    version_edits_between(&edits, &arena, old, fresh);
    insist(!arena.failed, "any two texts can be compared");
    size_t count = edits.count;
    free(edits.items);
    arena_free(&arena);
    return count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text whole = input_text(data, size);
    Text first = text_slice(whole, 0, size / 2);
    Text second = text_from(whole, size / 2);
    insist(count_edits(whole, whole) == 0, "a text does not differ from itself");
    insist(count_edits(first, second) == count_edits(second, first), "both ways find as many");

    PendingRelease pending = {0};
    Arena arena = {0};
    pending_parse(&pending, &arena, string_copy(&arena, whole));
    insist(!arena.failed, "any text can be tried as a plan");
    free(pending.files.items);
    arena_free(&arena);
    return 0;
}
