/* The scheme `version`: versions as people write them. */
#include "core/version/scheme.h"

static bool is_version_byte(char c) {
    return is_alphanumeric(c) || c == '.' || c == '-' || c == '+' || c == '_' || c == '~';
}

/* Checks what follows the numbers. Places count from the start of the body. */
static bool validate_tail(const Version *version, Scan *scan) {
    Text body = version->body;
    size_t tail = version->numbers.length;
    *scan = (Scan){.text = body, .at = tail + 1, .part = "version"};

    char first = to_lower(text_at(body, tail + 1));
    bool is_dotted =
        text_at(body, tail) == '.' || (text_at(body, tail) == '_' && version->separator == '_');
    if (is_dotted && (first == '*' || (first == 'x' && !is_alphanumeric(text_at(body, tail + 2)))))
        return scan_fail(scan, FAULT_WILDCARD);
    scan->at = text_skip(body, tail, is_version_byte);
    if (scan->at < body.length)
        return scan_fail(scan, FAULT_UNEXPECTED_IN);
    scan->at--;
    if (is_alphanumeric(body.bytes[scan->at]))
        return true;
    return scan_fail(scan, FAULT_UNFINISHED);
}

static bool is_valid_in_a_strict_scheme(Text text) {
    static const Scheme *const strict[] = {&scheme_semver, &scheme_dynaver, &scheme_rapid,
                                           &scheme_kanban};
    for (size_t i = 0; i < COUNT_OF(strict); i++)
        if (scheme_accepts(strict[i], text))
            return true;
    return false;
}

static bool accepts_read(const Version *version) {
    Scan scan;
    return version->numbers.length == version->body.length || validate_tail(version, &scan) ||
           is_valid_in_a_strict_scheme(version->body);
}

static bool validate(Scan *scan) {
    Version version;
    version_read(scan->text, &version);
    if (!version.label.bytes && accepts_read(&version))
        return true;
    if (scan->text.length == 0 || (version.body.length == 0 && version.label.length == 0)) {
        scan->part = "major";
        return scan_fail(scan, FAULT_MISSING);
    }
    size_t body_start = (size_t)(version.body.bytes - scan->text.bytes);
    if (version.label.bytes) {
        scan->part = "major";
        scan->at = version.label.length > 0 ? body_start - version.label.length
                                            : body_start + version.numbers.length;
        return scan_fail(scan, FAULT_UNEXPECTED_IN);
    }
    Scan tail;
    validate_tail(&version, &tail);
    scan->at = body_start + tail.at;
    scan->part = tail.part;
    return scan_fail(scan, tail.fault);
}

const Scheme scheme_version = {
    .name = "version",
    .order = &order_version,
    .validate = validate,
    .accepts_read = accepts_read,
    .stage = semver_stage,
    .number_names = semver_number_names,
    .pre_name = "prerelease",
    .post_name = "post",
    .build_name = "build",
    .least_numbers = SEMVER_NUMBERS,
    .has_any_numbers = true,
    .bump_parts = semver_bump_parts,
    .bump = semver_bump,
    .validate_identifier = semver_validate_identifier,
};
