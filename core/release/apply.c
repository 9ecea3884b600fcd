#include "core/release/apply.h"

#include "core/dual/store.h"
#include "core/files/workspace.h"
#include "core/history/changelog/release.h"
#include "core/manifest/project.h"
#include "core/release/abort.h"
#include "core/release/git_write.h"
#include "core/system/system.h"

static bool stage_registry(const NextVersion *next, const ProjectState *state, Workspace *workspace,
                           Error *error) {
    Request request = {.internal = text_of(next->internal),
                       .semver = text_of(next->is_first_published ? next->semver : NULL),
                       .bump = text_of(next->is_recorded ? NULL : next->bump),
                       .config = state->config};
    return registry_insert(workspace, TEXT(REGISTRY_FILE_NAME), &request, error);
}

/* Setting a place that others follow may change their files, so the project is read again. */
static bool read_again(Project *project, const ProjectState *state, Workspace *workspace,
                       Error *error) {
    project_free(project);
    *project = (Project){0};
    if (!project_read(project, workspace, NO_TEXT, error))
        return false;
    for (size_t row = 0; row < state->files.count; row++) {
        const ProjectFile *file = &state->files.items[row];
        if (row >= project->files.count ||
            !text_is(project->files.items[row].manifest->path, file->path) ||
            (file->version && !project->files.items[row].version.bytes))
            return FAIL(error, ERROR_BUSY, "%s changed while it was being released; try again",
                        file->path);
    }
    return true;
}

/* `values` has a version or none for each of the state's files. */
static bool stage_places(Text *values, const ProjectState *state, Workspace *workspace,
                         Error *error) {
    Project project = {0};
    bool is_staged = read_again(&project, state, workspace, error);
    for (size_t i = 0; is_staged && i < state->files.count; i++) {
        const VersionFile *row = &project.files.items[i];
        if (!values[i].bytes || !(row_may_lead(row) || row->problem.bytes))
            continue;
        is_staged = project_update(&project, row, values[i]) &&
                    read_again(&project, state, workspace, error);
        values[i] = NO_TEXT;
    }
    is_staged = is_staged && project_update_rows(&project, values, state->files.count);
    project_free(&project);
    return is_staged;
}

static bool stage_versions(const ReleasePlan *plan, const ProjectState *state, Workspace *workspace,
                           Error *error) {
    if (state->versioning == VERSIONING_DUAL &&
        !stage_registry(&plan->next, state, workspace, error))
        return false;
    Text *values = calloc(state->files.count + 1, sizeof *values);
    if (!values)
        return fail_memory(error);
    if (state->internal_file)
        values[state->internal_file - state->files.items] = text_of(plan->next.internal);
    FOR_EACH (const FileVersion, fresh, &plan->versions)
        values[fresh->file - state->files.items] = text_of(fresh->version);
    bool is_staged = stage_places(values, state, workspace, error);
    free(values);
    return is_staged;
}

/* A release that is committed already only looks its notes up. */
static bool stage_changelog(ReleasePlan *plan, Workspace *workspace, Error *error) {
    ChangelogRelease release = {
        .name = {text_of(plan->heading), text_of(either(plan->semver_tag, plan->internal_tag))},
        .internal = {text_of(plan->next.internal), text_of(plan->internal_tag)},
        .date = date_at(clock_seconds()),
        .is_dry_run = !plan_writes(plan)};
    ChangelogUpdate update = {0};
    bool is_staged = changelog_release(workspace, NO_TEXT, &release, &update, error);
    plan->changelog.has_no_section = update.outcome == CHANGELOG_NO_SECTION;
    plan->changelog.is_listed = update.outcome == CHANGELOG_LISTED ||
                                (update.outcome == CHANGELOG_WRITTEN && !release.is_dry_run);
    /* Opening it for a change removes what a killed writer left beside it. */
    if (is_staged && update.outcome == CHANGELOG_LISTED && !release.is_dry_run)
        is_staged = workspace_edit(workspace, update.path.bytes, &revisions_format, error) != NULL;
    plan->changelog.path = string_take(&plan->arena, &update.path);
    const char *notes = string_take(&plan->arena, &update.notes);
    plan->changelog.notes = plan->changelog.is_listed ? notes : NULL;
    return is_staged;
}

bool release_stage(ReleasePlan *plan, const ProjectState *state, Workspace *workspace,
                   Error *error) {
    if (plan_refusal(plan))
        return true;
    bool is_release = plan->action == ACTION_RELEASE;
    size_t kept = transaction_change_count(workspace);
    Strings written = {0};
    bool is_staged = (!plan_writes(plan) || stage_versions(plan, state, workspace, error)) &&
                     (!plan->heading || stage_changelog(plan, workspace, error)) &&
                     arena_check(&plan->arena, error) &&
                     written_paths(&written, &plan->arena, workspace, error);
    if (is_staged && is_release)
        plan_commit(plan, state, &written);
    free(written.items);
    if (is_staged && arena_check(&plan->arena, error))
        return true;
    transaction_undo(workspace, kept);
    return false;
}

/*
 * Commits these paths and no others, whatever else is staged. Git does that in an index of its own,
 * so a commit that fails leaves what the user has staged.
 */
static bool commit_paths(Git *git, const ReleasePlan *plan, bool has_commit, Error *error) {
    /* Tags need a commit, so a repository that has none gets one even with no file. */
    bool is_needed = !has_commit;
    bool may_be_new = false;
    FOR_EACH (const ReleaseFile, file, &plan->files) {
        is_needed |= file->differs_from_head;
        may_be_new |= file->is_record || same(file->state, "new");
    }
    if (may_be_new && !run_git(git, WORDS("git", "add", "--force", "--intent-to-add", "--"), error))
        return false;
    if (!is_needed && git->paths.count > 0) {
        if (!try_git(git, WORDS("git", "diff", "--quiet", "HEAD", "--"), error))
            return false;
        is_needed = git->status != 0;
    }
    Git committing = *git;
    committing.input = plan->commit_message;
    return !is_needed || run_git(&committing,
                                 WORDS("git", "commit", "--quiet", "--only", "--allow-empty",
                                       "--cleanup=whitespace", "--file=-", "--"),
                                 error);
}

/* What a hook stages goes into the commit, and misses the user's index. */
static bool refresh_index(ReleasePlan *plan, const ProjectState *state, Buffer *said,
                          Error *error) {
    Git git = {.arena = &plan->arena, .said = said};
    FileChanges changes = {0};
    bool is_fresh = changes_read(&changes, git.arena, text_of(state->folder), NULL, error);
    FOR_EACH (const FileChange, change, &changes)
        if (change->staged && index_has(&plan->paths, change->path))
            APPEND(git.arena, &git.paths, change->path);
    is_fresh = is_fresh && arena_check(git.arena, error) && reset_paths(&git, error);
    changes_free(&changes);
    free(git.paths.items);
    return is_fresh;
}

/* A commit that fails its check is taken back. */
static bool keep_if_sound(ReleasePlan *plan, const ProjectState *state, Workspace *workspace,
                          Git *git, Error *error) {
    const char *parent = state->head.commit;
    if (!commit_named(&plan->commit, git->arena, "HEAD", NULL, error))
        return false;
    if (release_verify(plan, state, workspace, parent, error))
        return refresh_index(plan, state, git->said, error);
    Error ignored = {0};
    if (!same(plan->commit, parent) && take_back_commit(git, plan->commit, parent, &ignored))
        reset_paths(git, &ignored);
    error_clear(&ignored);
    return false;
}

/* Git lists no change to a file that it ignores, and of those only the records go in. */
static bool commit(ReleasePlan *plan, const ProjectState *state, Workspace *workspace, Buffer *said,
                   Error *error) {
    Git git = {.arena = &plan->arena, .said = said};
    FileChanges changes = {0};
    bool is_committed = changes_read(&changes, git.arena, text_of(state->folder), NULL, error);
    FOR_EACH (ReleaseFile, file, &plan->files) {
        const FileChange *change = changes_find(&changes, file->path);
        if (file->is_record || change)
            APPEND(git.arena, &git.paths, file->path);
        file->differs_from_head = file->is_written && change && !change->staged;
    }
    is_committed = is_committed && commit_paths(&git, plan, state->head.commit != NULL, error) &&
                   keep_if_sound(plan, state, workspace, &git, error);
    changes_free(&changes);
    free(git.paths.items);
    return is_committed;
}

size_t release_new_tags(const ReleasePlan *plan, const char *tags[2]) {
    size_t count = 0;
    if (plan->action != ACTION_DONE && plan->internal_tag && !plan->found_internal_tag)
        tags[count++] = plan->internal_tag;
    if (plan->action != ACTION_DONE && plan->semver_tag && !plan->found_semver_tag)
        tags[count++] = plan->semver_tag;
    return count;
}

static void take_back(const char *tag, Arena *arena, Error *error) {
    Buffer unheard = {0};
    Error ignored = {0};
    Git git = {.arena = arena, .said = &unheard};
    if (!run_git(&git, WORDS("git", "tag", "--delete", "--", tag), &ignored))
        buffer_format(&error->message, ", and %s stays", tag);
    error_clear(&ignored);
    buffer_free(&unheard);
}

/* A message makes a tag annotated. `--annotate` would also overrule tag.forceSignAnnotated. */
static bool tag(ReleasePlan *plan, Buffer *said, Error *error) {
    Git git = {.arena = &plan->arena, .input = plan->commit_message, .said = said};
    if (plan->changelog.notes)
        git.input = string_format(git.arena, "%s\n\n%s", git.input, plan->changelog.notes);
    const char *tags[2];
    size_t count = release_new_tags(plan, tags);
    for (size_t i = 0; i < count; i++) {
        if (run_git(&git,
                    WORDS("git", "tag", "--cleanup=whitespace", "--file=-", "--", tags[i],
                          plan->commit),
                    error))
            continue;
        if (i > 0)
            take_back(tags[0], git.arena, error);
        return false;
    }
    return true;
}

static bool write_pending(ReleasePlan *plan, const ProjectState *state, const Workspace *workspace,
                          const ReleaseLock *lock, Error *error) {
    const ReleaseRequest *request = &plan->request;
    PendingRelease pending = {
        .target = either(request->target, plan->is_resumed ? state->pending.target : NULL),
        .bump = request->bump,
        .message = request->message,
        .internal = plan->next.internal,
        .semver = plan->next.semver,
        .published = plan->next.published,
        .internal_tag = plan->internal_tag,
        .semver_tag = plan->semver_tag,
        .commit = state->head.commit,
        .branch = state->head.branch,
        .folder = plan->is_resumed ? state->pending.folder : either(state->folder, "")};
    Buffer staged = {0};
    FOR_EACH (const ReleaseFile, file, &plan->files) {
        APPEND(&plan->arena, &pending.files, file->path);
        if (file->staged)
            buffer_format(&staged, "%s,", file->staged);
    }
    pending.staged = string_take(&plan->arena, &staged);
    Buffer saved = {0};
    bool is_written = arena_check(&plan->arena, error) &&
                      abort_save(&saved, plan, state, workspace, error) &&
                      pending_write(lock, &pending, buffer_text(&saved), error);
    buffer_free(&saved);
    free(pending.files.items);
    return is_written;
}

/* The run that made it may have stopped before its check. */
static bool check_earlier_commit(ReleasePlan *plan, const ProjectState *state, Workspace *workspace,
                                 Error *error) {
    const char *parent = NULL;
    if (commit_named(&parent, &plan->arena, string_format(&plan->arena, "%s~", plan->commit), NULL,
                     error) &&
        release_verify(plan, state, workspace, parent, error))
        return true;
    buffer_add_string(&error->message, "; amend it, or run sqlite-versions release --abort");
    return false;
}

bool release_finish(ReleasePlan *plan, const ProjectState *state, Workspace *workspace,
                    const ReleaseLock *lock, Buffer *said, Error *error) {
    bool writes = plan_writes(plan);
    if ((writes && !write_pending(plan, state, workspace, lock, error)) ||
        !transaction_sync(workspace, error))
        return false;
    transaction_commit(workspace);
    if (!writes && plan->action == ACTION_RELEASE &&
        !check_earlier_commit(plan, state, workspace, error))
        return false;
    if ((writes && !commit(plan, state, workspace, said, error)) || !tag(plan, said, error)) {
        buffer_add_string(&error->message,
                          "; mend that, and run sqlite-versions release to finish this release");
        return false;
    }
    return !(writes || plan->is_resumed) || pending_write(lock, NULL, NO_TEXT, error);
}
