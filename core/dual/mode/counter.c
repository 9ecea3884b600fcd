/* The modes in which every release takes the next PATCH of its RC. */
#include "core/dual/mode.h"

/* The file's counter may be stale, and the history may be incomplete. */
static int64_t next_patch(const Numbering *numbering) {
    const Section *section = numbering->section;
    int64_t in_use = higher_of(section->task_touch_counter.value, section->tally.patch);
    return higher_of(in_use, numbering_floor(numbering).patch) + 1;
}

static bool number_global_patch(const Mode *mode, Numbering *numbering, Error *error) {
    (void)mode, (void)error;
    const int64_t *internal = numbering->release->internal;
    numbering_write(numbering, internal[PART_EPIC], next_patch(numbering), internal[PART_BUILD]);
    return true;
}

static bool number_task_touch(const Mode *mode, Numbering *numbering, Error *error) {
    if (numbering->bump && *numbering->bump != BUMP_MINOR)
        return FAIL(error, ERROR_INPUT,
                    "%s takes only the bump 'minor', since MAJOR is the RC; independent takes any",
                    mode->kind.name);
    const Section *section = numbering->section;
    /* An RC that comes over from another mode goes on from its highest MINOR. */
    bool is_new_here =
        section->epic_count.spot.kind == SPOT_ABSENT && !section->tally.has_task_touch;
    int64_t minor = is_new_here
                        ? section->tally.minor
                        : higher_of(section->epic_count.value, section->tally.task_touch_minor);
    raise_to(&minor, numbering_floor(numbering).minor);
    numbering_write(numbering, minor + (numbering->bump != NULL), next_patch(numbering),
                    numbering->release->internal[PART_BUILD]);
    return true;
}

const Mode mode_global_patch = {{"global_patch", USES_PATCH}, .number = number_global_patch};

const Mode mode_task_touch = {
    {"task_touch", USES_TASK_TOUCH}, .number = number_task_touch, .takes_bump = true};
