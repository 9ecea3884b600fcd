/* What the facts of a project mean. Nothing here reads a file or runs git. */
#include "core/release/state.h"

#include "core/dual/formula.h"
#include "core/dual/mode.h"
#include "core/dual/registry.h"
#include "core/dual/store.h"
#include "core/version/derive.h"

const char *const versioning_names[] = {"dual", "semver_only", "kanban_only"};

const char *state_setting(const ProjectState *state, SettingId setting) {
    const Setting *found = &state->config->settings[setting];
    return found->problem.bytes ? NULL : found->value.bytes;
}

static size_t recorded_count(const ProjectState *state) {
    return state->registry ? state->registry->releases.count : 0;
}

bool state_is_configured(const ProjectState *state) {
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        if (!text_is(state->config->settings[id].source, "default"))
            return true;
    return recorded_count(state) > 0;
}

const Strategy *state_formula(const ProjectState *state, const char *mode, bool is_before_rc_1) {
    if (same(mode, "hybrid") && is_before_rc_1)
        mode = state_setting(state, SETTING_STRATEGY);
    for (size_t i = 0; i < STRATEGY_COUNT; i++)
        if (same(strategies[i].name, mode))
            return &strategies[i];
    return NULL;
}

RegistryEntry state_entry(const ProjectState *state, Arena *arena, const Release *release) {
    RegistryEntry entry = {.mode = release->mode->name, .problem = release->problem};
    Text semver = text_of(release->semver);
    entry.semver = entry.short_semver = string_copy(arena, semver);
    if (owns_its_patch(release))
        entry.short_semver = string_copy(arena, text_slice(semver, 0, text_find(semver, 0, '+')));

    Buffer text = {0};
    release_write_internal(&text, release);
    entry.internal = string_take(arena, &text);
    const char *metadata = state_setting(state, SETTING_METADATA);
    if (!release->is_unpublished)
        release_write_semver_tag(&text, release,
                                 same(metadata, "full")    ? METADATA_FULL
                                 : same(metadata, "valid") ? METADATA_VALID
                                                           : METADATA_NONE);
    entry.semver_tag = string_take(arena, &text);
    return entry;
}

bool state_has_recorded(const ProjectState *state, const char *internal) {
    int64_t numbers[KANBAN_PARTS];
    Error too_large = {0};
    bool is_read = is_valid(&scheme_kanban, internal) &&
                   release_read_internal(text_of(internal), numbers, &too_large);
    error_clear(&too_large);
    return is_read && registry_find_release(state->registry, numbers);
}

bool state_preview(const ProjectState *state, Arena *arena, const char *internal, const char *bump,
                   Preview *preview, Error *error) {
    Text text = text_of(internal);
    Validity formula = {&scheme_kanban, state_formula(state, state_setting(state, SETTING_MODE),
                                                      text_starts_with(text, "0."))};
    bool is_recorded = state_has_recorded(state, internal);
    Buffer misfit = {0};
    if (formula.strategy && !is_recorded)
        validity_write_fault(&misfit, &formula, text);
    *preview = (Preview){.misfit = string_take(arena, &misfit), .has_formula = formula.strategy};
    if (!arena_check(arena, error))
        return false;
    if (preview->misfit)
        return true;

    Request request = {text, .bump = text_of(is_recorded ? NULL : bump), .config = state->config};
    Proposal proposal = {0};
    bool is_proposed = registry_propose(state->registry, &request, &proposal, error);
    if (is_proposed)
        preview->entry = state_entry(state, arena, &proposal.release);
    else if (error->kind == ERROR_REFUSED)
        error->kind = ERROR_INPUT;
    buffer_free(&proposal.semver);
    return is_proposed;
}

FileVersion file_spell(const ProjectFile *file, Arena *arena, const char *version) {
    Spelling spelling = {0};
    if (!manager_spell(&spelling, file->manager, text_of(version), text_of(file->version)))
        arena->failed = true;
    return (FileVersion){file, string_take(arena, &spelling.version),
                         string_take(arena, &spelling.caveat),
                         string_take(arena, &spelling.problem)};
}

const char *version_converted(Arena *arena, const Scheme *scheme, const char *version) {
    Version read;
    Buffer text = {0};
    if (!scheme_read(&scheme_version, text_of(either(version, "")), &read) ||
        !convert_exactly(&text, scheme, &read))
        text.length = 0;
    return string_take(arena, &text);
}

bool is_prerelease(Text version) {
    Description description;
    return describe(&scheme_version, version, &description) && description.parts.prerelease.bytes;
}

/* The version in the project's scheme, or else the nearest one that is. */
static const char *meaning_of(ProjectState *state, const char *version) {
    const char *exact = version_converted(&state->arena, state->scheme, version);
    Version read;
    if (exact || !version || !tag_read(text_of(version), &read))
        return exact;
    Buffer nearest = {0};
    coerce_to_semver(&nearest, &read);
    return version_converted(&state->arena, state->scheme, string_take(&state->arena, &nearest));
}

/* A digit of the prefix, as in `bzip2-1_0_6`, does not start the version. */
static bool read_tag(const ProjectTag *tag, Version *version) {
    Text name = text_of(tag->name);
    bool has_version = tag_read(name, version);
    if (version->label.length >= tag->prefix_length)
        return has_version;
    size_t start = text_skip(name, tag->prefix_length, is_not_digit);
    has_version = tag_read(text_from(name, start), version);
    version->label = text_slice(name, 0, start);
    return has_version;
}

/* False if it holds no version. */
static bool derive_tag(ProjectState *state, ProjectTag *tag) {
    Arena *arena = &state->arena;
    Version read;
    if (!read_tag(tag, &read))
        return false;
    Buffer text = {0};
    tag_write_version(&text, &read);
    tag->version = either(string_take(arena, &text), "");
    Text version = text_of(tag->version);
    if (text_contains(version, "+rc.") && tag_name_write_internal(&text, version))
        tag->stated_internal = string_take(arena, &text);
    tag->version_start = (size_t)(read.body.bytes - tag->name);
    tag->component = string_copy(arena, tag_component(&read));
    tag->is_own = tag->is_project || !tag->component;
    tag->is_internal = !tag->component && is_valid(&scheme_kanban, tag->version);
    if (tag->is_internal || !tag->release)
        return true;
    tag->meaning = tag->stated_internal
                       ? string_copy(arena, text_slice(version, 0, text_search(version, 0, "+rc.")))
                       : meaning_of(state, tag->release);
    return true;
}

static void derive_tags(ProjectState *state) {
    size_t kept = 0;
    for (size_t i = 0; i < state->tags.count; i++)
        if (derive_tag(state, &state->tags.items[i]))
            state->tags.items[kept++] = state->tags.items[i];
    state->tags.count = kept;

    FOR_EACH (const ProjectTag, tag, &state->tags) {
        const char *highest = state->highest_tag ? state->highest_tag->meaning : NULL;
        if (is_higher(state->order, tag->meaning, highest))
            state->highest_tag = tag;
        if (tag->is_reachable && is_higher(state->order, tag->meaning, state->tagged)) {
            state->last_tag = tag;
            state->tagged = tag->meaning;
        }
    }
}

static void derive_file(ProjectState *state, ProjectFile *file) {
    Arena *arena = &state->arena;
    Buffer text = {0};
    manager_write_refusal(&text, file->manager, text_of(file->version));
    file->refusal = string_take(arena, &text);
    /* A file that spells the last release means it, even if it can only say
     * 2.0.0 for 2.0.0-rc.1. */
    if (state->tagged && same(file_spell(file, arena, state->tagged).version, file->version)) {
        file->meaning = state->tagged;
        return;
    }
    manager_write_meaning(&text, file->manager, text_of(file->version));
    file->meaning = meaning_of(state, string_take(arena, &text));
}

static void derive_files(ProjectState *state) {
    FOR_EACH (ProjectFile, file, &state->files) {
        if (!file->manager)
            state->internal_file = file;
        else if (file->version)
            derive_file(state, file);
        if (is_higher(state->order, file->meaning, state->stated)) {
            state->highest_file = file;
            state->stated = file->meaning;
        }
    }
}

static void derive_versioning(ProjectState *state) {
    const ProjectFile *file = state->internal_file;
    size_t count = recorded_count(state);
    state->versioning = file || count > 0 ? VERSIONING_DUAL : VERSIONING_SEMVER_ONLY;
    for (size_t i = 0; i < COUNT_OF(versioning_names); i++)
        if (same(state_setting(state, SETTING_VERSIONING_MODE), versioning_names[i]))
            state->versioning = (Versioning)i;
    if (count > 0)
        state->newest =
            state_entry(state, &state->arena, &state->registry->releases.items[count - 1]).internal;
    if (state->versioning != VERSIONING_SEMVER_ONLY)
        state->internal = file ? file->version : state->newest;
}

static const char *find_problem(ProjectState *state) {
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        const Setting *setting = &state->config->settings[id];
        if (setting->problem.bytes && id != SETTING_AUDIT_SINCE)
            return string_format(&state->arena, "%s: %s", setting->source.bytes,
                                 setting->problem.bytes);
    }
    const ProjectFile *file = state->internal_file;
    if (!file || !file->problem || state->versioning == VERSIONING_SEMVER_ONLY)
        return NULL;
    return file->line == 0 ? file->problem
                           : string_format(&state->arena, "%s: %s", file->path, file->problem);
}

/*
 * A subfolder is the project if it has settings or a registry of its own, or if nothing else could
 * be and its version is not below the last tag.
 */
static const char *find_misplacement(ProjectState *state) {
    if (state->has_repository && !state->has_work_tree)
        return "this is git's own folder; run this in a work tree";
    if (!state->folder || state_is_configured(state))
        return NULL;
    if (!state->has_neighbour && state->stated &&
        !is_below(state->scheme->order, state->stated, state->tagged))
        return NULL;
    return string_format(&state->arena,
                         "%s is inside the repository; run this at its top, or give it an "
                         "rw-config.yaml that sets versioning_mode and has any others' tags in "
                         "tag_ignore",
                         state->folder);
}

bool state_derive(ProjectState *state, Error *error) {
    if (state->scheme != &scheme_dynaver && state->scheme != &scheme_rapid)
        state->scheme = &scheme_semver;
    state->order = state->scheme == &scheme_semver ? &order_version_build : state->scheme->order;
    derive_tags(state);
    derive_files(state);
    derive_versioning(state);
    FOR_EACH (const char *, version, &state->changelog.versions)
        state->changelog.is_internal |= is_valid(&scheme_kanban, *version);
    state->problem = find_problem(state);
    state->misplaced = find_misplacement(state);
    pending_parse(&state->pending, &state->arena, state->head.pending);
    return arena_check(&state->arena, error);
}

void state_free(ProjectState *state) {
    config_unref(state->config);
    registry_unref(state->registry);
    free(state->pending.files.items);
    changes_free(&state->changes);
    free(state->hidden.items);
    free(state->tags.items);
    free(state->tag_names.items);
    free(state->files.items);
    free(state->followers.items);
    free(state->changelog.versions.items);
    free(state->changelog.dates.items);
    arena_free(&state->arena);
}
