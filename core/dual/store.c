/* Recording a release: first working out what it gets, which changes nothing, then adding it. */
#include "core/dual/store.h"
#include "core/base/choice.h"
#include "core/dual/mode.h"
#include "core/system/system.h"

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

/* Fills in the settings that the release's mode goes by. */
static bool read_settings(const Request *request, Numbering *numbering, Error *error) {
    Text floor;
    if (!request_setting(request, SETTING_FLOOR, &floor, error))
        return false;
    if (floor.bytes && !release_read_semver(&floor, error))
        return false;
    numbering->floor = floor.bytes;
    numbering->strategy = numbering->release->mode->formula;
    if (!numbering->release->mode->takes_strategy)
        return true;
    Text name;
    if (!request_setting(request, SETTING_STRATEGY, &name, error))
        return false;
    numbering->strategy = strategy_named(name, error);
    return numbering->strategy != NULL;
}

static bool number_by_mode(const Registry *registry, const Request *request, Proposal *proposal,
                           Error *error) {
    static const char *const bump_names[] = {"major", "minor", "patch", NULL};
    Release *release = &proposal->release;
    size_t index = 0;
    if (request->bump.bytes && !choose("bump", request->bump, bump_names, &index, error))
        return false;
    if (request->bump.bytes && !release->mode->takes_bump)
        return FAIL(error, ERROR_INPUT, "%s takes no bump; task_touch, independent and hybrid do",
                    release->mode->name);
    SemverBump bump = (SemverBump)index;
    Numbering numbering = {
        .registry = registry,
        .section = registry_find_section(registry, release->internal[PART_RC]),
        .bump = request->bump.bytes ? &bump : NULL,
        .release = release,
        .semver = &proposal->semver,
        .error = error,
    };
    version_read(request->internal, &numbering.internal);
    if (!read_settings(request, &numbering, error))
        return false;
    if (!release->mode->number(&numbering))
        return as_refusal(error);
    if (!buffer_check(&proposal->semver, error))
        return false;
    Text semver = buffer_text(&proposal->semver);
    return release_read_semver(&semver, error) || as_refusal(error);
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

    Text mode;
    if (!request_setting(request, SETTING_MODE, &mode, error))
        return false;
    release->mode = mode_named(mode, error);
    if (!release->mode)
        return false;
    if (semver.bytes)
        buffer_add(&proposal->semver, semver);
    else if (!number_by_mode(registry, request, proposal, error))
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
    registry_find_problem(registry, release);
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

bool registry_record(Registry *registry, const Request *request, const Proposal *proposal,
                     Error *error) {
    if (!check_strict(registry, request, &proposal->release, error))
        return false;
    return registry_append(registry, proposal->release) || fail_memory(error);
}

static const FileFormat registry_format = {
    .parse = registry_parse,
    .unref = registry_unref,
    .undo = registry_undo,
    .rewrite = registry_rewrite,
};

Registry *registry_open(Workspace *workspace, Text file, bool must_exist, Error *error) {
    Registry *registry =
        workspace_model(workspace, NO_TEXT, file, &registry_format, must_exist, error);
    if (registry)
        registry->references++;
    return registry;
}

bool registry_insert(Workspace *workspace, Text file, const Request *request, Error *error) {
    Buffer path = {0};
    TrackedFile *tracked = NULL;
    if (path_copy(&path, file, error))
        tracked = workspace_edit(workspace, path.bytes, &registry_format, error);
    buffer_free(&path);
    if (!tracked)
        return false;
    Registry *registry = tracked_model(tracked);
    Proposal proposal = {0};
    bool inserted = registry_propose(registry, request, &proposal, error);
    if (inserted && !proposal.is_recorded)
        inserted = registry_record(registry, request, &proposal, error) &&
                   transaction_add_change(workspace, tracked, error);
    buffer_free(&proposal.semver);
    return inserted;
}
