/* The mode that spreads the count of the file's releases over MINOR, PATCH and the build. */
#include "core/dual/mode.h"

/* The first count whose MINOR and PATCH lie above the floor's. */
static int64_t count_above(SemverNumbers floor) {
    enum { PATCHES = SEQUENCE_PER_MINOR / SEQUENCE_PER_PATCH };
    if (floor.minor + floor.patch == 0 || floor.minor >= INT64_MAX / SEQUENCE_PER_MINOR - 1)
        return 0;
    int64_t patch = floor.patch < PATCHES ? floor.patch + 1 : PATCHES;
    return floor.minor * SEQUENCE_PER_MINOR + patch * SEQUENCE_PER_PATCH;
}

static bool number(const Mode *mode, Numbering *numbering, Error *error) {
    (void)mode, (void)error;
    const Registry *registry = numbering->registry;
    int64_t n = higher_of((int64_t)registry->releases.count, registry->tally.sequence) + 1;
    raise_to(&n, count_above(numbering_floor(numbering)));
    numbering_write(numbering, n / SEQUENCE_PER_MINOR, n % SEQUENCE_PER_MINOR / SEQUENCE_PER_PATCH,
                    n % SEQUENCE_PER_PATCH);
    return true;
}

const Mode mode_global_sequence = {{"global_sequence", USES_SEQUENCE}, .number = number};
