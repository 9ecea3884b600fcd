#include "core/version/derive/convert.h"

#include "core/version/scheme/semver.h"
#include "core/version/tolerant/spelling.h"

/* Writes `text` as SemVer identifiers, the first after `*prefix`, which then becomes a dot. */
static void write_identifiers(Buffer *out, char *prefix, Text text, LeadingZeros zeros) {
    for (Text field; text_split(&text, '.', &field);) {
        if (field.length == 0)
            continue;
        buffer_add_char(out, *prefix);
        *prefix = '.';
        if (zeros == ZEROS_REFUSED && is_digits(field)) {
            digits_write(out, field);
            continue;
        }
        for (size_t i = 0; i < field.length; i++)
            buffer_add_char(out, (char)(is_alphanumeric(field.bytes[i]) ? field.bytes[i] : '-'));
    }
}

/* Leading zeros are the only thing that can go without changing the order. */
static void write_marker(Buffer *out, Marker marker) {
    char prefix = marker_prefix(marker.kind);
    for (Text field; text_split(&marker.text, '.', &field); prefix = '.') {
        buffer_add_char(out, prefix);
        if (is_digits(field))
            digits_write(out, field);
        else
            buffer_add(out, field);
    }
}

bool convert_exactly(Buffer *out, const Scheme *scheme, const Version *version) {
    if (scheme_accepts(scheme, version->body)) {
        buffer_add(out, version->body);
        return true;
    }
    size_t start = out->length;
    spell_numbers(out, version, scheme->least_numbers);
    for (size_t i = 0; i < MARKER_COUNT; i++)
        write_marker(out, version->markers[i]);

    /* The build takes no part in equality, so it can be made to fit. */
    char prefix = '+';
    if (scheme->build_is_number) {
        buffer_add_char(out, prefix);
        digits_write(out, is_digits(version->build) ? version->build : NO_TEXT);
    } else {
        write_identifiers(out, &prefix, version->build, ZEROS_ALLOWED);
    }
    return scheme_accepts(scheme, text_from(buffer_text(out), start));
}

void coerce_to_semver(Buffer *out, const Version *version) {
    spell_first_numbers(out, version, SEMVER_NUMBERS);

    char prefix = '-';
    write_identifiers(out, &prefix, version_marker(version, MARKER_PRE), ZEROS_REFUSED);
    if (prefix == '-' && version_is_prerelease(version))
        buffer_add_string(out, "-0");

    prefix = '+';
    Text rest = version->numbers;
    for (size_t i = 0, count = version_significant_count(version); i < count; i++) {
        Text number = take_number(&rest);
        if (i >= SEMVER_NUMBERS)
            write_identifiers(out, &prefix, number, ZEROS_REFUSED);
    }
    write_identifiers(out, &prefix, version_marker(version, MARKER_POST), ZEROS_ALLOWED);
    write_identifiers(out, &prefix, version->build, ZEROS_ALLOWED);
}
