/* A Markdown changelog. */
#include "core/base/text/encoding.h"
#include "core/history/changelog/changelog.h"
#include "core/version/scheme/scheme.h"
#include "tests/fuzz/fuzzer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Changelog changelog = {0};
    Error error = {0};
    insist_on_reason(changelog_parse(&changelog, "NEWS", input_text(data, size), NULL, &error),
                     &error);
    for (size_t i = 0; i < changelog.entries.count; i++) {
        const ChangelogEntry *entry = &changelog.entries.items[i];
        insist(scheme_accepts(&scheme_version, entry->version), "a row holds a version");
        insist(is_utf8_text(entry->body) && is_utf8_text(entry->date_text.text) &&
                   is_utf8_text(entry->component),
               "a row is UTF-8");
        insist(entry->date_order == ORDER_UNKNOWN || entry->date_text.text.bytes,
               "a date comes from its text");
    }
    changelog_free(&changelog);
    return 0;
}
