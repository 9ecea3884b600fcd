/* A mode decides the SemVer of a new release. */
#ifndef CORE_DUAL_MODE_H
#define CORE_DUAL_MODE_H

#include "core/dual/registry.h"

/* What a mode is told, and where it answers. */
struct Numbering {
    const Registry *registry;
    const Section *section;
    Version internal;
    const SemverBump *bump;   /* NULL for none */
    const Strategy *strategy; /* the mode's formula, or the setting if it `takes_strategy` */
    const char *floor;        /* the SemVer to count on from, at least; NULL for none */

    Release *release; /* its internal version is filled in */
    Buffer *semver;
    Error *error;
};

const Mode *mode_named(Text name, Error *error);

#endif
