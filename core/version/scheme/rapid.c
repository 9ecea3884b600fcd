/* Rapid Versioning: SemVer with an optional fourth number, the update, for nightly builds. */
#include "core/version/scheme.h"
#include "core/version/version.h"

enum { UPDATE = SEMVER_NUMBERS, BUMP_UPDATE = SEMVER_BUMP_COUNT };

static const char *const number_names[] = {"major", "minor", "patch", "update", NULL};
static const char *const bump_parts[] = {SEMVER_BUMP_NAMES, "update", NULL};

static bool validate_update(Scan *scan) {
    size_t start = scan->at;
    if (!scan_number(scan, '\0', number_names[UPDATE], ZEROS_REFUSED))
        return false;
    if (scan->text.bytes[start] != '0')
        return true;
    scan->at = start;
    return scan_fail(scan, FAULT_ZERO);
}

static bool validate(Scan *scan) {
    return scan_numbers(scan, number_names, SEMVER_NUMBERS, ZEROS_REFUSED) &&
           (!scan_accept(scan, '.') || validate_update(scan)) && semver_validate_tail(scan);
}

static bool has_update(const Version *version) {
    return version_number(version, UPDATE).length > 0;
}

static const char *stage(const Version *version) {
    return has_update(version) && !version_is_prerelease(version) ? "nightly"
                                                                  : semver_stage(version);
}

static bool bump(Buffer *out, const Version *version, size_t part, Text identifier) {
    if (part != BUMP_UPDATE)
        return semver_bump(out, version, part, identifier);
    if (has_update(version))
        semver_bump_number(out, version, UPDATE);
    else
        spell_next_numbers(out, version, UPDATE, SEMVER_NUMBERS, '0');
    return true;
}

const Scheme scheme_rapid = {
    .name = "rapid",
    .order = &order_rapid,
    .validate = validate,
    .stage = stage,
    .number_names = number_names,
    .pre_name = "prerelease",
    .build_name = "build",
    .least_numbers = SEMVER_NUMBERS,
    .last_number_is_absent = true,
    .bump_parts = bump_parts,
    .bump = bump,
    .validate_identifier = semver_validate_identifier,
};
