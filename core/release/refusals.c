/* What forbids a planned release, with what would work instead; and what it only warns of. */
#include "core/history/releases/glob.h"
#include "core/release/plan.h"

#define FORMAT(...) string_format(&review->plan->arena, __VA_ARGS__)

typedef struct {
    const ProjectState *state;
    ReleasePlan *plan;
    const NextVersion *next;
    const char *target;
    bool is_plain;
    bool is_plain_part;
    bool is_below_tag;
    const ProjectFile *above; /* the highest file that the release would take down */
    Error *error;             /* set if the advice could not be worked out */
} Review;

static const char *list_parts(const Review *review, const char *left_out) {
    Buffer list = {0};
    for (const char *const *part = next_parts(review->state); *part; part++)
        if (!text_is_word(text_of(left_out), *part))
            buffer_format(&list, "%s%s", list.length > 0 ? ", " : "", *part);
    return string_take(&review->plan->arena, &list);
}

static const char *all_parts(const Review *review) {
    return list_parts(review, NULL);
}

static const char *other_parts(const Review *review) {
    return list_parts(review, review->target);
}

static bool would_work(const Review *review, const char *internal) {
    const ProjectState *state = review->state;
    NextVersion next;
    if (!internal ||
        !next_number(&next, state, &review->plan->arena, internal, NULL, review->error) ||
        next.misfit || next.is_collision)
        return false;
    FOR_EACH (const ProjectTag, tag, &state->tags)
        if (next.semver_tag &&
            (same(tag->meaning, next.semver) || same(tag->meaning, next.published)))
            return false;
    return next.may_descend || (!is_below(state->order, next.semver, state->tagged) &&
                                !is_below(&order_version, next.semver, state->stated));
}

static const char *targets_that_work(const Review *review) {
    static const char *const parts[] = {"build", "task", "story", "epic", "rc"};
    Arena *arena = &review->plan->arena;
    Strings targets = {0};
    /* Where two tasks of a story share their numbers, a build that it has not had
     * sets one apart. */
    const char *free_build = next_free_build(review->state, arena, review->next->internal);
    if (same(free_build, review->next->internal))
        free_build = NULL;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const char *internal = next_internal(review->state, arena, parts[i]);
        if (same(internal, free_build))
            free_build = NULL;
        if (would_work(review, internal))
            APPEND(arena, &targets, parts[i]);
    }
    if (would_work(review, free_build))
        APPEND(arena, &targets, free_build);
    const char *list = strings_join(arena, &targets, ", ");
    free(targets.items);
    return list;
}

static bool has_lower_major(const char *version, const char *other) {
    Version a;
    Version b;
    version_read(text_of(version), &a);
    version_read(text_of(either(other, "0")), &b);
    return digits_compare(version_number(&a, 0), version_number(&b, 0)) < 0;
}

static const char *advice(const Review *review) {
    const NextVersion *next = review->next;
    if (review->is_plain)
        return FORMAT("a higher version would work, or one of: %s", other_parts(review));
    /* A floor lifts only the releases of its own RC. */
    if ((review->is_below_tag || review->above) && !next->may_descend && !next->is_recorded &&
        !has_lower_major(next->semver, review->above ? review->above->version : NULL) &&
        !has_lower_major(next->semver, review->state->tagged))
        return "run init, so that the registry continues above that";
    const char *targets = targets_that_work(review);
    return targets ? FORMAT("release would work with one of: %s", targets)
                   : "name an internal version with a higher RC";
}

/* Each of these gives a reason against the release, or NULL. */

static const char *check_project(const Review *review) {
    const ProjectState *state = review->state;
    if (!state->has_work_tree)
        return either(state->misplaced, "this is no git work tree; run git init");
    if (state->problem || state->misplaced)
        return either(state->problem, state->misplaced);
    if (review->plan->is_resumed && !review->plan->is_present)
        return FORMAT(
            "the release %s was cut short; run release alone to finish it, or release --abort to give it up",
            either(either(review->next->internal, review->next->semver), ""));
    const PendingRelease *pending = &state->pending;
    if (review->plan->is_pending_elsewhere)
        return FORMAT(
            "the release %s was cut short in ./%s on %s; finish it there, or run release --abort",
            pending_last_tag(pending), pending->folder, either(pending->branch, "no branch"));
    return NULL;
}

static const char *explain_target(const Review *review) {
    const ProjectState *state = review->state;
    Text target = text_of(review->target);
    if (!review->is_plain && (!target.bytes || text_is_any_word(target, kanban_part_names)))
        return "the project has no internal version yet; run init";
    if (!target.bytes)
        return FORMAT("the project states no version yet; name one, or one of: %s",
                      all_parts(review));
    if (text_is_word(target, "release"))
        return FORMAT("%s is no pre-release; name one of: %s",
                      either(review->is_plain ? next_present(state) : NULL, "the project"),
                      other_parts(review));
    Buffer text = {0};
    buffer_add_char(&text, '\'');
    for (Text piece; text_split(&target, '\'', &piece);) {
        buffer_add(&text, piece);
        buffer_add_string(&text, target.bytes ? "''" : "' is neither a version (");
    }
    scheme_write_fault(&text, review->is_plain ? state->scheme : &scheme_kanban,
                       text_of(without_v(review->target)));
    buffer_format(&text, ") nor one of: %s", all_parts(review));
    return string_take(&review->plan->arena, &text);
}

static const char *check_request(const Review *review) {
    const NextVersion *next = review->next;
    const char *target = review->target;
    const char *bump = review->plan->request.bump;
    bool is_dual = review->state->versioning == VERSIONING_DUAL;
    if (bump && !is_dual)
        return FORMAT("only a dual project takes --bump; name one of: %s", all_parts(review));
    if (review->is_plain && (text_is_any_word(text_of(target), kanban_part_names) ||
                             (!next->semver && is_valid(&scheme_kanban, target))))
        return FORMAT("%s is for dual versioning, which init starts; this project takes: %s",
                      target, all_parts(review));
    if (is_dual && text_is_any_word(text_of(target), WORDS("major", "minor", "patch")))
        return FORMAT("this project is dual, so name one of: %s; add --bump %s where the mode "
                      "allows it",
                      all_parts(review), target);
    if (!next->internal && !next->semver)
        return explain_target(review);
    if (bump && !target && next->is_recorded && !review->plan->is_resumed)
        return FORMAT("%s has the SemVer %s for good; give --bump with one of: %s", next->internal,
                      next->semver, all_parts(review));
    return NULL;
}

static const char *check_free(const Review *review) {
    const ReleasePlan *plan = review->plan;
    const NextVersion *next = review->next;
    if (next->misfit)
        return FORMAT("%s; %s", next->misfit, advice(review));
    if (next->is_collision) {
        const char *mode = state_setting(review->state, SETTING_MODE);
        bool counts_patches = same(mode, "task_touch") || same(mode, "global_patch");
        return FORMAT("%s would get %s, which collides with an earlier release; %s%s",
                      next->internal, next->semver, advice(review),
                      counts_patches ? "" : "; the mode task_touch never collides");
    }
    const ProjectTag *tag =
        plan->found_internal_tag ? plan->found_internal_tag : plan->found_semver_tag;
    if (tag && plan->action == ACTION_TAKEN)
        return FORMAT("the tag %s exists; %s", tag->name, advice(review));
    if (next->is_recorded && !plan->is_present)
        return FORMAT("%s is released already, as %s; %s", next->internal, either(next->semver, ""),
                      advice(review));
    return NULL;
}

static const char *check_ascent(const Review *review) {
    const char *semver = review->next->semver;
    if (review->next->may_descend)
        return NULL;
    if (review->is_below_tag)
        return FORMAT("%s is below %s, which HEAD contains; %s", semver,
                      review->state->last_tag->name, advice(review));
    if (review->above)
        return FORMAT("%s is below %s in %s; %s", semver, review->above->version,
                      review->above->path, advice(review));
    return NULL;
}

/* A part goes on from the present version, and these put that in doubt. */
static const char *check_present(const Review *review) {
    const ProjectState *state = review->state;
    if (!review->is_plain_part)
        return NULL;
    if (state->folder && !is_below_0_1(state->stated) &&
        is_below(state->scheme->order, state->stated, state->tagged))
        return FORMAT("%s has %s, below the tag %s; put that in tag_ignore if it is another's, or "
                      "name the version to release",
                      state->folder, state->stated, state->last_tag->name);
    bool has_none = !state->last_tag && (!state->stated || is_below_0_1(state->stated));
    if (has_none && state->is_shallow)
        return "this shallow clone has no tag to go on from; run git fetch --unshallow --tags";
    if (has_none && state->numbered_tag)
        return FORMAT("%s has no meaning after the tag %s; name the version to release",
                      review->target, state->numbered_tag);
    const char *listed = NULL;
    FOR_EACH (const char *, version, &state->changelog.versions)
        if (!state->last_tag && is_higher(&order_version, *version, listed))
            listed = *version;
    if (is_below(&order_version, review->next->semver, listed))
        return FORMAT("%s would be below %s in %s, which has no tag; name the version to release",
                      review->next->semver, listed, state->changelog.path);
    return NULL;
}

/* Git keeps `a/b` in a folder `a`, which leaves no room for a tag of that name. */
static bool lies_inside(const char *name, const char *tag) {
    Text text = text_of(name);
    return tag && text_starts_with(text, tag) && text_at(text, strlen(tag)) == '/';
}

static const char *check_git(const Review *review) {
    const ProjectState *state = review->state;
    const ReleasePlan *plan = review->plan;
    const char *tag = either(plan->semver_tag, "");
    bool is_impossible = text_ends_with(text_of(tag), ".lock") || strpbrk(tag, "~^:") ||
                         strstr(tag, "..") || tag[0] == '-' ||
                         (plan->action == ACTION_RELEASE && strings_have(&state->tag_names, tag));
    FOR_EACH (const char *, name, &state->tag_names)
        is_impossible |=
            lies_inside(*name, plan->semver_tag) || lies_inside(*name, plan->internal_tag);
    if (is_impossible)
        return FORMAT("git can make no tag %s; name another version",
                      either(plan->semver_tag, plan->internal_tag));
    if (state->head.operation)
        return FORMAT("a %s is in progress; finish it first", state->head.operation);
    if (!state->head.committer)
        return "git does not know who you are; set user.name and user.email with git config";
    return NULL;
}

/* One reason is enough, and the first that fits is the most basic. */
static const struct {
    const char *(*run)(const Review *review);
    bool applies_when_done;
} checks[] = {
    {check_project, true}, {check_request, true},  {check_free, false},
    {check_ascent, false}, {check_present, false}, {check_git, false},
};

static void check_files(const Review *review) {
    ReleasePlan *plan = review->plan;
    const char *published = review->next->published;
    FOR_EACH (const FileVersion, fresh, &plan->versions) {
        const ProjectFile *file = fresh->file;
        if (file->problem && file->line == 0)
            PLAN_REFUSE(plan, "%s; mend the file first", file->problem);
        else if (file->problem || fresh->problem)
            PLAN_REFUSE(plan, "%s: %s", file->path, either(file->problem, fresh->problem));
        /* Python has few words for a pre-release, and the one for all others is its lowest. */
        else if (file->manager == &manager_pypi && fresh->caveat && !review->next->may_descend &&
                 !plan->is_present && !is_below(&order_pep440, file->version, fresh->version) &&
                 is_below(&order_version, file->meaning, published))
            PLAN_REFUSE(plan,
                        "%s: %s is %s for Python, which is not above %s; name an alpha, a beta or "
                        "an rc",
                        file->path, published, fresh->version, file->version);
    }
}

/* One warning for each caveat, in their order, with the first path that has it. */
static void warn_of_spellings(ReleasePlan *plan) {
    for (const char *last = "";;) {
        const FileVersion *least = NULL;
        FOR_EACH (const FileVersion, fresh, &plan->versions) {
            if (!fresh->caveat || strcmp(fresh->caveat, last) <= 0)
                continue;
            int order = least ? strcmp(fresh->caveat, least->caveat) : -1;
            if (order < 0 || (order == 0 && strcmp(fresh->file->path, least->file->path) < 0))
                least = fresh;
        }
        if (!least)
            return;
        PLAN_WARN(plan, "%s: %s", least->file->path, least->caveat);
        last = least->caveat;
    }
}

static void warn(const Review *review) {
    const ProjectState *state = review->state;
    ReleasePlan *plan = review->plan;
    const char *semver = review->next->semver;
    if (review->next->may_descend && (review->is_below_tag || review->above))
        PLAN_WARN(plan,
                  "%s is below %s, as the mode %s allows; package managers will not take it for "
                  "the latest",
                  semver, review->is_below_tag ? state->last_tag->name : review->above->version,
                  state_setting(state, SETTING_MODE));
    if (semver && !plan->semver_tag)
        PLAN_WARN(plan, "the SemVer stays %s, so it gets no tag; --bump moves it", semver);
    if (plan->semver_tag && state->tag_pattern &&
        !glob_matches(text_of(state->tag_pattern), text_of(plan->semver_tag)))
        PLAN_WARN(plan, "%s does not match tag_pattern, so it will not count as a release",
                  plan->semver_tag);
    warn_of_spellings(plan);
    if (state->member)
        PLAN_WARN(plan,
                  "no file here states a version, so only the tag changes; its packages, such as "
                  "%s, keep theirs",
                  state->member);
    if (!state->head.branch)
        PLAN_WARN(plan, "HEAD is on no branch, so only the tags will hold this release");
    if (state->is_shallow)
        PLAN_WARN(plan, "a shallow clone may lack tags; git fetch --unshallow --tags brings them");
}

bool plan_check(ReleasePlan *plan, const ProjectState *state, Error *error) {
    Review review = {state, plan, &plan->next, plan->request.target, .error = error};
    review.is_plain = state->versioning == VERSIONING_SEMVER_ONLY;
    review.is_plain_part =
        review.is_plain && !plan->is_present && !next_is_version(state, review.target);
    review.is_below_tag = is_below(state->order, plan->next.semver, state->tagged);
    FOR_EACH (const FileVersion, fresh, &plan->versions) {
        const ProjectFile *file = fresh->file;
        if (is_below(state->scheme->order, plan->next.published, file->meaning) &&
            !same(file->version, fresh->version) &&
            is_higher(state->order, file->meaning, review.above ? review.above->meaning : NULL))
            review.above = file;
    }

    const char *refusal = NULL;
    for (size_t i = 0; !refusal && i < COUNT_OF(checks); i++)
        if (plan->action != ACTION_DONE || checks[i].applies_when_done)
            refusal = checks[i].run(&review);
    if (refusal)
        PLAN_REFUSE(plan, "%s", refusal);
    check_files(&review);
    if (plan->action == ACTION_RELEASE)
        warn(&review);
    return error->kind == ERROR_NONE;
}
