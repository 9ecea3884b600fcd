/* The input of `sqlite-versions sort`. */
#include "core/history/releases/in_line.h"
#include "ext/command/records.h"
#include "tests/fuzz/fuzzer.h"

static size_t count_visible(Text text) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += !is_space(text.bytes[i]);
    return count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Records records = records_open(input_text(data, size));
    size_t visible = 0;
    for (Text record; records_next(&records, &record);) {
        insist(count_visible(record) > 0, "no record is blank");
        visible += count_visible(record);
        size_t left = record.length;
        for (Text field; records_next_field(&records, &record, &field); left -= field.length) {
            insist(field.bytes && field.length <= left, "the fields are parts of their record");
            Buffer version = {0};
            line_write_version(&version, line_from_version(field));
            insist((version.length > 0) == (field.length > 0), "something is left to sort by");
            buffer_free(&version);
        }
    }
    insist(visible == count_visible(input_text(data, size)), "only white space is dropped");
    return 0;
}
