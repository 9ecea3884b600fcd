/* One recorded release: an internal version and the SemVer that it was given. */
#ifndef CORE_DUAL_REGISTRY_RELEASE_H
#define CORE_DUAL_REGISTRY_RELEASE_H

#include "core/dual/formula/tag_name.h"
#include "core/version/scheme.h"

enum { HIGHEST_POSITION = 1000000000 };

typedef enum {
    PROBLEM_NONE,
    PROBLEM_DUPLICATE,
    PROBLEM_COLLISION,
    PROBLEM_REGRESSION,
    PROBLEM_MISMATCH,
} Problem;

/* Which of a registry's numbers a release uses up. */
typedef enum {
    USES_NOTHING,
    USES_STORIES,    /* it keeps epic_to_minor and story_to_patch */
    USES_PATCH,      /* two releases of an RC must not share one */
    USES_TASK_TOUCH, /* a PATCH too, and the counters of task_touch_mode */
    USES_SEQUENCE,
} NumberUse;

/* What a registry knows of the mode that numbered a release. */
typedef struct {
    const char *name;
    NumberUse use;
} ModeKind;

typedef struct {
    int64_t internal[KANBAN_PARTS];
    const char *semver;
    const ModeKind *mode;
    uint32_t seq;      /* its place in its RC, from 1 */
    uint32_t position; /* its place in the whole file as the entry states it; 0 if it does not */
    Problem problem;
    bool is_highest;      /* above every earlier release */
    bool is_unpublished;  /* the SemVer of an earlier release still stands */
    bool fields_disagree; /* with its version strings */
    bool is_misfiled;     /* under another RC than its own */
    bool assigned_epic;   /* these two tell what taking back a pending release must remove */
    bool assigned_story;
} Release;

typedef struct {
    int64_t major;
    int64_t minor;
    int64_t patch;
} SemverNumbers;

static inline bool is_task_touch(const Release *release) {
    return release->mode && release->mode->use == USES_TASK_TOUCH;
}

/* No other release of its RC is given its PATCH, so its SemVer needs no build to be told apart. */
static inline bool owns_its_patch(const Release *release) {
    return release->mode->use == USES_PATCH || is_task_touch(release);
}

/* A registry holds numbers of up to 18 digits, so that one more always fits in 64 bits. */
bool registry_number_read(Text digits, int64_t *number);

/* Both accept a leading `v`. The second gives the SemVer without it. */
bool release_read_internal(Text text, int64_t internal[KANBAN_PARTS], Error *error);
bool release_read_semver(Text *text, Error *error);

SemverNumbers semver_numbers(const char *semver);

/* NULL for PROBLEM_NONE. */
const char *problem_name(Problem problem);

void release_write_internal(Buffer *out, const Release *release);
void release_write_semver_tag(Buffer *out, const Release *release, Metadata metadata);

#endif
