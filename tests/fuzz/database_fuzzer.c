/* Any text as a stored date, as a stored version in each scheme, and as a JSON array of tags. */
#include "core/base/calendar.h"
#include "core/history/releases/tag_list.h"
#include "core/history/report.h"
#include "tests/fuzz/fuzzer.h"

static void read_date(Text text) {
    int64_t time = 0;
    if (report_read_date(text, &time))
        return;
    Buffer written = {0};
    int64_t again = 0;
    time_write(&written, time);
    insist(!report_read_date(buffer_text(&written), &again) && again == time, "a date reads back");
    buffer_free(&written);
}

static void read_version(const Scheme *scheme, bool is_strict, Text text) {
    Text version = report_version(scheme, is_strict, text);
    if (!version.bytes)
        return;
    insist(text_equal(report_version(scheme, is_strict, version), version), "a version reads back");
    insist(!report_step(scheme, version, version), "a version is no step from itself");
    Buffer out = {0};
    report_write_key(&out, scheme, version);
    report_write_line(&out, scheme, version);
    insist(report_write_target(&out, scheme, version) || !report_is_stable(scheme, version),
           "a stable version is a release");
    buffer_free(&out);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text text = input_text(data, size);
    Text rest = text;
    read_date(next_line(&rest));
    Text version = next_line(&rest);
    for (size_t i = 0; scheme_at(i); i++)
        read_version(scheme_at(i), size % 2, version);
    Releases releases = {0};
    Error error = {0};
    insist_on_reason(
        tag_list_read(&releases, rest.bytes ? rest : text, TEXT("widget"), NULL, &error), &error);
    releases_free(&releases);
    return 0;
}
