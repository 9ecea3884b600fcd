/* Every mode, and the table of them. docs/dual-versioning.md says what each is good for. */
#include "core/dual/mode.h"

#include "core/base/choice.h"
#include "core/version/order.h"

/* The floor's numbers if it lies in the release's RC, and else zeros. */
static SemverNumbers floor_of(const Numbering *numbering) {
    SemverNumbers floor = semver_numbers(numbering->floor ? numbering->floor : "0.0.0");
    return floor.major == numbering->release->internal[PART_RC] ? floor : (SemverNumbers){0};
}

/* Answers RC.minor.patch+build. */
static bool answer(Numbering *numbering, int64_t minor, int64_t patch, int64_t build) {
    buffer_format(numbering->semver, "%lld.%lld.%lld+%lld",
                  (long long)numbering->release->internal[PART_RC], (long long)minor,
                  (long long)patch, (long long)build);
    return true;
}

/* An epic keeps its MINOR and a story its PATCH. A new one takes the next. */
static bool number_by_story(Numbering *numbering, int64_t highest_patch) {
    const Release *release = numbering->release;
    const int64_t *minor = number_map_find(&numbering->registry->epics, epic_of(release));
    const int64_t *patch = number_map_find(&numbering->registry->stories, story_of(release));
    int64_t highest_minor =
        higher_of(numbering->section->tally.story_minor, floor_of(numbering).minor);
    return answer(numbering, minor ? *minor : highest_minor + 1, patch ? *patch : highest_patch + 1,
                  release->internal[PART_BUILD]);
}

static bool number_epic_story(Numbering *numbering) {
    return number_by_story(numbering, numbering->section->tally.story_patch);
}

static bool number_hierarchical(Numbering *numbering) {
    const int64_t *highest =
        number_map_find(&numbering->registry->highest_patch, epic_of(numbering->release));
    return number_by_story(numbering, highest ? higher_of(*highest, 0) : 0);
}

/* The file's counter may be stale, and the history may be incomplete. */
static int64_t next_patch(const Numbering *numbering) {
    const Section *section = numbering->section;
    int64_t in_use = higher_of(section->task_touch_counter.value, section->tally.patch);
    return higher_of(in_use, floor_of(numbering).patch) + 1;
}

static bool number_global_patch(Numbering *numbering) {
    const int64_t *internal = numbering->release->internal;
    return answer(numbering, internal[PART_EPIC], next_patch(numbering), internal[PART_BUILD]);
}

static bool number_task_touch(Numbering *numbering) {
    if (numbering->bump && *numbering->bump != BUMP_MINOR)
        return FAIL(numbering->error, ERROR_INPUT,
                    "task_touch takes only the bump 'minor', since MAJOR is the RC; "
                    "independent takes any");
    const Section *section = numbering->section;
    /* An RC that comes over from another mode goes on from its highest MINOR. */
    bool is_new_here =
        section->epic_count.spot.kind == SPOT_ABSENT && !section->tally.has_task_touch;
    int64_t minor = is_new_here
                        ? section->tally.minor
                        : higher_of(section->epic_count.value, section->tally.task_touch_minor);
    raise_to(&minor, floor_of(numbering).minor);
    return answer(numbering, minor + (numbering->bump != NULL), next_patch(numbering),
                  numbering->release->internal[PART_BUILD]);
}

/* The first count whose MINOR and PATCH lie above the floor's. */
static int64_t count_above(SemverNumbers floor) {
    enum { PATCHES = SEQUENCE_PER_MINOR / SEQUENCE_PER_PATCH };
    if (floor.minor + floor.patch == 0 || floor.minor >= INT64_MAX / SEQUENCE_PER_MINOR - 1)
        return 0;
    int64_t patch = floor.patch < PATCHES ? floor.patch + 1 : PATCHES;
    return floor.minor * SEQUENCE_PER_MINOR + patch * SEQUENCE_PER_PATCH;
}

/* Spreads the count of the file's releases over MINOR, PATCH and the build. */
static bool number_global_sequence(Numbering *numbering) {
    const Registry *registry = numbering->registry;
    int64_t n = higher_of((int64_t)registry->releases.count, registry->tally.sequence) + 1;
    raise_to(&n, count_above(floor_of(numbering)));
    return answer(numbering, n / SEQUENCE_PER_MINOR, n % SEQUENCE_PER_MINOR / SEQUENCE_PER_PATCH,
                  n % SEQUENCE_PER_PATCH);
}

static bool number_by_formula(Numbering *numbering) {
    return strategy_to_semver(numbering->semver, numbering->strategy, &numbering->internal,
                              numbering->error);
}

/* Either may be NULL. */
static const char *higher_semver(const char *a, const char *b) {
    if (!a || !b)
        return a ? a : b;
    return version_compare(text_of(a), text_of(b), &collations[COLLATION_VERSION]) < 0 ? b : a;
}

/* People choose the SemVer, and the last one stands until they do. */
static bool number_by_bump(Numbering *numbering, const char *last) {
    Version version;
    version_read(text_of(last), &version);
    if (numbering->bump) {
        semver_bump_number(numbering->semver, &version, *numbering->bump);
    } else {
        buffer_add_string(numbering->semver, last);
        numbering->release->is_unpublished = true;
    }
    return true;
}

static bool number_independent(Numbering *numbering) {
    const char *last = higher_semver(numbering->registry->tally.last_semver, numbering->floor);
    return number_by_bump(numbering, last ? last : "0.1.0");
}

static bool number_hybrid(Numbering *numbering) {
    bool is_before_rc_1 = numbering->release->internal[PART_RC] == 0;
    if (is_before_rc_1 && numbering->bump)
        return FAIL(numbering->error, ERROR_INPUT, "hybrid takes no bump before RC 1");
    if (is_before_rc_1)
        return number_by_formula(numbering);
    const char *last = numbering->registry->tally.last_semver_from_rc_1;
    if (numbering->floor && semver_numbers(numbering->floor).major > 0)
        last = higher_semver(last, numbering->floor);
    if (last)
        return number_by_bump(numbering, last);
    buffer_add_string(numbering->semver, "1.0.0");
    return true;
}

static const Mode modes[] = {
    {"registry_epic_story", number_epic_story, .use = USES_STORIES},
    {"hierarchical", number_hierarchical, .use = USES_STORIES},
    {"global_patch", number_global_patch, .use = USES_PATCH},
    {"task_touch", number_task_touch, .use = USES_TASK_TOUCH, .takes_bump = true},
    {"global_sequence", number_global_sequence, .use = USES_SEQUENCE},
    {"direct", number_by_formula, .formula = &strategies[STRATEGY_DIRECT]},
    {"direct_build", number_by_formula, .formula = &strategies[STRATEGY_DIRECT_BUILD]},
    {"compact", number_by_formula, .formula = &strategies[STRATEGY_COMPACT]},
    {"compact_wrap", number_by_formula, .formula = &strategies[STRATEGY_COMPACT_WRAP]},
    {"build_preserving", number_by_formula, .formula = &strategies[STRATEGY_BUILD_PRESERVING]},
    {"independent", number_independent, .takes_bump = true},
    {"hybrid", number_hybrid, .takes_bump = true, .takes_strategy = true},
};

static const char *mode_name(size_t index) {
    return index < COUNT_OF(modes) ? modes[index].name : NULL;
}

const Mode *mode_named(Text name, Error *error) {
    size_t index = 0;
    return choose_by("mode", name, mode_name, &index, error) ? &modes[index] : NULL;
}
