/*
 * semver-registry.yaml in memory: what the file holds, and then what is pending in a transaction.
 * Everything is only ever appended, so taking changes back is cutting the ends off.
 */
#ifndef CORE_DUAL_REGISTRY_REGISTRY_H
#define CORE_DUAL_REGISTRY_REGISTRY_H

#include "core/base/arena.h"
#include "core/dual/registry/number_map.h"
#include "core/dual/registry/release.h"
#include "core/files/yaml/node.h"
#include "core/files/yaml/spot.h"

#define REGISTRY_FILE_NAME "semver-registry.yaml"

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

/* NULL if memory ran out. */
Registry *registry_new(void);
void registry_release(void *model);

/* For `rc_N`, or a mapping under another spelling of that. It gives the digits of N. */
bool is_section(Text key, NodeKind value, Text *rc);

/* An RC that has nothing yet gives an empty section. */
const Section *registry_find_section(const Registry *registry, int64_t rc);

/* Makes it if need be. NULL if memory ran out. */
Section *registry_section(Registry *registry, int64_t rc);

/* The epics that have a MINOR and no story. False if memory ran out. */
bool registry_list_bare_epics(const Registry *registry, NumberEntries *epics);

static inline NumberKey epic_of(const Release *release) {
    return (NumberKey){.rc = release->internal[PART_RC], .epic = release->internal[PART_EPIC]};
}

static inline NumberKey story_of(const Release *release) {
    return (NumberKey){release->internal[PART_RC], release->internal[PART_EPIC],
                       release->internal[PART_STORY]};
}

#endif
