/*
 * All that a plan or an audit knows of the project in the working directory, as plain data. read.c
 * gathers the facts, and state.c works out what they mean, so a test can state the facts itself.
 */
#ifndef CORE_RELEASE_STATE_H
#define CORE_RELEASE_STATE_H

#include "core/base/calendar.h"
#include "core/dual/config.h"
#include "core/dual/formula.h"
#include "core/dual/registry.h"
#include "core/manifest/manager.h"
#include "core/release/pending.h"
#include "core/release/worktree.h"

typedef enum { VERSIONING_DUAL, VERSIONING_SEMVER_ONLY, VERSIONING_KANBAN_ONLY } Versioning;

extern const char *const versioning_names[];

typedef struct {
    const char *name;
    const char *commit;
    const char *time;     /* in seconds since 1970 */
    const char *release;  /* its version as core/history reads it, if it is one of the project's */
    size_t prefix_length; /* of the name that core/history finds before that version */
    bool is_project;      /* it is in the project's line of tags, be it a release or not */
    bool is_alias;
    bool is_reachable;

    /* Derived: */
    const char *version;  /* as the tag spells it */
    size_t version_start; /* in the name */
    const char *component;
    const char *meaning;         /* of a public release: its version in the project's scheme */
    const char *stated_internal; /* the internal version in its metadata */
    bool is_own;                 /* the project's, or with no component */
    bool is_internal;
} ProjectTag;

/* One place that states the project's version. */
typedef struct {
    const char *path;
    const char *kind;
    const Manager *manager; /* NULL for the internal version */
    const char *version;    /* absent where there is a problem */
    const char *problem;
    size_t line; /* 0 if the file could not be understood */

    /* Derived: */
    const char *meaning; /* its public version in the project's scheme */
    const char *refusal; /* why its package manager would not publish it */
} ProjectFile;

/* A place that should repeat a manifest's version, and does not or cannot be read. */
typedef struct {
    const char *path;
    const char *problem;
    size_t line;
    const char *package;
    const char *leader; /* the path of that manifest */
    const char *found;
    const char *expected;
} StaleFollower;

/* All zeros is an empty one. */
typedef struct {
    Config *config;
    Registry *registry;
    const Scheme *scheme; /* of its public versions */
    const char *tag_pattern;

    bool has_repository;
    bool has_work_tree;
    bool is_shallow;
    const char *folder; /* the way from the top of the work tree; absent at the top */
    bool has_neighbour; /* of a folder: the top has a version, or some tags are another's */
    Head head;
    PendingRelease pending;
    const char *pending_commit; /* the one that it made, if HEAD contains that */
    FileChanges changes;
    HiddenPaths hidden;

    ARRAY(ProjectTag) tags;   /* those that hold a version and are not ignored, by name */
    Strings tag_names;        /* of all tags */
    const char *numbered_tag; /* one in HEAD that starts with a digit, even if it is no version */

    ARRAY(ProjectFile) files;
    ARRAY(StaleFollower) followers;
    const char *member; /* if no file states a version: the first public package that has one */

    struct {
        const char *path;
        const char *problem;
        Strings versions;
        ARRAY(Date) dates; /* of those; the year is 0 where there is none */
        bool is_folder;
        bool is_internal; /* derived: it lists internal versions */
    } changelog;

    /* Derived: */
    const Order *order; /* the scheme's; for SemVer, with builds told apart */
    Versioning versioning;
    const char *newest;   /* the internal version of the registry's last release */
    const char *internal; /* the version file's, else that one */
    const ProjectFile *internal_file;
    const ProjectFile *highest_file;
    const ProjectTag *highest_tag;
    const ProjectTag *last_tag; /* the highest release that HEAD contains */
    const char *stated;         /* the meaning of `highest_file` */
    const char *tagged;         /* and of `last_tag` */
    const char *problem;        /* of a setting or the version file; it forbids a release */
    const char *misplaced;      /* why this folder is not the project that the tags belong to */
    Arena arena;
} ProjectState;

/* What to read besides the settings. The rest stays empty. */
enum {
    READ_REGISTRY = 1,
    READ_TAGS = 2,
    READ_FILES = 4,
    READ_CHANGELOG = 8,
    READ_FOLLOWERS = 16,
    READ_HEAD = 32,
    READ_CHANGES = 64,    /* with the edits of the files that a release may write */
    READ_ALL_EDITS = 128, /* for a release of the present version, which may be set in any file */

    READ_FOR_INIT = READ_REGISTRY | READ_TAGS | READ_FILES | READ_CHANGELOG,
    READ_FOR_AUDIT = READ_FOR_INIT | READ_FOLLOWERS | READ_HEAD,
    READ_FOR_RELEASE = READ_FOR_AUDIT | READ_CHANGES,
};

/* Free the state even if this fails. */
bool state_read(ProjectState *state, Workspace *workspace, unsigned parts, Error *error);

/* Its last step, which fills in all that is marked as derived. */
bool state_derive(ProjectState *state, Error *error);
void state_free(ProjectState *state);

/* The value in force; NULL if there is none, or if it has a problem. */
const char *state_setting(const ProjectState *state, SettingId setting);

/* Whether the folder has any setting or recorded release. */
bool state_is_configured(const ProjectState *state);

/* The formula of a mode. `hybrid` has one only before RC 1. */
const Strategy *state_formula(const ProjectState *state, const char *mode, bool is_before_rc_1);

/* A release as the registry has it, or would have it. */
typedef struct {
    const char *internal;
    const char *semver;
    const char *short_semver; /* without a build that its mode does not need */
    const char *semver_tag;   /* absent if the SemVer of an earlier release still stands */
    const char *mode;
    Problem problem;
} RegistryEntry;

RegistryEntry state_entry(const ProjectState *state, Arena *arena, const Release *release);
bool state_has_recorded(const ProjectState *state, const char *internal);

typedef struct {
    RegistryEntry entry; /* empty if there is a misfit */
    const char *misfit;  /* why the mode's formula cannot hold the internal version */
    bool has_formula;
} Preview;

/* What recording `internal` gives or gave. It changes nothing. */
bool state_preview(const ProjectState *state, Arena *arena, const char *internal, const char *bump,
                   Preview *preview, Error *error);

/* What a release of `version` writes into a file, in the spelling of its package manager. */
typedef struct {
    const ProjectFile *file;
    const char *version;
    const char *caveat;
    const char *problem;
} FileVersion;

FileVersion file_spell(const ProjectFile *file, Arena *arena, const char *version);

/* Whether it has a problem other than a version that is computed. */
static inline bool file_is_broken(const ProjectFile *file) {
    return file->problem && !text_starts_with(text_of(file->problem), "computed: ");
}

static inline bool is_valid(const Scheme *scheme, const char *version) {
    return version && scheme_accepts(scheme, text_of(version));
}

bool is_prerelease(Text version);

/* Such a version in a manifest may be a placeholder, in a project that only its tags version. */
static inline bool is_below_0_1(const char *version) {
    return text_starts_with(text_of(version), "0.0.");
}

/* Absent if `version` has no spelling in the scheme. */
const char *version_converted(Arena *arena, const Scheme *scheme, const char *version);

#endif
