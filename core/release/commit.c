/*
 * Which files a release commits. It commits no work but its own: its records, and files that differ
 * from HEAD in its versions alone.
 */
#include "core/release/plan.h"

static bool is_modified(const FileChange *change) {
    return change && same(change->state, "modified");
}

static bool is_version_file(const ProjectState *state, const char *path) {
    return state->internal_file && same(state->internal_file->path, path);
}

static bool is_record(const ReleasePlan *plan, const ProjectState *state, const char *path) {
    const FileChange *change = changes_find(&state->changes, path);
    if (same(path, REGISTRY_FILE_NAME))
        return state->versioning == VERSIONING_DUAL;
    if (same(path, CONFIG_FILE_NAME))
        return plan->next.internal && change;
    return plan->next.internal && is_version_file(state, path) && !is_modified(change);
}

/* A README is more than its changelog, so its edits are the release's only from an earlier run. */
static bool is_own_changelog(const ReleasePlan *plan, const ProjectState *state, const char *path) {
    Text name = text_of(path);
    bool is_readme = name.length >= strlen("readme") &&
                     text_is_word(text_slice(name, 0, strlen("readme")), "readme");
    return plan->changelog.is_listed && same(path, plan->changelog.path) &&
           (!is_readme || (plan->is_resumed && strings_have(&state->pending.files, path)));
}

static bool is_own_version(const ReleasePlan *plan, const ProjectState *state,
                           const char *version) {
    bool is_own = same(version, plan->next.published) || same(version, plan->next.internal);
    FOR_EACH (const ProjectFile, file, &state->files)
        is_own |= same(version, file->version);
    FOR_EACH (const FileVersion, fresh, &plan->versions)
        is_own |= same(version, fresh->version);
    return is_own;
}

/* The version file holds its version as five numbers, so there any number may differ. */
static bool differs_in_versions(const ReleasePlan *plan, const ProjectState *state,
                                const FileChange *change) {
    FOR_EACH (const VersionEdit, edit, &change->edits)
        if (!edit->fresh ||
            !(is_version_file(state, change->path) || is_own_version(plan, state, edit->fresh)))
            return false;
    return is_modified(change);
}

static bool has_file(const ReleasePlan *plan, const char *path) {
    FOR_EACH (const ReleaseFile, file, &plan->files)
        if (same(file->path, path))
            return true;
    return false;
}

static void add_file(ReleasePlan *plan, const ProjectState *state, const char *path) {
    if (has_file(plan, path))
        return;
    const FileChange *change = changes_find(&state->changes, path);
    ReleaseFile file = {path, change ? change->state : NULL,
                        .is_record = is_record(plan, state, path)};
    file.is_own = !change || (!same(change->state, "conflicted") &&
                              (file.is_record || is_own_changelog(plan, state, path) ||
                               differs_in_versions(plan, state, change)));
    APPEND(&plan->arena, &plan->files, file);
}

static int by_path(const void *a, const void *b) {
    return strcmp(((const ReleaseFile *)a)->path, ((const ReleaseFile *)b)->path);
}

static void list_files(ReleasePlan *plan, const ProjectState *state, const Strings *written) {
    for (size_t i = 0; i < written->count; i++)
        add_file(plan, state, written->items[i]);
    FOR_EACH (ReleaseFile, file, &plan->files)
        file->is_written = true;
    if (is_record(plan, state, REGISTRY_FILE_NAME))
        add_file(plan, state, REGISTRY_FILE_NAME);
    if (is_record(plan, state, CONFIG_FILE_NAME))
        add_file(plan, state, CONFIG_FILE_NAME);
    if (plan->changelog.is_listed)
        add_file(plan, state, plan->changelog.path);
    for (size_t i = 0; plan->is_resumed && i < state->pending.files.count; i++)
        add_file(plan, state, state->pending.files.items[i]);
    FOR_EACH (const ProjectFile, file, &state->files)
        if (file->version && (file->manager ? plan->next.published : plan->next.internal))
            add_file(plan, state, file->path);
    /* What repeats a version may have been written by an earlier run, or in SQL. */
    FOR_EACH (const FileChange, change, &state->changes)
        if (plan->is_present && change->edits.count > 0 && differs_in_versions(plan, state, change))
            add_file(plan, state, change->path);
    ARRAY_SORT(&plan->files, by_path);
}

static void refuse_other_work(ReleasePlan *plan) {
    Strings paths = {0};
    FOR_EACH (const ReleaseFile, file, &plan->files)
        if (!file->is_own)
            APPEND(&plan->arena, &paths, file->path);
    if (paths.count > 0)
        PLAN_REFUSE(plan, "%s %s work that a release must not commit; commit or stash %s first",
                    strings_join(&plan->arena, &paths, ", "), paths.count == 1 ? "holds" : "hold",
                    paths.count == 1 ? "it" : "them");
    free(paths.items);
}

static void warn_of_the_rest(ReleasePlan *plan, const ProjectState *state) {
    const char *first = NULL;
    size_t count = 0;
    FOR_EACH (const FileChange, change, &state->changes) {
        if (has_file(plan, change->path) || change_is_half_written(change))
            continue;
        if (count++ == 0 || strcmp(change->path, first) < 0)
            first = change->path;
    }
    if (count == 1)
        PLAN_WARN(plan, "the change to %s is not committed, and stays out of the release", first);
    if (count > 1)
        PLAN_WARN(plan,
                  "the changes to %s and %zu more are not committed, and stay out of the release",
                  first, count - 1);
}

void plan_commit(ReleasePlan *plan, const ProjectState *state, const Strings *written) {
    list_files(plan, state, written);
    refuse_other_work(plan);
    warn_of_the_rest(plan, state);
    const char *changelog = plan->changelog.path;
    if (plan->changelog.has_no_section && state->changelog.is_folder &&
        same(changelog, state->changelog.path))
        PLAN_WARN(plan, "%s has no file for %s, so it will not list this release", changelog,
                  plan->heading);
    else if (plan->changelog.has_no_section)
        PLAN_WARN(plan, "%s has no Unreleased section, so it will not list this release",
                  changelog);
}
