/*
 * semver-registry.yaml in memory: what the file holds, and then what is pending in a transaction.
 * Everything is only ever appended, so taking changes back is cutting the ends off.
 */
#ifndef CORE_DUAL_REGISTRY_H
#define CORE_DUAL_REGISTRY_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/hash.h"
#include "core/dual/formula.h"
#include "core/files/yaml.h"
#include "core/version/scheme.h"

#define REGISTRY_FILE_NAME "semver-registry.yaml"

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

/* How USES_SEQUENCE spreads a count over MINOR, PATCH and the build. */
enum { SEQUENCE_PER_MINOR = 1000, SEQUENCE_PER_PATCH = 10 };

typedef struct Numbering Numbering;

/* A way to number releases. mode.c has them all. */
typedef struct {
    const char *name;
    /* Writes the SemVer. It changes nothing in the registry, so that a preview uses no number. */
    bool (*number)(Numbering *numbering);
    const Strategy *formula;
    NumberUse use;
    bool takes_bump;
    bool takes_strategy;
} Mode;

/* An internal version, and the SemVer that it was given. */
typedef struct {
    int64_t internal[KANBAN_PARTS];
    const char *semver;
    const Mode *mode;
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

/* What a map does not use stays 0. */
typedef struct {
    int64_t rc;
    int64_t epic;
    int64_t story;
} NumberKey;

typedef struct {
    NumberKey key;
    int64_t value;
} NumberEntry;

typedef ARRAY(NumberEntry) NumberEntries;

/* A map from up to three numbers to one, in the order of insertion. All zeros is an empty map. */
typedef struct {
    NumberEntries entries;
    HashIndex index;
} NumberMap;

/* NULL if the key is not there. */
int64_t *number_map_find(const NumberMap *map, NumberKey key);

/* The highest numbers in use in one RC. They follow from its assignments and releases. */
typedef struct {
    int64_t minor; /* among all releases */
    int64_t patch;
    int64_t story_minor; /* among the assignments, and the releases of the story modes */
    int64_t story_patch;
    int64_t task_touch_minor; /* among the releases of task_touch */
    int64_t task_touch_patch;
    bool has_task_touch;
    bool task_touch_has_positions;
    uint32_t release_count;
} SectionTally;

typedef struct {
    int64_t value;
    YamlSpot spot;
} Counter;

/* One `rc_N`. */
typedef struct {
    int64_t rc;
    SectionTally tally;
    Counter epic_count;
    Counter task_touch_counter;
    YamlSpot spot;
    YamlSpot epics_spot;
    YamlSpot stories_spot;
    YamlSpot task_touch_spot;
    YamlSpot history_spot;
    YamlSpot releases_spot;
} Section;

/* The same for the whole file. */
typedef struct {
    const char *highest_semver;
    const char *last_semver;
    const char *last_semver_from_rc_1;
    int64_t sequence; /* of global_sequence */
    uint32_t highest_position;
    int64_t highest_rc_without_position;
    bool needs_positions; /* entries were removed or misfiled by hand */
} RegistryTally;

typedef struct {
    size_t references;
    ARRAY(Section) sections;
    NumberMap section_by_rc;

    NumberMap epics;         /* (rc, epic) to MINOR */
    NumberMap minors;        /* (rc, MINOR) to epic, in step with `epics` */
    NumberMap stories;       /* (rc, epic, story) to PATCH */
    NumberMap highest_patch; /* (rc, epic) to the highest PATCH of its stories; -1 for none */

    ARRAY(Release) releases; /* in recorded order */
    HashIndex by_internal;
    HashIndex by_semver;
    HashIndex by_patch;
    RegistryTally tally;
    Arena arena;
    size_t undo_count; /* while this stands, it has only grown */

    /* How much of the above the file holds, and how it spells things. */
    size_t saved_epics;
    size_t saved_stories;
    size_t saved_releases;
    YamlSpot root_spot;
    size_t unended_block; /* see YamlStream */
    bool story_keys_have_space;
    char story_key_quote;
} Registry;

/* Drops a reference. */
void registry_unref(void *model);

/* An RC that has nothing yet gives an empty section. */
const Section *registry_find_section(const Registry *registry, int64_t rc);

/* Makes it if need be. NULL if memory ran out. */
Section *registry_section(Registry *registry, int64_t rc);

/* The epics that have a MINOR and no story. False if memory ran out. */
bool registry_list_bare_epics(const Registry *registry, NumberEntries *epics);

/* The first release with this internal version, or NULL. */
const Release *registry_find_release(const Registry *registry,
                                     const int64_t internal[KANBAN_PARTS]);

/* Sets the problem that `release` has if it follows all that are indexed. */
void registry_find_problem(const Registry *registry, Release *release);

/* For reading the file. The keys must be new. False if memory ran out. */
bool registry_add_epic(Registry *registry, NumberKey epic, int64_t minor);
bool registry_add_story(Registry *registry, NumberKey story, int64_t patch);

/* Takes in the releases pushed since: sets `seq` and `problem`. False if memory ran out. */
bool registry_index(Registry *registry);

/* Adds a pending release and its assignments. False, with nothing changed, if memory ran out. */
bool registry_append(Registry *registry, Release release);

/* Keeps only the first `kept` pending releases. */
void registry_undo(void *model, size_t kept);

static inline NumberKey epic_of(const Release *release) {
    return (NumberKey){.rc = release->internal[PART_RC], .epic = release->internal[PART_EPIC]};
}

static inline NumberKey story_of(const Release *release) {
    return (NumberKey){release->internal[PART_RC], release->internal[PART_EPIC],
                       release->internal[PART_STORY]};
}

static inline void raise_to(int64_t *highest, int64_t number) {
    if (number > *highest)
        *highest = number;
}

static inline int64_t higher_of(int64_t a, int64_t b) {
    return a > b ? a : b;
}

#endif
