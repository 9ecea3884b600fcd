/*
 * Checking a release's commit before it is tagged, since a hook may have changed it. The places are
 * read from the work tree, and from the commit where the two differ.
 */
#include "core/release/apply.h"

#include "core/manifest/project.h"

typedef struct {
    ReleasePlan *plan;
    const ProjectState *state;
    Error *error;
    Project project;
    StringIndex edited; /* the files in which the work tree differs from the commit */
} Check;

static bool fail_lacking(const Check *check, const char *what, const char *path) {
    return FAIL(check->error, ERROR_WRITE, "the commit lacks %s in %s, so it was not tagged", what,
                path);
}

/* A file that git ignores is not in `edited`, and need not be committed. */
static bool check_place(Check *check, const ProjectFile *planned, const char *version) {
    size_t index = (size_t)(planned - check->state->files.items);
    if (index >= check->project.files.count)
        return fail_lacking(check, version, planned->path);
    const VersionFile *row = &check->project.files.items[index];
    if (!text_is(row->manifest->path, planned->path) || !text_is(row->version, version))
        return fail_lacking(check, version, planned->path);
    if (!index_has(&check->edited, planned->path))
        return true;
    ProgramResult committed = {0};
    bool holds_it = file_read_committed(&committed, &check->plan->arena, check->plan->commit,
                                        planned->path, NULL, check->error) &&
                    manifest_reads_back(row->manifest, &(PlacedVersion){row->place, row->version},
                                        1, buffer_text(&committed.output), check->error);
    program_result_free(&committed);
    return holds_it || (error_kind(check->error) == ERROR_REFUSED &&
                        fail_lacking(check, version, planned->path));
}

static bool was_stale(const ProjectState *state, const Follower *follower) {
    FOR_EACH (const StaleFollower, stale, &state->followers)
        if (text_is(follower->manifest->path, stale->path) && stale->expected &&
            text_is(follower->found, stale->found) && text_is(follower->expected, stale->expected))
            return true;
    return false;
}

static bool check_edits(Check *check, const Follower *follower) {
    VersionEdits edits = {0};
    bool is_sound = version_edits_since(&edits, &check->plan->arena, check->plan->commit,
                                        follower->manifest->path, NULL, check->error);
    FOR_EACH (const VersionEdit, edit, &edits)
        if (is_sound && edit->fresh && text_ends_with(follower->expected, edit->fresh))
            is_sound = fail_lacking(check, edit->fresh, follower->manifest->path.bytes);
    free(edits.items);
    return is_sound;
}

static bool check_followers(Check *check) {
    Followers followers = {0};
    bool is_sound = followers_find(&followers, &check->project, NULL) &&
                    followers_judge(&followers, &check->project);
    FOR_EACH (const Follower, follower, &followers) {
        const char *path = follower->manifest->path.bytes;
        if (!is_sound || !follower->leader.place || !index_has(&check->plan->paths, path))
            continue;
        if (!text_equal(follower->found, follower->expected) && !was_stale(check->state, follower))
            is_sound = fail_lacking(check, "the new version", path);
        else if (index_has(&check->edited, path))
            is_sound = check_edits(check, follower);
    }
    free(followers.items);
    return is_sound;
}

static bool check_files(Check *check, const char *parent) {
    ReleasePlan *plan = check->plan;
    StringIndex committed = {0};
    bool is_sound = paths_between(&committed, &plan->arena, text_of(check->state->folder), parent,
                                  plan->commit, check->error);
    FOR_EACH (const char *, path, &committed.keys)
        if (is_sound && !index_has(&plan->paths, *path))
            is_sound = FAIL(check->error, ERROR_WRITE,
                            "the commit holds %s, which is not the release's, so it was not tagged",
                            *path);
    FOR_EACH (const ReleaseFile, file, &plan->files)
        if (is_sound && file->differs_from_head && !index_has(&committed, file->path))
            is_sound =
                fail_lacking(check, either(plan->next.published, plan->next.internal), file->path);
    index_free(&committed);
    return is_sound;
}

bool release_verify(ReleasePlan *plan, const ProjectState *state, Workspace *workspace,
                    const char *parent, Error *error) {
    Check check = {plan, state, .error = error};
    bool is_sound = check_files(&check, parent) &&
                    paths_between(&check.edited, &plan->arena, text_of(state->folder), plan->commit,
                                  NULL, error) &&
                    project_read(&check.project, workspace, NO_TEXT, error);
    if (is_sound && plan->next.internal && state->internal_file)
        is_sound = check_place(&check, state->internal_file, plan->next.internal);
    FOR_EACH (const FileVersion, fresh, &plan->versions)
        is_sound = is_sound && check_place(&check, fresh->file, fresh->version);
    is_sound = is_sound && check_followers(&check);
    project_free(&check.project);
    index_free(&check.edited);
    return is_sound;
}
