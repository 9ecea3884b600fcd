/*
 * Which files a release commits. It commits no work but its own: its records, and files that differ
 * from HEAD in its versions alone.
 */
#include "core/release/plan.h"

#include "core/history/releases/glob.h"
#include "core/manifest/manifest.h"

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

static void add_file(ReleasePlan *plan, const ProjectState *state, const char *path) {
    if (index_has(&plan->paths, path))
        return;
    const FileChange *change = changes_find(&state->changes, path);
    ReleaseFile file = {path, change ? change->state : NULL, change ? change->staged : NULL,
                        .is_record = is_record(plan, state, path)};
    file.is_own = !change || (!same(change->state, "conflicted") &&
                              (file.is_record || is_own_changelog(plan, state, path) ||
                               differs_in_versions(plan, state, change)));
    APPEND(&plan->arena, &plan->files, file);
    index_add(&plan->paths, &plan->arena, path);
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

/* The commit replaces what is staged. What an earlier run found staged was in the file then. */
static void refuse_staged_work(ReleasePlan *plan, const ProjectState *state) {
    const char *earlier = either(plan->is_resumed ? state->pending.staged : NULL, "");
    FOR_EACH (const FileChange, change, &state->changes)
        if (change->is_partly_staged && index_has(&plan->paths, change->path) &&
            !strstr(earlier, change->staged))
            PLAN_REFUSE(
                plan,
                "what is staged of %s differs from the file, and a release would lose it; commit, stash or unstage it first",
                change->path);
}

/* What is not checked out cannot be read, so its name must tell. */
static bool may_hold_version(const char *path) {
    Text rest = text_of(path);
    while (text_starts_with(rest, "../"))
        rest = text_from(rest, strlen("../"));
    Text name = path_name(rest);
    bool is_on_the_way_up = name.length == rest.length;
    if (!is_on_the_way_up && text_starts_with(text_of(path), "../"))
        return false;
    for (const ManifestType *type = manifest_types; type->file_name; type++) {
        Text pattern = path_name(text_of(type->file_name));
        if ((type->use != ON_REQUEST || pattern.bytes[0] != '*') && glob_matches(pattern, name))
            return is_on_the_way_up || !text_is(name, "README.md");
    }
    Text stem = text_slice(name, 0, text_find(name, 0, '.'));
    return text_is_any_word(stem,
                            WORDS("version", "_version", "__version__", "__about__", "changelog",
                                  "changes", "history", "news", "rw-config", "semver-registry"));
}

static void refuse_files_in(ReleasePlan *plan, Text repository) {
    FOR_EACH (const ReleaseFile, file, &plan->files) {
        Text path = text_of(file->path);
        if (text_at(path, repository.length) == '/' &&
            text_equal(text_slice(path, 0, repository.length), repository)) {
            PLAN_REFUSE(
                plan,
                "%s is in a submodule or another repository, so the release's commit cannot hold it",
                file->path);
            return;
        }
    }
}

static void refuse_hidden(ReleasePlan *plan, const ProjectState *state) {
    bool lacks_one = false;
    FOR_EACH (const HiddenPath, hidden, &state->hidden) {
        const char *mark = hidden->hiding == HIDDEN_ASSUMED ? "assume-unchanged" : "skip-worktree";
        bool is_listed = index_has(&plan->paths, hidden->path);
        if (hidden->hiding == HIDDEN_SUBMODULE) {
            refuse_files_in(plan, text_of(hidden->path));
        } else if (hidden->hiding != HIDDEN_ABSENT && is_listed) {
            PLAN_REFUSE(
                plan,
                "%s is marked %s, so git would not commit it; run git update-index --no-%s on it",
                hidden->path, mark, mark);
        } else if (hidden->hiding == HIDDEN_ABSENT && !lacks_one &&
                   (is_listed || may_hold_version(hidden->path))) {
            PLAN_REFUSE(
                plan,
                "%s may hold the version, and is outside the sparse checkout; check it out first",
                hidden->path);
            lacks_one = true;
        }
    }
    /* Git lists a repository that it does not track as one folder. */
    FOR_EACH (const FileChange, change, &state->changes)
        if (text_ends_with(text_of(change->path), "/"))
            refuse_files_in(plan, (Text){change->path, strlen(change->path) - 1});
}

static void refuse_outside(ReleasePlan *plan, const ProjectState *state) {
    FOR_EACH (const ReleaseFile, file, &plan->files)
        if (file->is_written && is_outside_work_tree(file->path, state->folder))
            PLAN_REFUSE(plan, "%s is outside the work tree, where a release does not write",
                        file->path);
}

/* With nothing left to commit, it would tag whatever was committed since. */
static void refuse_later_commit(ReleasePlan *plan, const ProjectState *state) {
    bool is_later =
        plan->is_resumed && state->head.commit && !same(state->head.commit, state->pending.commit);
    FOR_EACH (const ReleaseFile, file, &plan->files)
        is_later &= !file->is_written && !file->state;
    if (is_later)
        PLAN_REFUSE(
            plan,
            "HEAD has moved since the release %s was cut short, and no commit is the release's; run release --abort, and release again",
            pending_last_tag(&state->pending));
}

static void warn_of_the_rest(ReleasePlan *plan, const ProjectState *state) {
    const char *first = NULL;
    size_t count = 0;
    FOR_EACH (const FileChange, change, &state->changes) {
        if (index_has(&plan->paths, change->path) || change_is_half_written(change))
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
    if (plan->commit) {
        FOR_EACH (const char *const, path, &state->pending.files)
            index_add(&plan->paths, &plan->arena, *path);
        return;
    }
    list_files(plan, state, written);
    refuse_later_commit(plan, state);
    refuse_outside(plan, state);
    refuse_hidden(plan, state);
    refuse_other_work(plan);
    refuse_staged_work(plan, state);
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
