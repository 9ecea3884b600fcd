#include "core/version/derive.h"
#include "core/base/choice.h"
#include "core/version/numbers.h"
#include "core/version/scheme.h"
#include "core/version/version.h"

static bool fail_without_bumps(const Scheme *scheme, Error *error) {
    error_set(error, ERROR_INPUT,
              "%s has no rules for the next version; these schemes do:", scheme->name);
    for (size_t i = 0; scheme_at(i); i++)
        if (scheme_at(i)->bump_parts)
            buffer_format(&error->message, "%s %s", i > 0 ? "," : "", scheme_at(i)->name);
    return false;
}

bool bump_prepare(Bump *bump, const Scheme *scheme, Text part, Text identifier, Error *error) {
    *bump = (Bump){.scheme = scheme, .identifier = identifier};
    if (!scheme->bump_parts)
        return fail_without_bumps(scheme, error);
    if (!choose("part", part, scheme->bump_parts, &bump->part, error))
        return false;
    if (identifier.length == 0)
        return true;
    if (!scheme->validate_identifier)
        return FAIL(error, ERROR_INPUT, "%s takes no identifier, but got " QUOTED, scheme->name,
                    QUOTE(identifier));
    Scan scan = {.text = identifier};
    if (scheme->validate_identifier(&scan, bump->part))
        return true;
    error_set(error, ERROR_INPUT, "bad identifier " QUOTED ": ", QUOTE(identifier));
    scan_write_fault(&error->message, &scan);
    return false;
}

bool bump_write(Buffer *out, const Bump *bump, Text text) {
    if (bump->scheme->ecosystem) {
        if (!scheme_accepts(bump->scheme, text))
            return false;
        return bump->scheme->ecosystem->bump(out, text, bump->part, bump->identifier);
    }
    Version version;
    size_t start = out->length;
    if (!scheme_read(bump->scheme, text, &version))
        return false;
    if (!bump->scheme->bump(out, &version, bump->part, bump->identifier))
        return false;
    /* Dropping the end of an odd version such as `1-a~+b` can leave punctuation last. */
    if (!scheme_accepts(bump->scheme, text_from(buffer_text(out), start)))
        buffer_add_char(out, '0');
    return true;
}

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

static void write_in_spelling(Buffer *out, const UsualSpelling *spelling, Text text) {
    for (size_t i = 0; i < text.length; i++) {
        char c = text.bytes[i];
        bool opens_counter =
            c == '.' && i > 0 && is_letter(text.bytes[i - 1]) && is_digit(text_at(text, i + 1));
        if (!opens_counter || !spelling->joins_counter)
            buffer_add_char(out, (char)(c == '-' && !spelling->keeps_hyphens ? '.' : c));
    }
}

/* False if that spelling is not valid, or would not order as the version does. */
static bool write_usual_spelling(Buffer *out, const Scheme *scheme, const Version *version) {
    const UsualSpelling *spelling = &scheme->ecosystem->spelling;
    Text prerelease = version_marker(version, MARKER_PRE);
    size_t count = version_number_count(version);
    spell_first_numbers(out, version,
                        count > spelling->least_numbers ? count : spelling->least_numbers);
    size_t numbers_end = out->length;
    if (prerelease.bytes) {
        buffer_add_string(out, spelling->before_prerelease);
        write_in_spelling(out, spelling, prerelease);
    }
    if (version->build.bytes && spelling->keeps_build) {
        buffer_add_char(out, '+');
        write_in_spelling(out, spelling, version->build);
    }
    Text text = buffer_text(out);
    if (!scheme_accepts(scheme, text) || numbers_at(text, 0).length != numbers_end)
        return false;
    /* `loose` would read `10-3.1` as 3.1. */
    Parts parts;
    scheme->ecosystem->split(text, &parts);
    if (parts.numbers.bytes != text.bytes)
        return false;
    bool is_below = order_compare(scheme->order, text, text_slice(text, 0, numbers_end)) < 0;
    return is_below == version_is_prerelease(version);
}

static bool convert_to_ecosystem(Buffer *out, const Scheme *scheme, const Version *version) {
    if (version_marker(version, MARKER_POST).bytes)
        return false;
    Buffer usual = {0};
    bool has_spelling = write_usual_spelling(&usual, scheme, version);
    if (has_spelling && scheme->ecosystem->normalize)
        scheme->ecosystem->normalize(out, buffer_text(&usual));
    else if (has_spelling)
        buffer_add(out, buffer_text(&usual));
    out->failed |= usual.failed;
    buffer_free(&usual);
    return has_spelling;
}

bool convert_exactly(Buffer *out, const Scheme *scheme, const Version *version) {
    if (scheme->ecosystem)
        return convert_to_ecosystem(out, scheme, version);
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

bool tag_read(Text tag, Version *version) {
    version_read(tag, version);
    Version alone;
    return scheme_read(&scheme_version, version->body, &alone);
}

void tag_write_version(Buffer *out, const Version *version) {
    if (version->separator == '.') {
        buffer_add(out, version->body);
        return;
    }
    for (Text rest = version->numbers; rest.length > 0;) {
        buffer_add(out, take_number(&rest));
        if (rest.length > 0)
            buffer_add_char(out, '.');
    }
    Text tail = text_from(version->body, version->numbers.length);
    if (is_one_of(text_at(tail, 0), "._")) {
        /* After dotted numbers `_rc1` would turn into a post marker, and `.5` into a number. */
        buffer_add_char(out, version->markers[0].kind == MARKER_PRE ? '-' : '.');
        tail = text_from(tail, 1);
    }
    buffer_add(out, tail);
}

static bool is_joint(char c) {
    return is_one_of(c, "-_/@.=:") || is_space(c);
}

Text tag_component(const Version *version) {
    Text name = text_trim_end(version->label, is_joint);
    bool ends_in_lone_v = name.length > 0 && to_lower(name.bytes[name.length - 1]) == 'v' &&
                          (name.length == 1 || is_joint(name.bytes[name.length - 2]));
    if (ends_in_lone_v)
        name = text_trim_end(text_slice(name, 0, name.length - 1), is_joint);
    return name.length > 0 ? name : NO_TEXT;
}
