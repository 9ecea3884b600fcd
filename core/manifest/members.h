/*
 * The packages that one manifest takes in, such as a Cargo workspace or a POM with modules, and
 * the followers: the places in their files that repeat a package's version. Failures stay in the
 * cache.
 */
#ifndef CORE_MANIFEST_MEMBERS_H
#define CORE_MANIFEST_MEMBERS_H

#include "core/manifest/manifest.h"

/* The place that states a version, which others follow. */
typedef struct {
    const Manifest *manifest;
    const Place *place; /* NULL if there is none */
} Leader;

typedef struct {
    const Manifest *manifest; /* it may have a problem */
    Text dir;                 /* from the workspace's root, for which it is empty */
    Leader leader;            /* in its own manifest, or in the one that it inherits from */
    bool is_private;
} Member;

typedef enum {
    FOLLOWS_EXACTLY,
    FOLLOWS_AS_PYTHON,            /* in the normal form of PEP 440 */
    FOLLOWS_AS_CARGO_REQUIREMENT, /* a whole version moves along; a wider range only if it must */
    FOLLOWS_AS_NPM_REQUIREMENT,   /* only if it must */
} FollowingRule;

/* With no leader, it stands for a file that may hold followers and has a problem. */
typedef struct {
    const Manifest *manifest;
    Text found; /* a part of the manifest's text */
    FollowingRule rule;
    Text package;
    Leader leader;

    /* Once it is judged: */
    size_t line;
    Text expected; /* equal to `found` if it agrees */
} Follower;

typedef ARRAY(Follower) Followers;

/* Start with the first three set. */
typedef struct {
    ManifestCache *cache;
    const Manifest *root;
    Text dir;           /* the root's, from the cache's folder */
    ARRAY(Member) list; /* the root first, even if it is no package itself */
    Followers followers;
    HashIndex by_manifest; /* each of `list` */
    HashIndex by_dir;
    HashIndex by_name;
} WorkspaceMembers;

/* How one package manager names its members, and where it repeats their versions. */
typedef struct {
    const char *file_name; /* of the root */
    void (*add_members)(WorkspaceMembers *members);
    void (*add_followers)(WorkspaceMembers *members);
} WorkspaceRules;

/* Each is in the file of its name, and followers.c lists them. */
extern const WorkspaceRules cargo_workspace, maven_modules, npm_workspace, uv_workspace;

/* Adds the root, and the members that it names. `rules` is NULL for a type that has none. */
void members_read(WorkspaceMembers *members, const WorkspaceRules *rules);
void members_free(WorkspaceMembers *members);

/* Both pass over what is missing, or a member already. The second takes patterns of fields. */
void members_add(WorkspaceMembers *members, Text dir, Text file_name);
void members_add_globs(WorkspaceMembers *members, const Field *top, const char *included,
                       const char *excluded);

/* Notes that `found` repeats the version of `member`, if both exist. */
void members_follow(WorkspaceMembers *members, const Manifest *manifest, Text found,
                    FollowingRule rule, const Member *member);

/* Opens a file beside the root. It is NULL if missing; or if bad, and then a follower says so. */
const Manifest *members_open(WorkspaceMembers *members, const char *file_name);

/* These give NULL if there is none. */
const Member *member_in(const WorkspaceMembers *members, Text dir);
const Member *member_named(const WorkspaceMembers *members, Text name);

/* requirement.c */

typedef enum {
    REQUIREMENT_MET,
    REQUIREMENT_UNMET,
    REQUIREMENT_NO_RANGE, /* a path, an address or a tag */
} RequirementState;

RequirementState requirement_check(ManifestCache *cache, Text found, FollowingRule rule,
                                   Text version);

/* What should stand for the follower once its package has `version`, which `is_new` or not. */
Text follower_expected(ManifestCache *cache, const Follower *follower, Text version, bool is_new);

#endif
