/* The plan of `init`. It keeps what is there, takes in the tags, and continues above the SemVer. */
#include "core/release/init.h"

#include "core/dual/mode.h"

static bool is_missing(const char *problem) {
    return text_ends_with(text_of(problem), ": no such file");
}

static const char *configured_mode(const ProjectState *state) {
    const Setting *setting = &state->config->settings[SETTING_MODE];
    return text_is(setting->source, "default") ? NULL : setting->value.bytes;
}

static const char *find_refusal(const ProjectState *state, Arena *arena, const char *mode) {
    const char *configured = configured_mode(state);
    if (same(state_setting(state, SETTING_VERSIONING_MODE), "semver_only"))
        return "rw-config.yaml says versioning_mode: semver_only; remove that first";
    if (mode && configured && !same(mode, configured))
        return string_format(arena, "rw-config.yaml sets the mode %s; change it there", configured);
    return state->problem && !is_missing(state->problem) ? state->problem : state->misplaced;
}

/* That of the manifests and the tags, or else the changelog's. */
static const char *highest_semver(const ProjectState *state, Arena *arena) {
    const char *highest = NULL;
    FOR_EACH (const ProjectFile, file, &state->files)
        if (is_valid(&scheme_semver, file->meaning) &&
            is_higher(state->order, file->meaning, highest))
            highest = file->meaning;
    FOR_EACH (const ProjectTag, tag, &state->tags)
        if (is_valid(&scheme_semver, tag->meaning) &&
            is_higher(state->order, tag->meaning, highest))
            highest = tag->meaning;
    if (highest)
        return highest;
    for (size_t i = 0; i < state->changelog.versions.count; i++) {
        const char *version = state->changelog.versions.items[i];
        const char *semver = version_converted(arena, &scheme_semver, version);
        if (!is_valid(&scheme_kanban, version) && is_higher(&order_version, semver, highest))
            highest = semver;
    }
    return highest;
}

static int compare_ages(const ProjectTag *a, const ProjectTag *b) {
    int order = digits_compare(text_of(a->time), text_of(b->time));
    return order != 0 ? order
                      : order_compare(&order_kanban, text_of(a->version), text_of(b->version));
}

static int by_age(const void *a, const void *b) {
    return compare_ages(((const InitImport *)a)->tag, ((const InitImport *)b)->tag);
}

/* A SemVer tag belongs to the internal tag that its metadata names, or else to its commit's
 * highest. */
static const char *semver_of(const ProjectState *state, const StringIndex *by_commit,
                             const ProjectTag *internal) {
    bool is_highest = true;
    FOR_EACH_MATCH (at, by_commit, internal->commit) {
        const ProjectTag *tag = &state->tags.items[at];
        is_highest &=
            !(tag->is_internal && is_below(&order_kanban, internal->version, tag->version));
    }
    const char *semver = NULL;
    FOR_EACH_MATCH (at, by_commit, internal->commit) {
        const ProjectTag *tag = &state->tags.items[at];
        if ((tag->stated_internal ? same(tag->stated_internal, internal->version) : is_highest) &&
            is_valid(&scheme_semver, tag->meaning) && is_higher(state->order, tag->meaning, semver))
            semver = tag->meaning;
    }
    return semver;
}

static void find_imports(InitPlan *plan, const ProjectState *state) {
    Arena *arena = &plan->arena;
    StringIndex by_commit = {0};
    StringIndex taken = {0};
    FOR_EACH (const ProjectTag, tag, &state->tags) {
        index_add(&by_commit, arena, tag->commit);
        if (tag->is_internal && !state_has_recorded(state, tag->version))
            APPEND(arena, &plan->imports, (InitImport){.tag = tag});
    }
    ARRAY_SORT(&plan->imports, by_age);
    /* Tags of these modes may leave off the build that their releases have. */
    bool has_builds = same(plan->mode, "task_touch") || same(plan->mode, "global_patch");
    size_t kept = 0;
    FOR_EACH (const InitImport, import, &plan->imports) {
        const ProjectTag *tag = import->tag;
        if (index_has(&taken, tag->version))
            continue;
        index_add(&taken, arena, tag->version);
        const char *semver = semver_of(state, &by_commit, tag);
        if (semver && has_builds && !strchr(semver, '+'))
            semver = string_format(arena, "%s%s", semver, strchr(tag->version, '+'));
        plan->imports.items[kept++] = (InitImport){tag, semver};
    }
    plan->imports.count = kept;
    index_free(&by_commit);
    index_free(&taken);
}

static const char *newest_internal(const InitPlan *plan, const ProjectState *state) {
    if (plan->imports.count > 0)
        return plan->imports.items[plan->imports.count - 1].tag->version;
    if (state->newest)
        return state->newest;
    const ProjectTag *newest = NULL;
    FOR_EACH (const ProjectTag, tag, &state->tags)
        if (tag->is_internal && (!newest || compare_ages(tag, newest) > 0))
            newest = tag;
    return newest ? newest->version : NULL;
}

static bool leads_above(const Strategy *formula, const char *internal, const char *semver,
                        Arena *arena, Error *error) {
    Version version;
    Buffer derived = {0};
    version_read(text_of(internal), &version);
    bool fits = strategy_to_semver(&derived, formula, &version, error);
    return is_below(&order_version, semver, string_take(arena, &derived)) && fits;
}

/* MAJOR is the RC. Where MINOR comes from the epic, that is the lowest to lead above the SemVer. */
static bool choose_first_internal(InitPlan *plan, const ProjectState *state, const char *semver,
                                  Error *error) {
    Text checked = text_of(either(semver, "0.0.0"));
    if (!release_read_semver(&checked, error))
        return false;
    SemverNumbers numbers = semver_numbers(checked.bytes);
    int64_t minor = numbers.minor;
    const Strategy *formula = state_formula(state, plan->mode, numbers.major == 0);
    const int64_t epics[] = {1,     minor / 100, minor / 100 + 1, minor / 10, minor / 10 + 1,
                             minor, minor + 1};
    int64_t lowest = INT64_MAX;
    for (size_t i = 0; i < COUNT_OF(epics); i++) {
        if (epics[i] == 0 || epics[i] >= lowest ||
            (same(plan->mode, "global_patch") && epics[i] < minor))
            continue;
        const char *internal = string_format(&plan->arena, "%lld.%lld.1.1+1",
                                             (long long)numbers.major, (long long)epics[i]);
        if (!formula || !semver || leads_above(formula, internal, semver, &plan->arena, error)) {
            plan->internal = internal;
            lowest = epics[i];
        }
    }
    return error->kind == ERROR_NONE;
}

/* A project that has been started needs no floor where its releases have reached the SemVer. */
static bool needs_floor(const InitPlan *plan, const ProjectState *state, const char *semver) {
    if (!is_higher(&order_version, semver, state_setting(state, SETTING_FLOOR)))
        return false;
    bool is_reached = false;
    FOR_EACH (const Release, release, &state->registry->releases)
        is_reached |= !is_below(&order_version, release->semver, semver);
    FOR_EACH (const InitImport, import, &plan->imports)
        is_reached |= import->semver && !is_below(&order_version, import->semver, semver);
    return !is_reached || !state_setting(state, SETTING_AUDIT_SINCE);
}

static const char *usual_version_file(const ProjectState *state) {
    const char *path = "lib/version.py";
    FOR_EACH (const ProjectFile, file, &state->files) {
        if (same(file->kind, "pub"))
            return "lib/version.dart";
        /* Python's packaging would take a folder lib for a second package. */
        if (same(file->kind, "pyproject") || same(file->kind, "setuptools"))
            path = "scripts/internal_version.py";
    }
    return path;
}

static void add_setting(InitPlan *plan, const char *key, const char *value) {
    if (value)
        APPEND(&plan->arena, &plan->settings, (InitSetting){key, value});
}

static void choose_writes(InitPlan *plan, const ProjectState *state, bool has_semver) {
    const char *named_file = state_setting(state, SETTING_VERSION_FILE);
    if (!state->internal_file || is_missing(state->internal_file->problem))
        plan->version_file = either(named_file, usual_version_file(state));
    plan->creates_registry =
        has_semver && state->registry->releases.count == 0 && plan->imports.count == 0;

    /* The converter that other tools use knows only the first of these keys. */
    if (has_semver && !configured_mode(state))
        add_setting(plan,
                    same(plan->mode, "task_touch") ? "semver_mapping_strategy" : "semver_mode",
                    plan->mode);
    add_setting(plan, "version_file", named_file ? NULL : plan->version_file);
    add_setting(plan, "semver_floor", plan->floor);
    const char *last = state->highest_tag ? state->highest_tag->meaning : plan->internal;
    if (!state_setting(state, SETTING_AUDIT_SINCE))
        add_setting(plan, "audit_since", either(plan->newest, last));
}

bool plan_init(InitPlan *plan, const ProjectState *state, const char *mode, Error *error) {
    const Mode *named = mode ? mode_named(text_of(mode), error) : NULL;
    if (mode && !named)
        return false;
    size_t count = state->registry->releases.count;
    const char *last_mode =
        count > 0 ? state->registry->releases.items[count - 1].mode->name : NULL;
    mode = named ? named->name : NULL;
    plan->mode = either(either(mode, configured_mode(state)), either(last_mode, "task_touch"));
    plan->refusal = find_refusal(state, &plan->arena, mode);

    bool has_semver = state->versioning != VERSIONING_KANBAN_ONLY;
    if (has_semver && !plan->refusal)
        find_imports(plan, state);
    const char *semver = highest_semver(state, &plan->arena);
    plan->newest = newest_internal(plan, state);
    plan->internal =
        either(state->internal_file ? state->internal_file->version : NULL, plan->newest);
    plan->floor = has_semver && needs_floor(plan, state, semver) ? semver : NULL;
    if (!arena_check(&plan->arena, error) ||
        (!plan->internal && !choose_first_internal(plan, state, semver, error)))
        return false;
    if (!plan->refusal)
        choose_writes(plan, state, has_semver);
    return arena_check(&plan->arena, error);
}

void init_plan_free(InitPlan *plan) {
    free(plan->imports.items);
    free(plan->settings.items);
    arena_free(&plan->arena);
}
