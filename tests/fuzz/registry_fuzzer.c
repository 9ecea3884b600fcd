/* A registry is read, takes releases in several modes, and is written and read again. */
#include "core/dual/registry.h"
#include "core/dual/store.h"
#include "tests/fuzz/fuzzer.h"

static void record(Registry *registry, const char *internal, const char *mode) {
    Request request = {.internal = text_of(internal),
                       .overrides = {[SETTING_MODE] = text_of(mode),
                                     [SETTING_STRICT] = TEXT("0"),
                                     [SETTING_FLOOR] = TEXT("1.1.1")}};
    Proposal proposal = {0};
    Error error = {0};
    insist_on_reason(
        registry_propose(registry, &request, &proposal, &error) &&
            (proposal.is_recorded || registry_record(registry, &request, &proposal, &error)),
        &error);
    buffer_free(&proposal.semver);
}

/* Anchors, tags, explicit keys, block scalars and YAML's own line breaks may defeat the writer. */
static bool is_ordinary(char c) {
    return c > 0 && !is_one_of(c, "&*!?|>");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text bytes = input_text(data, size);
    Error error = {0};
    Registry *registry = registry_parse("file", bytes, NULL, &error);
    insist_on_reason(registry != NULL, &error);
    if (!registry)
        return 0;
    record(registry, "0.6.7.1+1", "registry_epic_story");
    record(registry, "0.5.5.5+5", "global_sequence");
    registry_undo(registry, registry->releases.count > registry->saved_releases);
    record(registry, "1.2.3.4+5", "task_touch");
    record(registry, "0.2.3.4+5", "task_touch");
    record(registry, "1.9.9.9+9", "hierarchical");
    record(registry, "2.1.1.1+1", "independent");

    Buffer out = {0};
    Registry *written = registry_rewrite(registry, "file", bytes, &out, &error);
    insist_on_reason(written != NULL, &error);
    insist(written || text_skip(bytes, 0, is_ordinary) < size,
           "an ordinary registry can be extended");
    for (size_t i = 0; written && i < registry->releases.count; i++) {
        const Release *before = &registry->releases.items[i];
        const Release *after = &written->releases.items[i];
        insist(before->seq == after->seq && before->problem == after->problem &&
                   before->mode == after->mode,
               "rows read back as they were");
    }
    registry_unref(written);
    registry_unref(registry);
    buffer_free(&out);
    return 0;
}
