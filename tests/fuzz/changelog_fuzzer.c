/* A changelog in each markup, and the heading and links that a release gives it. */
#include "core/history/changelog/draft.h"
#include "core/version/scheme.h"
#include "tests/fuzz/fuzzer.h"

static void check_entry(const ChangelogEntry *entry) {
    insist(scheme_accepts(&scheme_version, entry->version), "a row holds a version");
    insist(is_utf8_text(entry->body) && is_utf8_text(entry->date_text.text) &&
               is_utf8_text(entry->component),
           "a row is UTF-8");
    insist(entry->date_order == ORDER_UNKNOWN ||
               (entry->date_text.text.bytes && date_exists(entry->date)),
           "a date exists, and comes from its text");
}

static void draft_release(const Changelog *changelog, Text bytes) {
    Document document;
    Error error = {0};
    insist(document_open(&document, bytes, &error), "what was read opens");
    Draft draft = {&document, changelog, changelog_pending(changelog),
                   .name.version = TEXT("9.8.7"), .date = {2026, 3, 2}};
    Edits edits = {0};
    Buffer out = {0};
    draft_choose_model(&draft);
    draft_edit_heading(&draft, &edits);
    draft_edit_links(&draft, &edits);
    edits_sort(&edits);
    for (size_t i = 1; i < edits.list.count; i++)
        insist(edits.list.items[i - 1].end <= edits.list.items[i].start, "edits do not overlap");
    insist(edits_apply(&edits, &document, &out, &error), "the edits apply");
    buffer_free(&out);
    edits_free(&edits);
    document_close(&document);
}

static void read_as_notes(Text bytes) {
    Changelog changelog = {0};
    Error error = {0};
    bool parsed = changelog_parse(
        &changelog, &(ChangelogSource){"1.2.md", bytes, .release = TEXT("1.2")}, &error);
    insist_on_reason(parsed, &error);
    insist(!parsed || changelog.entries.count > 0, "a file of notes is a release");
    for (size_t i = 0; i < changelog.entries.count; i++)
        check_entry(&changelog.entries.items[i]);
    changelog_free(&changelog);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[] = {"NEWS", "NEWS.md", "NEWS.rst", "NEWS.adoc", "README.md"};
    for (size_t markup = 0; markup < COUNT_OF(names); markup++) {
        Changelog changelog = {0};
        Error error = {0};
        Text bytes = input_text(data, size);
        bool parsed =
            changelog_parse(&changelog, &(ChangelogSource){names[markup], .bytes = bytes}, &error);
        insist_on_reason(parsed, &error);
        changelog_read_dates(&changelog, ORDER_UNKNOWN);
        for (size_t i = 0; i < changelog.entries.count; i++)
            check_entry(&changelog.entries.items[i]);
        if (parsed && changelog_pending(&changelog))
            draft_release(&changelog, bytes);
        insist(changelog_find_odd(&changelog, &error), "its entries can be judged");
        changelog_free(&changelog);
    }
    read_as_notes(input_text(data, size));
    return 0;
}
