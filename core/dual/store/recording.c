#include "core/dual/store.h"

#include "core/base/choice.h"
#include "core/dual/mode.h"
#include "core/dual/registry.h"

bool request_setting(const Request *request, SettingId setting, Text *value, Error *error) {
    *value = request->overrides[setting];
    if (value->bytes)
        return true;
    return config_get(request->config, setting, value, error);
}

static bool as_refusal(Error *error) {
    if (error->kind == ERROR_INPUT)
        error->kind = ERROR_REFUSED;
    return false;
}

static bool keep_semver(Proposal *proposal, Error *error) {
    proposal->release.semver = buffer_string(&proposal->semver);
    return buffer_check(&proposal->semver, error);
}

static bool propose_again(const Release *recorded, const Request *request, Text semver,
                          Proposal *proposal, Error *error) {
    if (semver.bytes && !text_is(semver, recorded->semver))
        return FAIL(error, ERROR_REFUSED,
                    QUOTED " is recorded as %s, and cannot become " QUOTED
                           ": a release is permanent",
                    QUOTE(request->internal), recorded->semver, QUOTE(semver));
    if (request->bump.bytes && recorded->is_unpublished)
        return FAIL(error, ERROR_REFUSED,
                    QUOTED
                    " is recorded with no SemVer of its own; give the bump to its next build",
                    QUOTE(request->internal));
    proposal->release = *recorded;
    proposal->is_recorded = true;
    buffer_add_string(&proposal->semver, recorded->semver);
    return keep_semver(proposal, error);
}

static const Strategy *strategy_of(const Request *request, Error *error) {
    Text name;
    if (!request_setting(request, SETTING_STRATEGY, &name, error))
        return NULL;
    return strategy_named(name, error);
}

static const Mode *mode_of(const Request *request, Error *error) {
    Text name;
    if (!request_setting(request, SETTING_MODE, &name, error))
        return NULL;
    return mode_named(name, error);
}

static bool number_by_mode(const Registry *registry, const Mode *mode, const Request *request,
                           Proposal *proposal, Error *error) {
    static const char *const bump_names[] = {"major", "minor", "patch", NULL};
    Release *release = &proposal->release;
    Numbering numbering = {
        .registry = registry,
        .section = registry_find_section(registry, release->internal[PART_RC]),
        .release = release,
        .semver = &proposal->semver,
    };
    version_read(request->internal, &numbering.internal);

    size_t index = 0;
    if (request->bump.bytes && !choose("bump", request->bump, bump_names, &index, error))
        return false;
    if (request->bump.bytes && !mode->takes_bump)
        return FAIL(error, ERROR_INPUT, "%s takes no bump; task_touch, independent and hybrid do",
                    mode->kind.name);
    SemverBump bump = (SemverBump)index;
    numbering.bump = request->bump.bytes ? &bump : NULL;

    Text floor;
    if (!request_setting(request, SETTING_FLOOR, &floor, error))
        return false;
    if (floor.bytes && !release_read_semver(&floor, error))
        return false;
    numbering.floor = floor.bytes;

    if (mode->takes_strategy) {
        numbering.strategy = strategy_of(request, error);
        if (!numbering.strategy)
            return false;
    }
    if (!mode->number(mode, &numbering, error))
        return as_refusal(error);
    if (!buffer_check(&proposal->semver, error))
        return false;
    Text semver = buffer_text(&proposal->semver);
    if (!release_read_semver(&semver, error))
        return as_refusal(error);
    return true;
}

/*
 * Entries of task_touch keep the eight keys that other tools know wherever that is enough: without
 * positions they are read in the order of their RCs, and fill the places that other entries leave.
 */
static uint32_t position_for(const Registry *registry, const Release *release) {
    const RegistryTally *tally = &registry->tally;
    int64_t rc = release->internal[PART_RC];
    if (is_task_touch(release) && rc >= tally->highest_rc_without_position &&
        !tally->needs_positions &&
        !registry_find_section(registry, rc)->tally.task_touch_has_positions)
        return 0;
    return (uint32_t)higher_of((int64_t)registry->releases.count, tally->highest_position) + 1;
}

bool registry_propose(const Registry *registry, const Request *request, Proposal *proposal,
                      Error *error) {
    Release *release = &proposal->release;
    Text semver = request->semver;
    if (!request->internal.bytes)
        return FAIL(error, ERROR_REFUSED, "a release needs its internal version");
    if (!release_read_internal(request->internal, release->internal, error))
        return as_refusal(error);
    if (semver.bytes && !release_read_semver(&semver, error))
        return as_refusal(error);
    if (semver.bytes && request->bump.bytes)
        return FAIL(error, ERROR_INPUT, "give semver or bump, not both");
    const Release *recorded = registry_find_release(registry, release->internal);
    if (recorded)
        return propose_again(recorded, request, semver, proposal, error);

    const Mode *mode = mode_of(request, error);
    if (!mode)
        return false;
    release->mode = &mode->kind;
    if (semver.bytes)
        buffer_add(&proposal->semver, semver);
    else if (!number_by_mode(registry, mode, request, proposal, error))
        return false;
    if (!keep_semver(proposal, error))
        return false;
    release->seq =
        registry_find_section(registry, release->internal[PART_RC])->tally.release_count + 1;
    release->position = position_for(registry, release);
    if (release->position > HIGHEST_POSITION)
        return FAIL(error, ERROR_INPUT,
                    "the registry has a release with position %d, the highest there is; give its "
                    "releases lower ones",
                    HIGHEST_POSITION);
    registry_judge(registry, release);
    return true;
}

static bool check_strict(const Registry *registry, const Request *request, const Release *release,
                         Error *error) {
    Text value;
    bool is_strict = false;
    if (release->problem == PROBLEM_NONE)
        return true;
    if (!request_setting(request, SETTING_STRICT, &value, error))
        return false;
    if (!choose_flag("strict setting", value, &is_strict, error))
        return false;
    if (is_strict && release->problem == PROBLEM_REGRESSION)
        return FAIL(error, ERROR_REFUSED, "strict: " QUOTED " would get %s, a regression from %s",
                    QUOTE(request->internal), release->semver, registry->tally.highest_semver);
    return !is_strict ||
           FAIL(error, ERROR_REFUSED,
                "strict: " QUOTED " would get %s, a collision with an earlier release",
                QUOTE(request->internal), release->semver);
}

/* An imported SemVer that contradicts the assignments is recorded, and leaves them as they are. */
static bool assign_story(Registry *registry, Release *release) {
    SemverNumbers numbers = semver_numbers(release->semver);
    NumberKey epic = epic_of(release);
    if (release->mode->use != USES_STORIES || numbers.major != epic.rc)
        return true;
    const int64_t *minor = number_map_find(&registry->epics, epic);
    release->assigned_epic =
        !minor &&
        !number_map_find(&registry->minors, (NumberKey){.rc = epic.rc, .epic = numbers.minor});
    release->assigned_story = (minor ? *minor == numbers.minor : release->assigned_epic) &&
                              !number_map_find(&registry->stories, story_of(release));
    if (release->assigned_epic && !registry_add_epic(registry, epic, numbers.minor))
        return false;
    if (!release->assigned_story)
        return true;
    return registry_add_story(registry, story_of(release), numbers.patch);
}

/* False if memory ran out. */
static bool append(Registry *registry, Release release) {
    release.semver = arena_copy(&registry->arena, text_of(release.semver)).bytes;
    if (registry->arena.failed)
        return false;
    if (!assign_story(registry, &release))
        return false;
    if (!ARRAY_PUSH(&registry->releases, release))
        return false;
    return registry_admit(registry);
}

bool registry_record(Registry *registry, const Request *request, const Proposal *proposal,
                     Error *error) {
    if (!check_strict(registry, request, &proposal->release, error))
        return false;
    size_t pending = registry->releases.count - registry->saved_releases;
    if (append(registry, proposal->release))
        return true;
    registry->arena.failed = false;
    registry_undo(registry, pending);
    return fail_memory(error);
}
