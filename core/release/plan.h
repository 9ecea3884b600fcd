/*
 * The plan of a release: its versions, its tags and its files, or the reasons against it. Planning
 * is a function of the state and the request alone; it reads no file and runs no git.
 */
#ifndef CORE_RELEASE_PLAN_H
#define CORE_RELEASE_PLAN_H

#include "core/release/state.h"

/* Each may be absent. With no target, it is the present version that is released. */
typedef struct {
    const char *target; /* a part or a version */
    const char *bump;   /* of a dual project's SemVer */
    const char *message;
} ReleaseRequest;

/* The parts of the state that its plan needs. */
static inline unsigned release_parts(bool has_target) {
    return READ_FOR_RELEASE | (has_target ? 0U : READ_ALL_EDITS);
}

typedef enum {
    ACTION_RELEASE,
    ACTION_TAG,   /* it is committed, and lacks one of its two tags */
    ACTION_DONE,  /* the present version is released already */
    ACTION_TAKEN, /* another release has its tag */
} ReleaseAction;

extern const char *const action_names[];

/* The versions of a release, and how they came about. */
typedef struct {
    const char *internal;
    const char *semver;
    const char *published;  /* the SemVer as manifests get it */
    const char *semver_tag; /* as the registry names it; absent if the SemVer stays */
    const char *bump;       /* as the registry takes it */
    const char *misfit;     /* why the mode's formula cannot hold the internal version */
    bool is_recorded;
    bool is_collision;
    bool may_descend;        /* its mode gives lower SemVers by design */
    bool is_first_published; /* the SemVer stands without a bump, but has never had a tag */
} NextVersion;

typedef struct {
    bool is_refusal; /* else it is a warning */
    const char *message;
} PlanFinding;

/* A file that the release's commit is to hold. */
typedef struct {
    const char *path;
    const char *state; /* these two are those of its FileChange, if it has one */
    const char *staged;
    bool is_written;
    bool differs_from_head; /* surely, once it is written */
    bool is_own;            /* it differs from HEAD in nothing that the release must not commit */
    bool is_record;         /* it is committed even if git ignores it */
} ReleaseFile;

/* It borrows from the state and the request. All zeros is an empty one. */
typedef struct {
    ReleaseRequest request;    /* with the bump and the message of the release that it resumes */
    bool is_resumed;           /* a release was cut short */
    bool is_pending_elsewhere; /* one was, in another folder or on another branch */
    bool is_present;           /* it releases that one, or the present version */
    ReleaseAction action;
    NextVersion next;

    const char *internal_tag;
    const char *semver_tag;
    const ProjectTag *found_internal_tag; /* the two, if they exist already */
    const ProjectTag *found_semver_tag;
    const char *commit_message;
    const char *commit;  /* the one to tag, once it is made */
    const char *heading; /* the version for the changelog */
    ARRAY(FileVersion) versions;
    ARRAY(PlanFinding) findings;

    /* Once it is staged: */
    struct {
        const char *path;
        const char *notes;
        bool is_listed;
        bool has_no_section;
    } changelog;
    ARRAY(ReleaseFile) files; /* by path */
    StringIndex paths;        /* of those files, in no order */
    Arena arena;
} ReleasePlan;

/* A refusal is a finding, and no failure. Free the plan even if this fails. */
bool plan_release(ReleasePlan *plan, const ProjectState *state, ReleaseRequest request,
                  Error *error);
void plan_free(ReleasePlan *plan);

/* Whether it has still to write its files and commit them. */
static inline bool plan_writes(const ReleasePlan *plan) {
    return plan->action == ACTION_RELEASE && !plan->commit;
}

/* The first one, or NULL. */
static inline const char *plan_refusal(const ReleasePlan *plan) {
    FOR_EACH (const PlanFinding, finding, &plan->findings)
        if (finding->is_refusal)
            return finding->message;
    return NULL;
}

/* Both add a finding, in the words of printf. */
#define PLAN_REFUSE(plan, ...) PLAN_FIND(plan, true, __VA_ARGS__)
#define PLAN_WARN(plan, ...) PLAN_FIND(plan, false, __VA_ARGS__)
#define PLAN_FIND(plan, is_refusal, ...)                                                           \
    APPEND(&(plan)->arena, &(plan)->findings,                                                      \
           (PlanFinding){is_refusal, string_format(&(plan)->arena, __VA_ARGS__)})

/* next.c: the version that a request leads to. */

/* The parts that the project's releases take, up to a NULL. */
const char *const *next_parts(const ProjectState *state);

/* The highest of a plain project's manifests and of the tags that HEAD contains. */
const char *next_present(const ProjectState *state);

/* Whether `target` is a version of the scheme, or one in the shape of the last release. */
bool next_is_version(const ProjectState *state, const char *target);

/* Each gives NULL if `target` leads nowhere. An absent one is the present version. */
const char *next_semver(const ProjectState *state, Arena *arena, const char *target);
const char *next_internal(const ProjectState *state, Arena *arena, const char *target);

/* The same task with a build that its story has not had; NULL if it has had none. */
const char *next_free_build(const ProjectState *state, Arena *arena, const char *internal);

/* Gives an internal version, which may be absent, its SemVer. */
bool next_number(NextVersion *next, const ProjectState *state, Arena *arena, const char *internal,
                 const char *bump, Error *error);

/* The name of its SemVer tag, in the form of the project's last one. */
const char *next_tag(const ProjectState *state, Arena *arena, const NextVersion *next);

static inline const char *without_v(const char *target) {
    return target ? target + strspn(target, "v") : NULL;
}

/* refusals.c: adds the refusals and warnings of a plan whose versions and tags are chosen. */
bool plan_check(ReleasePlan *plan, const ProjectState *state, Error *error);

/* commit.c: once a release is staged, lists its files and refuses other work in them. */
void plan_commit(ReleasePlan *plan, const ProjectState *state, const Strings *written);

#endif
