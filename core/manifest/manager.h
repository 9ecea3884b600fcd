/* What each package manager takes as a version, and how to spell a release for it. */
#ifndef CORE_MANIFEST_MANAGER_H
#define CORE_MANIFEST_MANAGER_H

#include "core/version/scheme.h"

/* What becomes of `+build`. */
typedef enum {
    BUILD_KEPT,
    BUILD_IGNORED, /* valid, but two versions that differ only there are one */
    BUILD_AVOIDED, /* valid, but it means something else */
    BUILD_REFUSED, /* or stripped */
    BUILD_RISES,   /* a number that must grow with every release */
} BuildRule;

typedef struct {
    const char *name;
    const Scheme *scheme;
    BuildRule build;
    bool (*accepts)(Text version); /* where it takes only some of the scheme's versions */
    const char *accepted;          /* which ones, in words */
    const char *fallback_stage;    /* for the word of a pre-release that it does not know */
    bool takes_only_numbers;
} Manager;

extern const Manager manager_none; /* for text that only people read */
extern const Manager manager_npm;
extern const Manager manager_pub;
extern const Manager manager_pypi;
extern const Manager manager_maven;
extern const Manager manager_gradle;
extern const Manager manager_cargo;
extern const Manager manager_rubygems;
extern const Manager manager_helm;
extern const Manager manager_composer;
extern const Manager manager_nuget;
extern const Manager manager_cmake;
extern const Manager manager_autoconf;

/* Whether the version may stand in its manifest, even if it could not be published. */
bool manager_reads(const Manager *manager, Text version);

/* Writes why it would not publish the version as it stands, or nothing. */
void manager_write_refusal(Buffer *out, const Manager *manager, Text version);

/* Writes the version as the order `version` would read it, without its build; or nothing. */
void manager_write_meaning(Buffer *out, const Manager *manager, Text version);

/* All zeros is an empty one. Either `version` or `problem` stays empty. */
typedef struct {
    Buffer version;
    Buffer caveat;
    Buffer problem;
} Spelling;

/* What to write for the release `wanted` over `present`, which may be absent. False for memory. */
bool manager_spell(Spelling *spelling, const Manager *manager, Text wanted, Text present);
void spelling_free(Spelling *spelling);

#endif
