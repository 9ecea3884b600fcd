/* The modes that number epics and stories as they are first seen. */
#include "core/dual/mode.h"

static void number_after(Numbering *numbering, int64_t highest_patch) {
    const Release *release = numbering->release;
    const int64_t *minor = number_map_find(&numbering->registry->epics, epic_of(release));
    const int64_t *patch = number_map_find(&numbering->registry->stories, story_of(release));
    int64_t highest_minor =
        higher_of(numbering->section->tally.story_minor, numbering_floor(numbering).minor);
    numbering_write(numbering, minor ? *minor : highest_minor + 1,
                    patch ? *patch : highest_patch + 1, release->internal[PART_BUILD]);
}

static bool number_across_the_rc(const Mode *mode, Numbering *numbering, Error *error) {
    (void)mode, (void)error;
    number_after(numbering, numbering->section->tally.story_patch);
    return true;
}

static bool number_within_the_epic(const Mode *mode, Numbering *numbering, Error *error) {
    (void)mode, (void)error;
    const int64_t *highest =
        number_map_find(&numbering->registry->highest_patch, epic_of(numbering->release));
    number_after(numbering, highest ? higher_of(*highest, 0) : 0);
    return true;
}

const Mode mode_registry_epic_story = {{"registry_epic_story", USES_STORIES},
                                       .number = number_across_the_rc};

const Mode mode_hierarchical = {{"hierarchical", USES_STORIES}, .number = number_within_the_epic};
