/* A mode decides the SemVer of a new release. */
#ifndef CORE_DUAL_MODE_H
#define CORE_DUAL_MODE_H

#include "core/dual/formula.h"
#include "core/dual/registry.h"

/* What a mode is told, and what it answers. */
typedef struct {
    const Registry *registry;
    const Section *section;
    Version internal;
    const SemverBump *bump;   /* NULL for none */
    const Strategy *strategy; /* set for a mode that `takes_strategy` */
    const char *floor;        /* the SemVer to count on from, at least; NULL for none */

    Release *release; /* its internal version is filled in */
    Buffer *semver;
} Numbering;

typedef struct Mode {
    ModeKind kind;
    /* Writes the SemVer. It changes nothing in the registry, so that a preview uses no number. */
    bool (*number)(const struct Mode *mode, Numbering *numbering, Error *error);

    const Strategy *formula;
    bool takes_bump;
    bool takes_strategy;
} Mode;

extern const Mode mode_registry_epic_story;
extern const Mode mode_hierarchical;
extern const Mode mode_global_patch;
extern const Mode mode_task_touch;
extern const Mode mode_global_sequence;
extern const Mode mode_formulas[STRATEGY_COUNT];
extern const Mode mode_independent;
extern const Mode mode_hybrid;

const Mode *mode_named(Text name, Error *error);

/* The floor's numbers if it lies in the release's RC, and else zeros. */
static inline SemverNumbers numbering_floor(const Numbering *numbering) {
    SemverNumbers floor = semver_numbers(numbering->floor ? numbering->floor : "0.0.0");
    return floor.major == numbering->release->internal[PART_RC] ? floor : (SemverNumbers){0};
}

/* Writes RC.minor.patch+build. */
static inline void numbering_write(Numbering *numbering, int64_t minor, int64_t patch,
                                   int64_t build) {
    buffer_format(numbering->semver, "%lld.%lld.%lld+%lld",
                  (long long)numbering->release->internal[PART_RC], (long long)minor,
                  (long long)patch, (long long)build);
}

#endif
