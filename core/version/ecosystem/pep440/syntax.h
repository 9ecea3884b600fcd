/* The grammar of PEP 440, with all of its alternative spellings, and its normal form. */
#ifndef CORE_VERSION_ECOSYSTEM_PEP440_SYNTAX_H
#define CORE_VERSION_ECOSYSTEM_PEP440_SYNTAX_H

#include "core/version/scheme/grammar.h"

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

/* Steps over any spelling of `a`, `b` or `rc`, if one comes next. */
Phase pep440_take_phase(Text text, size_t *at);

/* Takes the next segment off `*rest`, which starts as `local`. */
Text pep440_take_segment(Text *rest);

static inline bool pep440_is_prerelease(const Pep440 *version) {
    return version->pre.bytes || version->dev.bytes;
}

/* The epoch and the numbers alone. */
static inline Pep440 pep440_release_of(const Pep440 *version) {
    return (Pep440){version->epoch, version->numbers, .phase = PHASE_FINAL};
}

/* Writes the normal form. `raised` is NULL, or one of the version's own numbers to raise by one. */
void pep440_write(Buffer *out, const Pep440 *version, const Text *raised);

#endif
