/* Planning a release: whether it resumes one, its versions and tags, and what is left to do. */
#include "core/release/plan.h"

const char *const action_names[] = {"release", "tag", "done", "taken"};

static const char *in_lower_case(Arena *arena, const char *string) {
    Buffer text = {0};
    buffer_add_in_lower_case(&text, text_of(string));
    return string ? either(string_take(arena, &text), "") : NULL;
}

static bool same_or_absent(const char *a, const char *b) {
    return same(a, b) || (!a && !b);
}

/* Whether a file, the registry or the changelog has the version of the pending release. */
static bool has_its_version(const ProjectState *state) {
    const PendingRelease *pending = &state->pending;
    if (same(state->internal, pending->internal) || state_has_recorded(state, pending->internal))
        return true;
    const char *published = pending->semver_tag ? pending->published : NULL;
    FOR_EACH (const ProjectFile, file, &state->files)
        if (is_equal(&order_version, file->meaning, published))
            return true;
    FOR_EACH (const FileChange, change, &state->changes)
        FOR_EACH (const VersionEdit, edit, &change->edits)
            if (is_equal(&order_version, edit->fresh, published) &&
                strings_have(&pending->files, change->path))
                return true;
    FOR_EACH (const char *, listed, &state->changelog.versions)
        if (is_equal(&order_version_build, *listed, published) ||
            is_equal(&order_version_build, *listed, pending->internal))
            return true;
    return false;
}

/* The pending plan outlives a release that is given up. It counts while a trace of that is left. */
static bool has_left_a_trace(const ProjectState *state) {
    bool has_changed = !same_or_absent(state->pending.commit, state->head.commit);
    FOR_EACH (const FileChange, change, &state->changes) {
        if (change_is_half_written(change))
            return true;
        has_changed |= strings_have(&state->pending.files, change->path);
    }
    return has_changed && has_its_version(state);
}

static void find_pending(ReleasePlan *plan, const ProjectState *state) {
    const PendingRelease *pending = &state->pending;
    ReleaseRequest *request = &plan->request;
    plan->is_present = !request->target;
    const char *last_tag = pending_last_tag(pending);
    if (!last_tag)
        return;
    bool is_in_folder = !pending->folder || same(pending->folder, either(state->folder, ""));
    if (!is_in_folder || !has_left_a_trace(state)) {
        plan->is_pending_elsewhere =
            pending->folder && !strings_have(&state->tag_names, last_tag) &&
            !(is_in_folder && same_or_absent(pending->branch, state->head.branch));
        return;
    }
    bool is_asked_for = (!request->target && !request->bump) ||
                        (same_or_absent(in_lower_case(&plan->arena, request->target),
                                        in_lower_case(&plan->arena, pending->target)) &&
                         same_or_absent(request->bump, pending->bump));
    /* With its last tag it is done, and only the very same request, at that commit, means it. */
    FOR_EACH (const ProjectTag, tag, &state->tags)
        if (same(tag->name, last_tag) && !(is_asked_for && same(tag->commit, state->head.commit)))
            return;
    plan->is_resumed = true;
    plan->commit = state->pending_commit;
    plan->is_present = is_asked_for;
    request->bump = either(request->bump, pending->bump);
    request->message = either(request->message, pending->message);
}

static bool choose_versions(ReleasePlan *plan, const ProjectState *state, Error *error) {
    const PendingRelease *pending = &state->pending;
    const char *target = plan->request.target;
    Arena *arena = &plan->arena;
    if (state->versioning == VERSIONING_SEMVER_ONLY) {
        const char *semver = plan->is_resumed ? pending->semver : next_semver(state, arena, target);
        plan->next =
            (NextVersion){.semver = semver,
                          .published = semver,
                          .semver_tag = semver ? string_format(arena, "v%s", semver) : NULL};
        return true;
    }
    if (plan->is_resumed)
        return next_number(&plan->next, state, arena, pending->internal, pending->bump, error);
    return next_number(&plan->next, state, arena, next_internal(state, arena, target),
                       plan->request.bump, error);
}

/* Of several SemVer tags that it might be, one on HEAD is the release's own. */
static void find_tags(ReleasePlan *plan, const ProjectState *state) {
    const NextVersion *next = &plan->next;
    bool has_build = text_has(text_of(next->published), '+');
    FOR_EACH (const ProjectTag, tag, &state->tags) {
        if (tag->is_internal && same(tag->version, next->internal) && !plan->found_internal_tag)
            plan->found_internal_tag = tag;
        bool is_it =
            plan->semver_tag && tag->is_own &&
            (same(tag->name, plan->semver_tag) || same(tag->stated_internal, next->internal) ||
             is_equal(has_build ? &order_version_build : &order_version, tag->meaning,
                      next->published));
        const ProjectTag *found = plan->found_semver_tag;
        if (is_it && (!found || (same(tag->commit, state->head.commit) &&
                                 !same(found->commit, state->head.commit))))
            plan->found_semver_tag = tag;
    }
}

static ReleaseAction choose_action(const ReleasePlan *plan, const ProjectState *state) {
    const ProjectTag *internal = plan->found_internal_tag;
    const ProjectTag *semver = plan->found_semver_tag;
    const ProjectTag *found = internal ? internal : semver;
    if (!found)
        return ACTION_RELEASE;
    if (!plan->is_present)
        return ACTION_TAKEN;
    if (!plan->next.internal)
        return ACTION_DONE;
    bool is_at_head =
        plan->next.is_recorded && same(found->commit, either(plan->commit, state->head.commit));
    if (!internal)
        return is_at_head ? ACTION_TAG : ACTION_TAKEN;
    return is_at_head && !semver && plan->semver_tag && !plan->next.is_collision ? ACTION_TAG
                                                                                 : ACTION_DONE;
}

static const char *commit_message(ReleasePlan *plan) {
    const char *name = either(plan->internal_tag, plan->semver_tag);
    const char *message = plan->request.message;
    if (!name)
        return NULL;
    Buffer text = {0};
    buffer_format(&text, "Release %s", name);
    if (plan->internal_tag && plan->next.semver)
        buffer_format(&text, " (SemVer: %s)", plan->next.semver);
    if (message)
        buffer_format(&text, "%s%s", strchr(message, '\n') ? "\n\n" : ": ", message);
    return string_take(&plan->arena, &text);
}

bool plan_release(ReleasePlan *plan, const ProjectState *state, ReleaseRequest request,
                  Error *error) {
    Arena *arena = &plan->arena;
    const NextVersion *next = &plan->next;
    plan->request = (ReleaseRequest){request.target, in_lower_case(arena, request.bump),
                                     same(request.message, "") ? NULL : request.message};
    find_pending(plan, state);
    if (!arena_check(arena, error) || !choose_versions(plan, state, error))
        return false;

    plan->internal_tag = next->internal ? string_format(arena, "v%s", next->internal) : NULL;
    plan->semver_tag = plan->is_resumed && plan->is_present ? state->pending.semver_tag
                                                            : next_tag(state, arena, next);
    find_tags(plan, state);
    plan->action = choose_action(plan, state);
    plan->commit_message = commit_message(plan);
    /* A release with no SemVer of its own belongs only in a changelog of internal versions. */
    if (plan->semver_tag)
        plan->heading = next->published;
    else if (!next->semver || state->changelog.is_internal)
        plan->heading = next->internal;

    FOR_EACH (const ProjectFile, file, &state->files)
        if (plan->action == ACTION_RELEASE && next->published && file->manager &&
            (file->version || file_is_broken(file)))
            APPEND(arena, &plan->versions, file_spell(file, arena, next->published));
    return arena_check(arena, error) && plan_check(plan, state, error) && arena_check(arena, error);
}

void plan_free(ReleasePlan *plan) {
    free(plan->versions.items);
    free(plan->findings.items);
    free(plan->files.items);
    index_free(&plan->paths);
    arena_free(&plan->arena);
}
