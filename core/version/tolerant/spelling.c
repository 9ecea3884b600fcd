#include "core/version/tolerant/spelling.h"

void spell_first_numbers(Buffer *out, const Version *version, size_t count) {
    Text rest = version->numbers;
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            buffer_add_char(out, '.');
        digits_write(out, take_number(&rest));
    }
}

void spell_numbers(Buffer *out, const Version *version, size_t least) {
    size_t significant = version_significant_count(version);
    spell_first_numbers(out, version, significant > least ? significant : least);
}

void spell_next_numbers(Buffer *out, const Version *version, size_t index, size_t least,
                        char filler) {
    spell_first_numbers(out, version, index);
    if (index > 0)
        buffer_add_char(out, '.');
    digits_write_next(out, version_number(version, index));
    for (size_t count = index + 1; count < least; count++) {
        buffer_add_char(out, '.');
        buffer_add_char(out, filler);
    }
}

void spell_next_release(Buffer *out, Text numbers, size_t index) {
    Version version = {.numbers = numbers};
    size_t count = version_number_count(&version);
    spell_next_numbers(out, &version, index, count < 3 ? count : 3, '0');
}

bool numbers_end_at(Text numbers, size_t index) {
    return version_significant_count(&(Version){.numbers = numbers}) <= index + 1;
}

void spell_markers_before(Buffer *out, const Version *version, MarkerKind kind) {
    for (size_t i = 0; i < MARKER_COUNT; i++) {
        Marker marker = version->markers[i];
        if (marker.kind == kind || marker.kind == MARKER_NONE)
            return;
        buffer_add_char(out, marker_prefix(marker.kind));
        buffer_add(out, marker.text);
    }
}

void spell_with_next(Buffer *out, Text text, Text digits) {
    size_t start = (size_t)(digits.bytes - text.bytes);
    buffer_add(out, text_slice(text, 0, start));
    digits_write_next(out, digits);
    buffer_add(out, text_from(text, start + digits.length));
}
