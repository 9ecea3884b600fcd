/* The modes that number epics and stories as they are first seen. */
#include "core/dual/mode/mode.h"

static void number_after(Numbering *numbering, int64_t highest_patch) {
    const Release *release = numbering->release;
    const int64_t *minor = number_map_find(&numbering->registry->epics, epic_of(release));
    const int64_t *patch = number_map_find(&numbering->registry->stories, story_of(release));
    numbering_write(numbering, minor ? *minor : numbering->section->tally.story_minor + 1,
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

static bool tally(Registry *registry, Section *section, const Release *release,
                  SemverNumbers numbers) {
    raise_to(&section->tally.story_minor, numbers.minor);
    return tally_story(registry, (NumberEntry){story_of(release), numbers.patch});
}

const Mode mode_registry_epic_story = {
    .name = "registry_epic_story",
    .number = number_across_the_rc,
    .tally = tally,
    .assigns_stories = true,
};

const Mode mode_hierarchical = {
    .name = "hierarchical",
    .number = number_within_the_epic,
    .tally = tally,
    .assigns_stories = true,
};
