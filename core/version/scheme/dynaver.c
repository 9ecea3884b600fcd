/* Dynamic Versioning 1.0: two to four numbers, and pre and post identifiers in either order. */
#include "core/version/scheme.h"
#include "core/version/version.h"

enum { LEAST_NUMBERS = 2, MOST_NUMBERS = 4 };
enum { BUMP_PRE = MOST_NUMBERS, BUMP_POST, BUMP_FINAL };

static const char *const number_names[] = {"disruptive", "breaking", "compatible", "patch", NULL};
static const char *const bump_parts[] = {"disruptive", "breaking", "compatible", "patch",
                                         "pre",        "post",     "release",    NULL};

static bool scan_pre(Scan *scan) {
    return scan_word(scan, "pre", ".-");
}

static bool scan_post(Scan *scan) {
    return scan_word(scan, "post", "._");
}

static bool validate_identifiers(Scan *scan) {
    if (scan_accept(scan, '-'))
        return scan_pre(scan) && (!scan_accept(scan, '_') || scan_post(scan));
    if (scan_accept(scan, '_'))
        return scan_post(scan) && (!scan_accept(scan, '-') || scan_pre(scan));
    return true;
}

static bool validate(Scan *scan) {
    if (!scan_numbers(scan, number_names, LEAST_NUMBERS, ZEROS_ALLOWED))
        return false;
    for (size_t i = LEAST_NUMBERS; i < MOST_NUMBERS && scan_accept(scan, '.'); i++)
        if (!scan_number(scan, '\0', number_names[i], ZEROS_ALLOWED))
            return false;
    return validate_identifiers(scan) &&
           (!scan_accept(scan, '+') || scan_word(scan, "metadata", "._-")) && scan_end(scan);
}

static bool validate_identifier(Scan *scan, size_t part) {
    return (part == BUMP_POST ? scan_post(scan) : scan_pre(scan)) && scan_end(scan);
}

static const char *stage(const Version *version) {
    static const char *const by_leading_zeros[] = {"release", "beta", "alpha", "pre-alpha"};
    size_t zeros = 0;
    while (zeros + 1 < COUNT_OF(by_leading_zeros) &&
           digits_are_zero(version_number(version, zeros)))
        zeros++;
    return by_leading_zeros[zeros];
}

static void start_counting(Buffer *out, Text name) {
    buffer_add(out, name);
    buffer_add_string(out, name.length > 0 && is_digit(name.bytes[name.length - 1]) ? ".1" : "1");
}

/* Whether `current` is `name` and then a number, with or without a dot between them. */
static bool continues(Text current, Text name) {
    if (current.length <= name.length || !text_equal(text_slice(current, 0, name.length), name))
        return false;
    size_t at = name.length + (current.bytes[name.length] == '.');
    return is_digit(text_at(current, at));
}

/* The identifier after `current`: its last number raised, or a first one under a new `name`. */
static void count_on(Buffer *out, Text current, Text name) {
    size_t end = text_skip_back(current, current.length, is_not_digit);
    size_t start = text_skip_back(current, end, is_digit);
    if (name.length > 0 && !continues(current, name))
        start_counting(out, name);
    else if (end == 0)
        start_counting(out, current);
    else
        spell_with_next(out, current, text_slice(current, start, end));
}

static bool bump(Buffer *out, const Version *version, size_t part, Text identifier) {
    size_t count = version_number_count(version);
    MarkerKind kind = part == BUMP_POST ? MARKER_POST : MARKER_PRE;
    Text current = version_marker(version, kind);
    if (part < MOST_NUMBERS) {
        spell_next_numbers(out, version, part, LEAST_NUMBERS, '0');
    } else if (part == BUMP_PRE && !current.bytes) {
        /* A pre-release of this very version would be a step back. */
        spell_next_numbers(out, version, count - 1, count, '0');
        buffer_add_char(out, '-');
        start_counting(out, identifier.length > 0 ? identifier : TEXT("pre"));
    } else {
        spell_numbers(out, version, count);
        spell_markers_before(out, version, kind);
        if (part == BUMP_FINAL)
            return current.bytes != NULL;
        buffer_add_char(out, marker_prefix(kind));
        count_on(out, current, identifier);
    }
    return true;
}

const Scheme scheme_dynaver = {
    .name = "dynaver",
    .order = &order_dynaver,
    .validate = validate,
    .stage = stage,
    .number_names = number_names,
    .pre_name = "pre",
    .post_name = "post",
    .build_name = "metadata",
    .least_numbers = LEAST_NUMBERS,
    .bump_parts = bump_parts,
    .bump = bump,
    .validate_identifier = validate_identifier,
};
