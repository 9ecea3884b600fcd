/*
 * The packages that one manifest takes in, such as a Cargo workspace or a POM with modules, and
 * the followers: the places in their files that repeat a package's version.
 */
#ifndef CORE_MANIFEST_PACKAGES_FAMILY_H
#define CORE_MANIFEST_PACKAGES_FAMILY_H

#include "core/manifest/manifest.h"
#include "core/manifest/syntax/fields.h"

/* Where a version is stated. */
typedef struct {
    const Manifest *manifest;
    const Place *place; /* NULL where none is */
} Leader;

typedef struct {
    const Manifest *manifest; /* it may have a problem */
    Text dir;                 /* from the family's root, for which it is empty */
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
    Text dir;              /* the root's, from the cache's folder */
    ARRAY(Member) members; /* the root first, even if it is no package itself */
    Followers followers;
} WorkspaceMembers;

typedef struct {
    TypeId type;
    bool (*add_members)(WorkspaceMembers *family);
    bool (*add_followers)(WorkspaceMembers *family);
} FamilyRules;

extern const FamilyRules cargo_family;
extern const FamilyRules maven_family;
extern const FamilyRules npm_family;
extern const FamilyRules uv_family;

/* Adds the root, and the members that it names. `rules` is NULL for a type that has none. */
bool family_read(WorkspaceMembers *family, const FamilyRules *rules);
void family_free(WorkspaceMembers *family);

/* For the rules. The first two pass over what is missing, or a member already. */
bool family_add(WorkspaceMembers *family, Text dir, Text file_name);
bool family_add_matching(WorkspaceMembers *family, const Field *top, const char *included,
                         const char *excluded);
bool family_follow(WorkspaceMembers *family, const Manifest *manifest, Text found,
                   FollowingRule rule, const Member *member);

/* Opens a file beside the root. It is NULL if missing; or if bad, and then a follower says so. */
bool family_open(WorkspaceMembers *family, TypeId type, const Manifest **manifest);

/* These give NULL if there is none. */
const Member *family_member_in(const WorkspaceMembers *family, Text dir);
const Member *family_member_named(const WorkspaceMembers *family, Text name);

/* NULL for a manifest with a problem. */
static inline const Field *manifest_root(const Manifest *manifest) {
    return root_field(&manifest->search);
}

#endif
