/* A mode decides the SemVer of a new release. */
#ifndef CORE_DUAL_MODE_MODE_H
#define CORE_DUAL_MODE_MODE_H

#include "core/dual/registry/tally.h"
#include "core/dual/strategy.h"

/* What a mode is told, and what it answers. */
typedef struct {
    const Registry *registry;
    const Section *section;
    Version internal;
    const SemverBump *bump;   /* NULL for none */
    const Strategy *strategy; /* set for a mode that `takes_strategy` */

    Release *release; /* its internal version is filled in */
    Buffer *semver;
} Numbering;

typedef struct Mode {
    const char *name;
    /* Writes the SemVer. It changes nothing in the registry, so that a preview uses no number. */
    bool (*number)(const struct Mode *mode, Numbering *numbering, Error *error);
    /* Notes the numbers that one of its releases has used. False if memory ran out. May be NULL. */
    bool (*tally)(Registry *registry, Section *section, const Release *release,
                  SemverNumbers numbers);

    const Strategy *formula;
    bool takes_bump;
    bool takes_strategy;
    bool counts_patches;  /* two releases of an RC must not share a PATCH */
    bool assigns_stories; /* it keeps epic_to_minor and story_to_patch */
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

/* Writes RC.minor.patch+build. */
void numbering_write(Numbering *numbering, int64_t minor, int64_t patch, int64_t build);

#endif
