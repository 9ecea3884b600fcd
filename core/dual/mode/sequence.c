/* The mode that spreads the count of the file's releases over MINOR, PATCH and the build. */
#include "core/dual/mode/mode.h"

enum { PER_MINOR = 1000, PER_PATCH = 10 };

static bool number(const Mode *mode, Numbering *numbering, Error *error) {
    (void)mode, (void)error;
    const Registry *registry = numbering->registry;
    int64_t n = higher_of((int64_t)registry->releases.count, registry->tally.sequence) + 1;
    numbering_write(numbering, n / PER_MINOR, n % PER_MINOR / PER_PATCH, n % PER_PATCH);
    return true;
}

static bool tally(Registry *registry, Section *section, const Release *release,
                  SemverNumbers numbers) {
    (void)section;
    const char *plus = strchr(release->semver, '+');
    bool is_from_the_formula = plus && is_digit(plus[1]) && plus[2] == '\0' &&
                               numbers.patch < PER_MINOR / PER_PATCH &&
                               numbers.minor < INT64_MAX / PER_MINOR - 1;
    if (is_from_the_formula)
        raise_to(&registry->tally.sequence,
                 numbers.minor * PER_MINOR + numbers.patch * PER_PATCH + (plus[1] - '0'));
    return true;
}

const Mode mode_global_sequence = {.name = "global_sequence", .number = number, .tally = tally};
