/* Semantic Versioning 2.0.0, with npm's increments. */
#include "core/version/scheme.h"
#include "core/version/version.h"

const char *const semver_number_names[] = {"major", "minor", "patch", NULL};
const char *const semver_bump_parts[] = {SEMVER_BUMP_NAMES, NULL};

bool semver_validate_tail(Scan *scan) {
    return (!scan_accept(scan, '-') || scan_identifiers(scan, "prerelease", ZEROS_REFUSED)) &&
           (!scan_accept(scan, '+') || scan_identifiers(scan, "build", ZEROS_ALLOWED)) &&
           scan_end(scan);
}

static bool validate(Scan *scan) {
    return scan_numbers(scan, semver_number_names, SEMVER_NUMBERS, ZEROS_REFUSED) &&
           semver_validate_tail(scan);
}

/* Terraform and Helm take `1.2` and `1.02.0` for 1.2.0. */
static bool validate_partial(Scan *scan) {
    size_t count = 0;
    do {
        if (!scan_number(scan, '\0', semver_number_names[count], ZEROS_ALLOWED))
            return false;
    } while (++count < SEMVER_NUMBERS && scan_accept(scan, '.'));
    if (!semver_validate_tail(scan))
        return false;
    /* The tolerant reader, which orders these, lets only strict SemVer end in a hyphen. */
    scan->at = 0;
    return !text_ends_with(scan->text, "-") || validate(scan);
}

bool semver_validate_identifier(Scan *scan, size_t part) {
    (void)part;
    return scan_identifiers(scan, "prerelease", ZEROS_REFUSED) && scan_end(scan);
}

const char *semver_stage(const Version *version) {
    if (version_is_prerelease(version))
        return "prerelease";
    return digits_are_zero(version_number(version, SEMVER_MAJOR)) ? "development" : "stable";
}

void semver_bump_number(Buffer *out, const Version *version, size_t index) {
    bool is_its_prerelease =
        version->markers[0].kind == MARKER_PRE && numbers_end_at(version->numbers, index);
    if (is_its_prerelease)
        spell_numbers(out, version, SEMVER_NUMBERS);
    else
        spell_next_numbers(out, version, index, SEMVER_NUMBERS, '0');
}

static void start_prerelease(Buffer *out, Text identifier) {
    buffer_add_char(out, '-');
    buffer_add(out, identifier);
    buffer_add_string(out, identifier.length > 0 ? ".0" : "0");
}

/* Whether `prerelease` is `identifier` and then a number. */
static bool continues(Text prerelease, Text identifier) {
    Text field;
    for (Text wanted; text_split(&identifier, '.', &wanted);)
        if (!text_split(&prerelease, '.', &field) || !text_equal(field, wanted))
            return false;
    return text_split(&prerelease, '.', &field) && is_digits(field);
}

/* Raises the last all-digit field, or adds one. */
static void count_on(Buffer *out, Text prerelease) {
    Text counter = NO_TEXT;
    for (Text rest = prerelease, field; text_split(&rest, '.', &field);)
        if (is_digits(field))
            counter = field;
    buffer_add_char(out, '-');
    if (counter.bytes) {
        spell_with_next(out, prerelease, counter);
    } else {
        buffer_add(out, prerelease);
        buffer_add_string(out, ".0");
    }
}

bool semver_bump(Buffer *out, const Version *version, size_t part, Text identifier) {
    Text prerelease = version_marker(version, MARKER_PRE);
    if (part <= BUMP_PATCH) {
        semver_bump_number(out, version, part);
    } else if (part <= BUMP_PREPATCH || (part == BUMP_PRERELEASE && !prerelease.bytes)) {
        size_t index = part == BUMP_PRERELEASE ? SEMVER_PATCH : part - BUMP_PREMAJOR;
        spell_next_numbers(out, version, index, SEMVER_NUMBERS, '0');
        start_prerelease(out, identifier);
    } else if (!prerelease.bytes) {
        return false;
    } else {
        spell_numbers(out, version, SEMVER_NUMBERS);
        spell_markers_before(out, version, MARKER_PRE);
        if (part == BUMP_RELEASE)
            return true;
        if (identifier.length == 0 || continues(prerelease, identifier))
            count_on(out, prerelease);
        else
            start_prerelease(out, identifier);
    }
    return true;
}

#define SEMVER_SCHEME(its_name, its_notation, its_validate)                                        \
    {                                                                                              \
        .name = (its_name), .order = &order_semver, .notation = (its_notation),                    \
        .validate = (its_validate), .stage = semver_stage, .number_names = semver_number_names,    \
        .pre_name = "prerelease", .build_name = "build", .least_numbers = SEMVER_NUMBERS,          \
        .bump_parts = semver_bump_parts, .bump = semver_bump,                                      \
        .validate_identifier = semver_validate_identifier,                                         \
    }

const Scheme scheme_semver = SEMVER_SCHEME("semver", NOTATION_NPM, validate);
const Scheme scheme_cargo = SEMVER_SCHEME("cargo", NOTATION_CARGO, validate);
const Scheme scheme_hex = SEMVER_SCHEME("hex", NOTATION_HEX, validate);
const Scheme scheme_terraform = SEMVER_SCHEME("terraform", NOTATION_TERRAFORM, validate_partial);
const Scheme scheme_helm = SEMVER_SCHEME("helm", NOTATION_HELM, validate_partial);
