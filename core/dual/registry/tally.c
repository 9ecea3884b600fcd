#include "core/dual/registry.h"

bool tally_epic(Registry *registry, NumberEntry epic) {
    Section *section = registry_section(registry, epic.key.rc);
    if (section)
        raise_to(&section->tally.story_minor, epic.value);
    return section != NULL;
}

bool tally_story(Registry *registry, NumberEntry story) {
    Section *section = registry_section(registry, story.key.rc);
    if (!section)
        return false;
    raise_to(&section->tally.story_patch, story.value);
    NumberKey epic = {.rc = story.key.rc, .epic = story.key.epic};
    int64_t *highest = number_map_find(&registry->highest_patch, epic);
    if (!highest)
        return number_map_add(&registry->highest_patch, epic, story.value);
    raise_to(highest, story.value);
    return true;
}

static void tally_position(RegistryTally *tally, const Release *release, size_t index) {
    if (release->position == 0)
        raise_to(&tally->highest_rc_without_position, release->internal[PART_RC]);
    if (release->position > tally->highest_position)
        tally->highest_position = release->position;
    tally->needs_positions |= release->position > index + 1 || release->is_misfiled;
}

static void tally_task_touch(SectionTally *tally, const Release *release, SemverNumbers numbers) {
    raise_to(&tally->task_touch_minor, numbers.minor);
    raise_to(&tally->task_touch_patch, numbers.patch);
    tally->has_task_touch = true;
    tally->task_touch_has_positions |= release->position != 0;
}

static void tally_sequence(RegistryTally *tally, const Release *release, SemverNumbers numbers) {
    const char *plus = strchr(release->semver, '+');
    bool is_from_the_formula = plus && is_digit(plus[1]) && plus[2] == '\0' &&
                               numbers.patch < SEQUENCE_PER_MINOR / SEQUENCE_PER_PATCH &&
                               numbers.minor < INT64_MAX / SEQUENCE_PER_MINOR - 1;
    if (is_from_the_formula)
        raise_to(&tally->sequence, numbers.minor * SEQUENCE_PER_MINOR +
                                       numbers.patch * SEQUENCE_PER_PATCH + (plus[1] - '0'));
}

bool tally_release(Registry *registry, size_t index) {
    Release *release = &registry->releases.items[index];
    Section *section = registry_section(registry, release->internal[PART_RC]);
    if (!section)
        return false;
    release->seq = ++section->tally.release_count;
    tally_position(&registry->tally, release, index);
    registry->tally.last_semver = release->semver;
    if (section->rc > 0)
        registry->tally.last_semver_from_rc_1 = release->semver;
    if (release->is_unpublished)
        return true;

    if (release->is_highest)
        registry->tally.highest_semver = release->semver;
    SemverNumbers numbers = semver_numbers(release->semver);
    raise_to(&section->tally.minor, numbers.minor);
    raise_to(&section->tally.patch, numbers.patch);
    if (release->mode->use == USES_TASK_TOUCH)
        tally_task_touch(&section->tally, release, numbers);
    if (release->mode->use == USES_SEQUENCE)
        tally_sequence(&registry->tally, release, numbers);
    if (release->mode->use != USES_STORIES)
        return true;
    raise_to(&section->tally.story_minor, numbers.minor);
    return tally_story(registry, (NumberEntry){story_of(release), numbers.patch});
}

void tally_again(Registry *registry) {
    registry->tally = (RegistryTally){0};
    for (size_t i = 0; i < registry->sections.count; i++)
        registry->sections.items[i].tally = (SectionTally){0};
    for (size_t i = 0; i < registry->highest_patch.entries.count; i++)
        registry->highest_patch.entries.items[i].value = -1;
    for (size_t i = 0; i < registry->epics.entries.count; i++)
        tally_epic(registry, registry->epics.entries.items[i]);
    for (size_t i = 0; i < registry->stories.entries.count; i++)
        tally_story(registry, registry->stories.entries.items[i]);
    for (size_t i = 0; i < registry->releases.count; i++)
        tally_release(registry, i);
}
