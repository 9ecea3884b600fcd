/* The mode that spreads the count of the file's releases over MINOR, PATCH and the build. */
#include "core/dual/mode/mode.h"

static bool number(const Mode *mode, Numbering *numbering, Error *error) {
    (void)mode, (void)error;
    const Registry *registry = numbering->registry;
    int64_t n = higher_of((int64_t)registry->releases.count, registry->tally.sequence) + 1;
    numbering_write(numbering, n / SEQUENCE_PER_MINOR, n % SEQUENCE_PER_MINOR / SEQUENCE_PER_PATCH,
                    n % SEQUENCE_PER_PATCH);
    return true;
}

const Mode mode_global_sequence = {{"global_sequence", USES_SEQUENCE}, .number = number};
