/* One release's two versions, as the numbers that a registry holds and as text. */
#include "core/dual/registry.h"

enum { MOST_DIGITS = 18, INTERNAL_SIZE = KANBAN_PARTS * (MOST_DIGITS + 1) };

bool registry_number_read(Text digits, int64_t *number) {
    return is_digits(digits) && digits.length <= MOST_DIGITS &&
           (digits.length == 1 || digits.bytes[0] != '0') && digits_to_integer(digits, number);
}

static bool fail_too_long(Text text, Error *error) {
    return FAIL(error, ERROR_INPUT,
                QUOTED " has a number of over %d digits, the limit of a registry", QUOTE(text),
                MOST_DIGITS);
}

/* Nearly every version in a registry is valid as it stands, and then needs no tolerant reading. */
bool release_read_internal(Text text, int64_t internal[KANBAN_PARTS], Error *error) {
    Version version;
    if (scheme_accepts(&scheme_kanban, text))
        version.body = text;
    else if (!kanban_require(text, &version, error))
        return false;
    for (size_t i = 0; i < KANBAN_PARTS; i++) {
        Text digits = take_number(&version.body);
        if (digits.length > MOST_DIGITS || !digits_to_integer(digits, &internal[i]))
            return fail_too_long(text, error);
    }
    return true;
}

bool release_read_semver(Text *text, Error *error) {
    Version version;
    if (scheme_accepts(&scheme_semver, *text))
        version.body = *text;
    else if (!scheme_require(&scheme_semver, *text, "SemVer", &version, error))
        return false;
    *text = version.body;
    for (size_t i = 0; text->length > MOST_DIGITS && i < SEMVER_NUMBERS; i++)
        if (take_number(&version.body).length > MOST_DIGITS)
            return fail_too_long(*text, error);
    return true;
}

static int64_t take_integer(const char **text) {
    int64_t number = 0;
    for (; is_digit(**text); (*text)++)
        number = number * 10 + (**text - '0');
    *text += **text == '.';
    return number;
}

SemverNumbers semver_numbers(const char *semver) {
    SemverNumbers numbers;
    numbers.major = take_integer(&semver);
    numbers.minor = take_integer(&semver);
    numbers.patch = take_integer(&semver);
    return numbers;
}

const char *problem_name(Problem problem) {
    static const char *const names[] = {NULL, "duplicate", "collision", "regression", "mismatch"};
    return names[problem];
}

void release_write_internal(Buffer *out, const Release *release) {
    for (size_t part = 0; part < KANBAN_PARTS; part++)
        kanban_write_number(out, part, release->internal[part]);
}

void release_write_semver_tag(Buffer *out, const Release *release, Metadata metadata) {
    char storage[INTERNAL_SIZE];
    Buffer text = BUFFER_IN(storage);
    release_write_internal(&text, release);
    Version semver;
    Version internal;
    version_read(text_of(release->semver), &semver);
    version_read(buffer_text(&text), &internal);
    tag_name_write(out, &semver, &internal, metadata);
    out->failed |= text.failed;
    buffer_free(&text);
}
