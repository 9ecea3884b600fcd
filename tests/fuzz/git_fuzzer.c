/* The output of git's two commands, with `%` between them. `|` stands for NUL. */
#include "core/base/calendar.h"
#include "core/base/encoding.h"
#include "core/history/git/tags.h"
#include "tests/fuzz/fuzzer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Tags tags = {0};
    Buffer *outputs[] = {&tags.listing, &tags.peeled};
    for (size_t i = 0, output = 0; i < size; i++) {
        if (data[i] == '%' && output + 1 < COUNT_OF(outputs))
            output++;
        else
            buffer_add_char(outputs[output], (char)(data[i] == '|' ? 0 : data[i]));
    }
    Error error = {0};
    insist_on_reason(tags_parse(&tags, &error) && tags_peel(&tags, &error), &error);
    for (size_t i = 0; i < tags.list.count; i++) {
        const Tag *tag = &tags.list.items[i];
        Buffer text = {0};
        insist(!timestamp_write(&text, tag->tagged_at) ||
                   text.length == strlen("2024-01-31 10:00:00"),
               "a time has SQLite's format");
        write_as_utf8(&text, ENCODING_UTF8, tag->message);
        insist(is_utf8_text(buffer_text(&text)), "a message becomes UTF-8");
        buffer_free(&text);
    }
    tags_free(&tags);
    return 0;
}
