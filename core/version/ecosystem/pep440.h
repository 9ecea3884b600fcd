/* The grammar of PEP 440, with all of its alternative spellings, and its normal form. */
#ifndef CORE_VERSION_ECOSYSTEM_PEP440_H
#define CORE_VERSION_ECOSYSTEM_PEP440_H

#include "core/version/scheme.h"

typedef enum { PHASE_ALPHA, PHASE_BETA, PHASE_CANDIDATE, PHASE_FINAL } Phase;

/* A part that is left out is absent, and a number that is only implied is empty. */
typedef struct {
    Text epoch;
    Text numbers;
    Phase phase;
    Text pre; /* the phase's number */
    Text post;
    Text dev;
    Text local;
} Pep440;

bool pep440_parse(Scan *scan, Pep440 *version);

/* For text that is valid. */
Pep440 pep440_of(Text text);

static inline bool pep440_is_prerelease(const Pep440 *version) {
    return version->pre.bytes || version->dev.bytes;
}

/* The epoch and the numbers alone. */
static inline Pep440 pep440_release_of(const Pep440 *version) {
    return (Pep440){version->epoch, version->numbers, .phase = PHASE_FINAL};
}

/* Writes the normal form. `raised` is NULL, or one of the version's own numbers to raise by one. */
void pep440_write(Buffer *out, const Pep440 *version, const Text *raised);

/* What ranges need of the order `pep440`. */

VersionKind pep440_kind(const Pep440 *version);

/* Writes a key just above all the local versions of `version`, which is not one itself. */
void pep440_write_key_after_locals(Buffer *out, Text version);

/* Writes a key just above all the versions that have the epoch and numbers of `release`. */
void pep440_write_key_after_posts(Buffer *out, Text release);

#endif
